import { asReason } from "../lp/backend/reasons";
import type { Run } from "../lp/backend/run";
import { modelObjective } from "../lp/program/problem";
import { MOST } from "../numeric/budgets";
import { maxOf, minOf } from "../numeric/extremes";
import { isFiniteLimit, type Limit } from "../numeric/field";
import { TOLERANCE } from "../numeric/tolerances";
import type { Evaluated, HedgeSearch } from "./hedge-search";
import type { Master } from "./master";

/** The first step aims this share of the first feasible plan's optimum better. A step doubles when it reaches half its aim. */
const FIRST_STEP = 0.05;
/** Beyond this many times that optimum, the plans are taken to improve without end. */
const LONGEST_STEP = 1e6;

/**
 * The level method of Lemaréchal, Nemirovskii and Nesterov, on the relaxation and on the backend's
 * word. The master's own optimum jumps about while there are few cuts. So each next plan is the
 * nearest to the best so far that the cuts put halfway to their bound, or a step better if that is less.
 *
 * @returns Its best plan, if the time or the backend ended it early. The cuts are left in `master`.
 */
export async function levelMethod<T>(
  run: Run<T>,
  search: HedgeSearch<T>,
  master: Master<T>,
  start: Evaluated<T>,
): Promise<readonly T[] | undefined> {
  const { field } = run;
  const { risk, stages } = search;
  const inDoubles = (limit: Limit<T>): number =>
    isFiniteLimit(limit) ? field.toNumber(limit) : limit;
  const prices = pricesOf(search, start);
  let best = start.plan;
  let unit = 0;
  let hasNewCuts = master.add(start.plan, start.reactions);
  let [value, step, isLowest] = [inDoubles(start.value), FIRST_STEP, false];
  try {
    for (let round = 1; round <= MOST.hedge.rounds; round++) {
      const lowest = await master.lowest(run);
      if (lowest.bound === Infinity || (isLowest && !hasNewCuts)) break;
      const gap = value - inDoubles(lowest.bound);
      const size =
        value < Infinity
          ? Math.abs(field.toNumber(modelObjective(stages.problem, field.fromNumber(value)))) || 1
          : 0;
      unit ||= size;
      if (gap <= TOLERANCE.cuts.gap * size || step > LONGEST_STEP) break;
      isLowest = !!lowest.plan && (!hasNewCuts || gap <= TOLERANCE.cuts.near * size);
      const gain = Math.min(gap / 2, step * unit);
      const level = value < Infinity ? field.fromNumber(value - gain) : Infinity;
      const plan = (isLowest && lowest.plan) || (await master.nearest(run, best, prices, level));

      const phase = `searching for the best plan, round ${round}`;
      const reactions = await search.solveAll(run, phase, { plan, isRough: true, withCuts: true });
      hasNewCuts = master.add(plan, reactions);
      const reached = inDoubles(risk.of(reactions.map((reaction) => reaction.value)));
      if (reached === -Infinity) break;
      if (value < Infinity && value - reached > gain / 2) step = Math.max(step, (2 * gain) / unit);
      if (value === Infinity || reached < value) [best, value] = [plan, reached];
    }
    return undefined;
  } catch (error) {
    asReason(error);
    return best;
  }
}

/** What a unit of each kept column is worth, as a share of the most: its cost, or else its steepest slope at the start. */
export function pricesOf<T>({ stages }: HedgeSearch<T>, start: Evaluated<T>): T[] {
  const { field, program } = stages.problem;
  const size = (number: T = field.zero): number => Math.abs(field.toNumber(number));
  const feasible = start.reactions.filter(({ value }) => value !== Infinity);
  const prices = stages.data.kept.map(
    (j, p) =>
      size(program.cost[j]) ||
      maxOf(
        feasible.map(({ slope }) => size(slope?.[p])),
        0,
      ),
  );
  const largest = maxOf(prices, 0) || 1;
  const least = minOf(prices.filter((price) => price > 0).concat(largest));
  return prices.map((price) =>
    field.fromNumber(Number(((price || least) / largest).toPrecision(3))),
  );
}
