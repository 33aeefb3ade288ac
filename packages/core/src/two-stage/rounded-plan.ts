import type { Run } from "../lp/backend/run";
import { modelObjective } from "../lp/program/problem";
import { isFiniteLimit, type Limit } from "../numeric/field";
import { roundDecision } from "../numeric/rounding";
import { TOLERANCE } from "../numeric/tolerances";
import type { Evaluated, HedgeSearch } from "./hedge-search";

/** Significant digits: the usual, and more where those do not hold. */
const DIGITS = [6, 9];

/**
 * A best plan sits on its limits, so its nearest decimals may break them. This gives each value that
 * is not today's a short decimal, if rounding all one way does as well, checked in every scenario.
 */
export async function roundedHedge<T>(
  run: Run<T>,
  search: HedgeSearch<T>,
  best: Evaluated<T>,
): Promise<(number | undefined)[] | undefined> {
  const { field } = run;
  const { stages, risk } = search;
  const values = best.plan.map((value, p) =>
    field.compare(value, search.hedging.today[p]) === 0 ? undefined : field.toNumber(value),
  );
  const size = (value: Limit<T>): number =>
    isFiniteLimit(value) ? field.toNumber(modelObjective(stages.problem, value)) : value;
  for (const digits of DIGITS) {
    // Most decisions are capacities, of which a little more does no harm.
    for (const way of [1, -1, 0]) {
      const rounded = values.map((value) => value && roundDecision(value, way, digits));
      const plan = rounded.map((value, p) =>
        value === undefined ? best.plan[p] : field.fromNumber(value),
      );
      if (plan.every((value, p) => field.compare(value, best.plan[p]) === 0)) return rounded;
      if (!stages.meetsFirstStage(plan)) continue;
      const reactions = await search.solveAll(run, "checking the rounded plan", { plan }, true);
      const [reached, exact] = [risk.of(reactions.map(({ value }) => value)), best.value].map(size);
      if (reached === exact || Math.abs(reached - exact) <= TOLERANCE.sixDigits * Math.abs(exact))
        return rounded;
    }
  }
  return undefined;
}
