import type { IntervalProgram } from "../derivative/finding/finding";
import { ILL_CONDITIONED, NoAnswer, OutOfTime, type Reason } from "../lp/backend/reasons";
import type { Run } from "../lp/backend/run";
import { holdsEquations, type Solved, type Vertex } from "../lp/basis/vertex";
import { sizeOf, type LinearProgram } from "../lp/program/program";
import { MOST } from "../numeric/budgets";
import type { Field, Limit } from "../numeric/field";
import { toElement } from "../numeric/literals/numbers";
import type { Scalar } from "../numeric/literals/scalars";
import { minimumOf } from "../parametric/parametric-lp";
import { movesVisibly } from "../uncertainty/levels/scenario-program";

/** The search for one end of the range, at one level. */
export interface Search<T> extends Pick<IntervalProgram<T>, "run" | "problem" | "optimum"> {
  readonly level: Scalar;
  readonly alpha: T;
  /** How many LPs an enumeration may take. */
  readonly maxSolves: number;
  /** Whether to bound the worst case from the other side, where its corners are too many to try. */
  readonly withGuarantee?: boolean;
  readonly isGlance?: boolean;
}

export function searchAt<T>(
  { problem, optimum }: Pick<IntervalProgram<T>, "problem" | "optimum">,
  run: Run<T>,
  level: Scalar,
  maxSolves: number,
): Search<T> {
  return { run, problem, optimum, level, alpha: toElement(problem.field, level), maxSolves };
}

/** An optimum of the minimising program that some data within a level attain. */
export interface Found<T> {
  readonly value: Limit<T>;
  /** Why other data might go further. Absent when none can. */
  readonly gap?: Reason;
  /** Why rounding may have decided the value. */
  readonly doubt?: Reason;
  /** True when the value is only that of a lower level, for want of an answer at this one. */
  readonly isCarried?: boolean;
  /** Of a worst case with a `gap`: what no data of the level can exceed, where that is proved. */
  readonly bound?: T;
  /** Of radii: the scenario of formula (2) that attains the value, or a worse one. */
  readonly signs?: Int8Array;
  /** Its optimum as `scenarioProgram` states it, when it has one and was solved at this level. */
  readonly vertex?: Vertex<T>;
  /** The optima of the worst scenario and of its opposite. */
  readonly optima?: readonly Vertex<T>[];
  /** Of parameters: where they attain the value. */
  readonly point?: ParameterPoint;
}

export interface ParameterPoint {
  readonly level: Scalar;
  /** For each parameter, from −1 at the low end of its range through 0 to 1 at the high end. */
  readonly position: readonly number[];
}

/** One failed solve does not end a search, though it leaves a gap. Running out of time does. */
export async function unlessFailed<R>(
  solving: Promise<R>,
  tell: (failure: Reason) => void,
): Promise<R | undefined> {
  try {
    return await solving;
  } catch (error) {
    if (!(error instanceof NoAnswer) || error instanceof OutOfTime) throw error;
    tell(error);
    return undefined;
  }
}

/** What a worst case proves that no data can exceed. */
export function guaranteeOf<T>({ value, gap, doubt, bound = Infinity as T }: Found<T>): Limit<T> {
  return doubt ? Infinity : gap ? bound : value;
}

/** How many LPs an enumeration may take. It depends on the time limit alone, not on what is left. */
export function affordableSolves<T>(run: Run<T>, program: LinearProgram<T>): number {
  const { work, leastSeconds, perSolve, solves } = MOST.enumeration;
  const affordable = work * Math.max(run.seconds, leastSeconds);
  return Math.min(solves, affordable / (sizeOf(program) + perSolve));
}

export function foundAt<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  solved: Solved<T>,
): Found<T> {
  const isDoubtful = solved.status === "optimal" && !holdsEquations(field, program, solved);
  return { value: minimumOf(solved), ...(isDoubtful && { doubt: ILL_CONDITIONED }) };
}

export function tooManySigns(count: number, ofWhat: string): Reason {
  return {
    code: "too-many-signs",
    message: `the 2^${count} sign patterns of ${ofWhat} are too many to try`,
  };
}

/** Data that move by less than their rounding errors are taken for ties, which can hide a jump. */
export function doubtAt<T>(
  { problem, doubt }: IntervalProgram<T>,
  level: Scalar,
): Reason | undefined {
  const { field } = problem;
  if (doubt || field.exact || movesVisibly(problem, toElement(field, level))) return doubt;
  return {
    code: "rounding",
    message: "the level is too small for doubles; the exact backend can use it",
  };
}
