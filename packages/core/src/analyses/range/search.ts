import { findDerivative, type FoundDerivative } from "../../derivative/derivative";
import type { IntervalProgram } from "../../derivative/finding/finding";
import type { Guarantees } from "../../guarantee/guarantees";
import { ILL_CONDITIONED, NoAnswer, OutOfTime, type Reason } from "../../lp/backend/reasons";
import type { Run } from "../../lp/backend/run";
import { holdsEquations, type Solved } from "../../lp/basis/vertex";
import { modelObjective } from "../../lp/program/problem";
import { sizeOf, type Basis, type LinearProgram } from "../../lp/program/program";
import { solveProgram } from "../../lp/solve/solve";
import { MOST, SHARE } from "../../numeric/budgets";
import { isFiniteLimit, type Field, type Limit } from "../../numeric/field";
import { hasSixDigits } from "../../numeric/tracked/tracked";
import { movesVisibly } from "../../uncertainty/levels/scenario-program";
import type { UncertainProblem } from "../../uncertainty/radii/radii";
import type { RangeEnd } from "./types";

/** The search for one end of the range, at one level. */
export interface Search<T> extends Pick<IntervalProgram<T>, "run" | "problem" | "optimum"> {
  readonly alpha: T;
  /** How many LPs an enumeration may take. */
  readonly reach: number;
  /** Bounds the worst case from the other side, where the signs are too many to try. */
  readonly guarantees?: Guarantees<T>;
}

/** An optimum of the minimising program that some data within the radii attain. */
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
  /** The parameters that attain it, as shares of the level. */
  readonly theta?: readonly number[];
}

/** One failed solve does not end a search, though it leaves a gap. Running out of time does. */
export async function solveOrTell<T>(
  run: Run<T>,
  program: LinearProgram<T>,
  start: Basis,
  tell: (failure: Reason) => void,
): Promise<Solved<T> | undefined> {
  try {
    return await solveProgram(run, program, { start });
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
export function solvesWithinReach<T>({ run, problem }: Pick<Search<T>, "run" | "problem">): number {
  const { work, leastSeconds, perSolve, solves } = MOST.enumeration;
  const affordable = work * Math.max(run.seconds, leastSeconds);
  return Math.min(solves, affordable / (sizeOf(problem.program) + perSolve));
}

export function valueOf<T>(solved: Solved<T>): Limit<T> {
  if (solved.status === "optimal") return solved.objective;
  return solved.status === "infeasible" ? Infinity : -Infinity;
}

export function foundAt<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  solved: Solved<T>,
): Found<T> {
  const isDoubtful = solved.status === "optimal" && !holdsEquations(field, program, solved);
  return { value: valueOf(solved), ...(isDoubtful && { doubt: ILL_CONDITIONED }) };
}

/** The public form, in the model's own sense. */
export function describeEnd<T>(
  { run, problem }: Pick<Search<T>, "run" | "problem">,
  found: Found<T>,
): RangeEnd {
  const { field, model } = problem;
  const { value, gap } = found;
  const isSharp = !isFiniteLimit(value) || hasSixDigits(field, modelObjective(problem, value as T));
  const doubt = found.doubt ?? (isSharp ? undefined : ILL_CONDITIONED);
  const reason = doubt ?? gap;
  const verdict = {
    kind: doubt !== undefined ? "estimate" : gap !== undefined ? "attained" : "exact",
    ...run.disclose(reason),
    ...(found.isCarried && { computed: false as const }),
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

/** A worst case with its guarantee. */
export function describeWorst<T>(
  interval: Pick<Search<T>, "run" | "problem">,
  found: Found<T>,
): RangeEnd {
  const end = describeEnd(interval, found);
  const bound = describeEnd(
    { ...interval, run: interval.run.apart() },
    { value: guaranteeOf(found) },
  );
  const isProved = end.kind !== "estimate" && bound.kind === "exact";
  const none = interval.problem.model.sense === "min" ? Infinity : -Infinity;
  return {
    ...end,
    guarantee: isProved ? bound.value : none,
    ...(end.rational &&
      bound.rational && { rational: { ...end.rational, guarantee: bound.rational.value } }),
  };
}

export function tooManySigns(count: number, ofWhat: string): Reason {
  return {
    code: "too-many-signs",
    message: `the 2^${count} sign patterns of ${ofWhat} are too many to try`,
  };
}

/** The derivative that a search at a finite level starts from. */
export function startingDerivative<T>(interval: IntervalProgram<T>): Promise<FoundDerivative<T>> {
  const run = interval.run.share(SHARE.startingDerivative);
  return findDerivative({ ...interval, run, options: { heldCertain: false } });
}

/** Data that move by less than their errors are taken for ties, which can hide a jump. */
export function doubtOnLevel<T>(problem: UncertainProblem<T>, alpha: T): Reason | undefined {
  if (problem.field.exact || movesVisibly(problem, alpha)) return undefined;
  return {
    code: "rounding",
    message: "the level is too small for doubles; the exact backend can use it",
  };
}
