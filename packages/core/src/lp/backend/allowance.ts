import { WORK } from "../../numeric/budgets";

/** When the clock ends a run, each stage has this share of the limit to hand in what it found. */
const WRAP_UP = 0.04;
/** What goes on beyond its budget plans as if this share of that were left. */
const RESERVE = 0.1;

/**
 * The work and the time that a run or one of its stages may use. Work is read on the run's count of
 * it, and time in milliseconds of `performance.now`.
 */
export interface Allowance {
  /** The time limit of the whole run. */
  readonly seconds: number;
  /** The clock ends all work here. */
  readonly deadline: number;
  /** The count at which the budget is spent. */
  readonly end: number;
  /** Work goes on beyond the budget until this time. Undefined where the budget alone ends it. */
  readonly turnEnd?: number;
  readonly reserve: number;
  readonly isStage: boolean;
  /** False where a stage leaves no time to those after it. */
  readonly sharesTime?: boolean;
}

export function wholeAllowance(seconds: number, count: number): Allowance {
  const deadline = performance.now() + 1000 * seconds;
  const work = WORK.perSecond * seconds;
  const reserve = RESERVE * work;
  return { seconds, deadline, end: count + work, turnEnd: deadline, reserve, isStage: false };
}

/**
 * A stage has the same share of the time left as of the work. Those after it keep the time that
 * their work takes at `WORK.perSecond`, so a slow machine spends none of theirs on overtime.
 */
export function shareOf(whole: Allowance, fraction: number, count: number): Allowance {
  const left = Math.max(whole.end - count, whole.isStage ? 0 : whole.reserve);
  const stage = budgeted(whole, fraction * left, count);
  if (whole.turnEnd === undefined) return stage;
  const until = Math.min(whole.turnEnd, stage.deadline);
  const rest = Math.max(until - performance.now(), (1000 * left) / WORK.perSecond);
  const { sharesTime = true } = whole;
  const turnEnd = sharesTime && rest < Infinity ? until - (1 - fraction) * rest : until;
  return {
    ...stage,
    turnEnd,
    sharesTime,
    reserve: Math.max(RESERVE * left, whole.reserve) * fraction,
  };
}

/** A stage that ends with this much work, however much time is left. */
export function budgeted({ seconds, deadline }: Allowance, work: number, count: number): Allowance {
  const sooner = deadline === Infinity ? deadline : deadline - 1000 * WRAP_UP * seconds;
  return { seconds, deadline: sooner, end: count + work, reserve: 0, isStage: true };
}
