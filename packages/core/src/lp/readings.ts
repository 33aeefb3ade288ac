// Data of 15 digits or more have two readings: as *written*, and as *meant* before they were rounded,
// which is to say with every tie that they miss by no more than that rounding.

import type { Model } from "../model/model";
import { MOST } from "../numeric/budgets";
import type { Field } from "../numeric/field";
import { multiply } from "../numeric/sparse";
import { TOLERANCE } from "../numeric/tolerances";
import {
  hasSixDigits,
  isRoundedDatum,
  trackedField,
  type Rounding,
} from "../numeric/tracked/tracked";
import { hadCloseCall, watchedField } from "../numeric/tracked/watched";
import { unlessNoAnswer, type Run } from "./backend/run";
import { basicSolution, isOptimal } from "./basis/basic-solution";
import { FactoredBasis } from "./basis/factored-basis";
import {
  AT_BOTH,
  holdsEquations,
  tiesOf,
  tightBounds,
  type Solved,
  type Vertex,
} from "./basis/vertex";
import type { SolveRequest } from "./doubles/checked-solve";
import { WITHIN_ROUNDING } from "./no-optimum";
import { modelObjective, toProblem, type Problem } from "./program/problem";
import { BasisStatus, type Basis } from "./program/program";
import { solveProgram } from "./solve/solve";

/** A model's solve under one reading of its data. */
export interface Reading<T> {
  readonly problem: Problem<T>;
  /** Absent when every datum is read as written. */
  readonly rounding?: Rounding;
  readonly solved: Solved<T>;
  /** False when rounding may have decided the solve. */
  readonly isClear: boolean;
  /** Where the other reading differs. */
  readonly warning?: string;
  /** Present with such a warning. */
  readonly asMeant?: Outcome;
}

/** The optimum, or why there is none. */
export type Outcome = number | "infeasible" | "unbounded";

/**
 * Solves a model as meant. Where that gives a small one no clear optimum, it is read as written,
 * which fractions can settle. The choice rests on the model alone, so it is every question's.
 */
export async function solveAsRead<T>(
  run: Run<T>,
  model: Model,
  request: SolveRequest,
): Promise<Reading<T>> {
  const meant = await solveUnder(run, model, TOLERANCE.roundedData, request);
  if (!meant.rounding) return meant;
  const { problem, solved, isClear } = meant;
  const asMeant = outcomeOf(problem, solved);
  const start = solved.status === "optimal" ? solved.basis : undefined;
  const keepMeant = (difference: string): Reading<T> => ({
    ...meant,
    asMeant,
    warning: `as written, the model ${difference}; ${WITHIN_ROUNDING}`,
  });
  if (!isSmall(model)) {
    // A second solve would be expensive. If the basis has the same ties as written, it is optimal.
    if (!start || !isClear || request.slack) return meant;
    const written = readProblem(run.field, model);
    const atBasis = basicSolution(new FactoredBasis(run.field, written.program, start));
    if (isOptimal(atBasis) && tieCount(problem, solved) === tieCount(written, atBasis))
      return meant;
    return keepMeant("misses some ties, and may have other slopes or another optimum");
  }
  const written = await unlessNoAnswer(
    solveUnder(run, model, undefined, { start, startIsNear: true }),
  );
  const isKept = start !== undefined && isClear;
  if (!written) {
    if (isKept) return keepMeant("may have another optimum");
    return { ...meant, isClear: false, asMeant, warning: MAY_MATTER };
  }
  const asWritten = outcomeOf(written.problem, written.solved);
  if (!isKept) {
    if (isClear && agree(asMeant, asWritten)) return written;
    return { ...written, asMeant, warning: asWrittenWarning(asMeant, asWritten) };
  }
  if (!agree(asMeant, asWritten)) return keepMeant(stated(asWritten));
  const hasSameTies =
    tieCount(problem, solved) === tieCount(written.problem, written.solved) &&
    tableauSize(problem, start) === tableauSize(written.problem, start);
  return hasSameTies ? meant : keepMeant("misses some ties, and may have other slopes");
}

const MAY_MATTER = "the last digits of the data look rounded, and may matter";

/** For a result on the data as written, where reading them as meant gave `asMeant`. */
export function asWrittenWarning(asMeant: Outcome, asWritten: Outcome): string {
  if (agree(asMeant, asWritten)) return `${MAY_MATTER}; the model is analysed as written`;
  return (
    `the rounding of the data matters: the model ${stated(asWritten)} as written, and ` +
    `${stated(asMeant)} with the ties that they barely miss; it is analysed as written`
  );
}

/** Solves with the data that `rounding` calls rounded tied within its error, or else as written. */
export async function solveUnder<T>(
  run: Run<T>,
  model: Model,
  allowed: Rounding | undefined,
  request: SolveRequest,
): Promise<Reading<T>> {
  const read = readProblem(run.field, model, allowed);
  const rounding = hasRoundedData(read) ? allowed : undefined;
  const watched = (): Field<T> => watchedField(rounding) as Field<unknown> as Field<T>;
  const isWatched = !run.field.exact && isSmall(model);
  const problem = isWatched ? { ...read, field: watched() } : read;
  const { field, program } = problem;
  const slack = isWatched ? undefined : request.slack;
  // The model's own solve is the backend's, also from a start that the user gave.
  const solved = await solveProgram(run.over(field), program, {
    ...request,
    slack,
    takesFewPivots: false,
  });
  if (solved.status !== "optimal")
    return { problem, rounding, solved, isClear: !hadCloseCall(field) };
  // Of a large model only the optimum is watched for close calls, and only if its data start with
  // errors so small that none can come by chance.
  const watch = isWatched || field.exact || rounding || slack ? field : watched();
  if (watch !== field) tiesOf(watch, program, solved);
  // The solve summed the rows without this field, so they are summed again for it to watch.
  if (isWatched) multiply(field, program.matrix, model.rowNames.length, solved.value);
  // Close calls decide which reading is taken, so the whole tableau is computed now to meet them all.
  if (isWatched && rounding) tableauSize(problem, solved.basis);
  return { problem, rounding, solved, isClear: isSound(problem, solved) && !hadCloseCall(watch) };
}

/** The nonzeros of the simplex tableau. Equalities and fixed columns count, since they have prices too. */
function tableauSize<T>({ field, program }: Problem<T>, start: Basis): number {
  const factored = new FactoredBasis(field, program, start);
  return factored.basis.reduce(
    (size, status, v) => size + (status === BasisStatus.basic ? 0 : factored.column(v).length),
    0,
  );
}

export function readProblem<T>(field: Field<T>, model: Model, rounding?: Rounding): Problem<T> {
  return { ...toProblem(field.exact ? field : (trackedField(rounding) as Field<T>), model), field };
}

/** Among the many comparisons of a large model, some are close by chance, and fractions are expensive. */
export function isSmall({ matrix, rowNames, colNames }: Model): boolean {
  return matrix.index.length + rowNames.length + colNames.length <= MOST.watchedSize;
}

export function hasRoundedData<T>({ field, program }: Problem<T>): boolean {
  const { cost, matrix, rowLower, rowUpper, colLower, colUpper } = program;
  return [cost, matrix.value, rowLower, rowUpper, colLower, colUpper].some((data) =>
    (data as T[]).some((datum) => isRoundedDatum(field, datum)),
  );
}

function isSound<T>(problem: Problem<T>, optimum: Vertex<T>): boolean {
  const { field, program } = problem;
  return (
    holdsEquations(field, program, optimum) &&
    hasSixDigits(field, modelObjective(problem, optimum.objective))
  );
}

export function outcomeOf<T>(problem: Problem<T>, solved: Solved<T>): Outcome {
  if (solved.status !== "optimal") return solved.status;
  return problem.field.toNumber(modelObjective(problem, solved.objective));
}

export function agree(a: Outcome, b: Outcome): boolean {
  if (typeof a !== "number" || typeof b !== "number") return a === b;
  return Math.abs(a - b) <= TOLERANCE.readings * Math.abs(a);
}

export function stated(outcome: Outcome): string {
  return typeof outcome === "string"
    ? `is ${outcome}`
    : `has the optimum ${Number(outcome.toPrecision(8))}`;
}

/** How many limits are met, and how many prices are zero. */
function tieCount<T>({ field, program }: Problem<T>, solved: Solved<T>): number {
  const { dual } = solved as Vertex<T>;
  return tightBounds(field, program, solved as Vertex<T>).reduce(
    (count, at, v) =>
      count + (at === AT_BOTH ? 2 : Number(at > 0)) + Number(field.sign(dual[v]) === 0),
    0,
  );
}
