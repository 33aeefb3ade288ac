import { isFiniteLimit, type Limit } from "../field";
import { positionsWhere, vectorOf } from "../linalg/sparse";
import { isFixed } from "../lp/bounds";
import { conditionOf, ILL_CONDITIONED } from "../lp/condition";
import type { Solved } from "../lp/solve";
import type { Vertex } from "../lp/vertex";
import { modelObjective } from "../model/problem";
import { radiiNorm, rowWeights, withPattern, type UncertainProblem } from "../model/uncertainty";
import type { Run } from "../run";
import type { LinearProgram } from "../solver";
import { TOLERANCE } from "../tolerances";
import type { RangeEnd } from "./types";

/** An enumeration may take this much work, in nonzeros of LPs, for each second of time limit… */
const WORK_PER_SECOND = 1e5;
/** …of at least this many seconds, where an LP costs this much besides its nonzeros… */
const LEAST_SECONDS = 60;
const WORK_PER_SOLVE = 300;
/** …and never more LPs than this. */
const MOST_SOLVES = 2 ** 20;

/** The search for one end of the range, at one level. */
export interface Search<T> {
  readonly run: Run<T>;
  readonly problem: UncertainProblem<T>;
  readonly optimum: Vertex<T>;
  readonly alpha: T;
  /** How many LPs an enumeration may take. */
  readonly reach: number;
}

/** An optimum of the minimising program that some data within the radii attain. */
export interface Found<T> {
  readonly value: Limit<T>;
  /** Why other data might go further. Absent when none can. */
  readonly gap?: string;
  /** Why rounding may have decided the value. */
  readonly doubt?: string;
}

/** Counted in work, not seconds, so that the same model is within reach on every machine. */
export function solvesWithinReach<T>(program: LinearProgram<T>, timeLimit = 0): number {
  const size = program.matrix.index.length + program.cost.length + program.rowLower.length;
  const work = WORK_PER_SECOND * Math.max(timeLimit, LEAST_SECONDS);
  return Math.min(MOST_SOLVES, work / (size + WORK_PER_SOLVE));
}

/**
 * The rows whose worst data depend on which side binds: uncertain equalities, and ranged rows with
 * uncertain coefficients.
 */
export function twoSidedRows<T>(problem: UncertainProblem<T>): number[] {
  const { field, program, radii } = problem;
  const n = program.cost.length;
  const weights = rowWeights(
    problem,
    vectorOf(field, n, (j) => (isZero(problem, j) ? field.zero : field.one)),
  );
  return positionsWhere(weights.length, (i) => {
    if (!isFiniteLimit(program.rowLower[i]) || !isFiniteLimit(program.rowUpper[i])) return false;
    if (field.sign(weights[i]) > 0) return true;
    return isFixed(field, program, n + i) && field.sign(radii.rowLower[i]) > 0;
  });
}

function isZero<T>({ field, program }: UncertainProblem<T>, column: number): boolean {
  return isFixed(field, program, column) && field.sign(program.colLower[column] as T) === 0;
}

export function valueOf<T>(solved: Solved<T>): Limit<T> {
  if (solved.status === "optimal") return solved.objective;
  return solved.status === "infeasible" ? Infinity : -Infinity;
}

export function foundAt<T>(program: LinearProgram<T>, solved: Solved<T>): Found<T> {
  const isDoubtful =
    solved.status === "optimal" && conditionOf(program, solved) > TOLERANCE.condition;
  return { value: valueOf(solved), ...(isDoubtful && { doubt: ILL_CONDITIONED }) };
}

/** Doubles take data that barely move for ties, and so miss a jump. */
export function doubtOnLevel<T>(problem: UncertainProblem<T>, alpha: T): string | undefined {
  const level = problem.field.toNumber(alpha);
  if (problem.field.exact || level === 0 || level >= TOLERANCE.level) return undefined;
  const data = radiiNorm(withPattern(problem, "relative"));
  if (level * radiiNorm(problem) >= TOLERANCE.level * data) return undefined;
  return "the level is too small for doubles; the exact backend can use it";
}

/** The public form, in the model's own sense. */
export function describeEnd<T>(problem: UncertainProblem<T>, found: Found<T>): RangeEnd {
  const { field, model } = problem;
  const { value, gap, doubt } = found;
  const reason = doubt ?? gap;
  const verdict = {
    kind: doubt !== undefined ? "estimate" : gap !== undefined ? "attained" : "exact",
    ...(reason !== undefined && { reason }),
  } as const;
  if (!isFiniteLimit(value)) {
    return { value: model.sense === "min" ? (value as number) : -(value as number), ...verdict };
  }
  const objective = modelObjective(problem, value as T);
  return {
    value: field.toNumber(objective),
    ...verdict,
    ...(field.exact && { rational: { value: field.format(objective) } }),
  };
}
