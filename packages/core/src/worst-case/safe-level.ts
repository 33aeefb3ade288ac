import type { IntervalProgram } from "../derivative/finding/finding";
import { OutOfTime } from "../lp/backend/reasons";
import { unlessOutOfTime, type Run } from "../lp/backend/run";
import { MOST, SHARE } from "../numeric/budgets";
import { stepBelow } from "./break-levels";
import { doubtAt } from "./search";
import type { Breaks } from "./types";
import type { RobustPlan } from "./uncertainty-set";

/** Levels are tried, and reported, as decimals of this many digits. */
const DIGITS = 3;
/** Until one is safe, each level tried is this share of the last. */
const STEP_DOWN = 1 / 4;
/** No level below this share of the first is tried. */
const LEAST = 1e-6;

/**
 * The largest level at which a plan is found, by bisection for as long as the work lasts.
 *
 * @param safe A level that is known to have one.
 * @param failed A level at which none was found.
 * @param breaks No level from this one on has any, and the one just below is the first to try.
 */
export async function safeLevel<T>(
  run: Run<T>,
  hasPlan: (run: Run<T>, level: number) => Promise<boolean>,
  safe: number,
  failed: number,
  breaks?: Breaks,
): Promise<number> {
  const stage = run.attempt(SHARE.safeLevel, MOST.guarantee.safeLevelWork);
  const first = breaks ? breaks.alpha && stepBelow(breaks.alpha) : failed;
  let unproved = first;
  const next = (): number =>
    Number((safe > 0 ? Math.sqrt(safe * unproved) : STEP_DOWN * unproved).toPrecision(DIGITS));
  for (let level = breaks ? first : next(); level > safe && level > LEAST * first;) {
    const isSafe = await unlessOutOfTime(hasPlan(stage, level));
    if (isSafe) safe = level;
    else unproved = level;
    level = next();
    if (isSafe === undefined || level >= unproved) break;
  }
  return safe;
}

/** Whether a search finds a plan at a level that doubles can tell from 0. It rejects when the work is spent. */
export function hasPlanBy<T>(
  interval: IntervalProgram<T>,
  plan: (run: Run<T>, level: number) => Promise<RobustPlan<T>>,
): (run: Run<T>, level: number) => Promise<boolean> {
  return async (run, level) => {
    if (doubtAt(interval, level)) return false;
    const { box, failure } = await plan(run.apart(), level);
    if (!box && failure instanceof OutOfTime) throw failure;
    return box !== undefined;
  };
}
