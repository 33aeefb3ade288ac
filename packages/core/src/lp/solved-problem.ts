import { variableName, type Model } from "../model/model";
import { MOST } from "../numeric/budgets";
import { TOLERANCE } from "../numeric/tolerances";
import { ILL_CONDITIONED, NoAnswer, OutOfTime, type Reason } from "./backend/reasons";
import { unlessNoAnswer, type Run } from "./backend/run";
import type { Vertex } from "./basis/vertex";
import type { SolveRequest } from "./doubles/checked-solve";
import { OptimalSets } from "./faces/optimal-sets";
import {
  describeConflict,
  describeUnbounded,
  mayBeRounding,
  tightModelWarning,
  type NoOptimum,
} from "./no-optimum";
import type { Problem } from "./program/problem";
import { findCrossedBounds } from "./program/program";
import {
  agree,
  asWrittenWarning,
  stated,
  outcomeOf,
  readProblem,
  solveAsRead,
  solveUnder,
  type Reading,
} from "./readings";
import { findConflict, findImprovingRay, type Conflict } from "./solve/conflict";

/** A model's solve. Its optimum, factored basis and optimal faces serve any number of questions. */
export type SolvedProblem<T> = (Optimal<T> | NoOptimum) &
  Pick<Reading<T>, "rounding" | "warning" | "asMeant">;

export interface Optimal<T> {
  readonly status: "optimal";
  readonly problem: Problem<T>;
  readonly optimum: Vertex<T>;
  readonly sets: OptimalSets<T>;
  /** Why nothing that is built on the optimum is exact. */
  readonly doubt?: Reason;
  /** The work of its solve, if that had no start. */
  readonly coldWork?: number;
  /** Reads a model that was made from this one, with its data as rounded as these are. */
  read(model: Model): Problem<T>;
}

export async function solveProblem<T>(
  run: Run<T>,
  model: Model,
  request: SolveRequest,
): Promise<SolvedProblem<T>> {
  try {
    const before = run.spent;
    const reading = await solveAsRead(run, model, request);
    const { solved, isClear, rounding, warning, asMeant } = reading;
    const found = { rounding, warning, asMeant };
    // Where neither reading is clear, not even an estimate is known to be of the one that fractions take.
    if (!isClear && (solved.status !== "optimal" || (rounding && warning)))
      return { ...found, status: "error", reason: ILL_CONDITIONED };
    const work = run.spent - before;
    if (solved.status !== "optimal")
      return { ...found, ...(await withoutOptimum(run, reading, work)) };
    return { ...found, ...optimalAt(reading, solved), ...(!request.start && { coldWork: work }) };
  } catch (error) {
    if (!(error instanceof NoAnswer)) throw error;
    return { status: error instanceof OutOfTime ? "limit" : "error", reason: error };
  }
}

/** A solve in fractions, which read data as written. It may not undo an optimum that was found as meant. */
export function besideDoubles<T>(
  exact: SolvedProblem<T>,
  first: SolvedProblem<unknown>,
): SolvedProblem<T> {
  if (exact.status === "limit" || exact.status === "error") return exact;
  const asWritten =
    exact.status === "optimal" ? outcomeOf(exact.problem, exact.optimum) : exact.status;
  const { rounding, asMeant } = first;
  const isKept =
    rounding && first.status === "optimal" && !(first.doubt && exact.status === "optimal");
  if (isKept && !agree(outcomeOf(first.problem, first.optimum), asWritten)) {
    const message = `to the last digit, the model ${stated(asWritten)}`;
    return { status: "error", reason: { code: "rounding", message } };
  }
  return asMeant === undefined
    ? exact
    : { ...exact, warning: asWrittenWarning(asMeant, asWritten) };
}

/** Why there is no optimum; or, if only a writer's rounding is to blame, the one that was meant. */
async function withoutOptimum<T>(
  run: Run<T>,
  { problem, solved, asMeant }: Reading<T>,
  workOfSolve: number,
): Promise<SolvedProblem<T>> {
  const { model, program } = problem;
  const crossed = findCrossedBounds(run.field, program);
  if (crossed >= 0) {
    const message = `the lower limit of ${variableName(model, crossed)} is above its upper limit`;
    return { status: "infeasible", reason: { code: "infeasible", message } };
  }
  run.report({ phase: `finding why the model is ${solved.status}` });
  const brief = run.attempt(1, Math.max(MOST.diagnosisWork, workOfSolve));
  if (solved.status === "unbounded")
    return describeUnbounded(model, await unlessNoAnswer(findImprovingRay(brief, program)));
  const conflict = await unlessNoAnswer(findConflict(brief, program));
  // Ties that were unclear within the rounding of a double are no clearer within a writer's.
  const isTight = conflict && mayBeRounding(conflict) && !run.field.exact && asMeant === undefined;
  return (
    (isTight && (await solveAsTight(run, model, conflict))) || describeConflict(problem, conflict)
  );
}

/** A model that a writer's rounding has made infeasible, with its data read as having been rounded. */
async function solveAsTight<T>(
  run: Run<T>,
  model: Model,
  conflict: Conflict,
): Promise<SolvedProblem<T> | undefined> {
  for (const error of TOLERANCE.printedData.errors) {
    const rounding = { digits: TOLERANCE.printedData.digits, error };
    const reading = await unlessNoAnswer(
      solveUnder(run, model, rounding, { start: conflict.basis }),
    );
    if (!reading?.isClear) continue;
    const { problem, solved } = reading;
    if (solved.status === "optimal")
      return {
        ...optimalAt(reading, solved),
        rounding,
        warning: tightModelWarning(model, conflict),
      };
    if (solved.status === "unbounded")
      return describeUnbounded(model, await unlessNoAnswer(findImprovingRay(run, problem.program)));
  }
  return undefined;
}

function optimalAt<T>(reading: Reading<T>, optimum: Vertex<T>): Optimal<T> {
  const { problem, rounding, isClear } = reading;
  const { field, program } = problem;
  if (!Number.isFinite(field.toNumber(optimum.objective))) {
    throw new NoAnswer(
      "out-of-range",
      "the optimum is beyond the range of doubles; rescale the model",
    );
  }
  return {
    status: "optimal",
    read: (model) => readProblem(field, model, rounding),
    problem,
    optimum,
    sets: new OptimalSets(field, program, optimum),
    doubt: isClear ? undefined : ILL_CONDITIONED,
  };
}
