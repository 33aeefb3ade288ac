import type { Run } from "../../lp/backend/run";
import { worstRate, type UncertainProblem } from "../../uncertainty/radii/radii";
import { maxMin } from "../auto/max-min";
import { reduce, reduceByHolding, type Reduced } from "../auto/reduce";
import type { Finding, IntervalProgram } from "../finding/finding";

/** The exact method: remove the rays of Y* (step 1), then solve one max–min (steps 2 and 3). */
export async function auto<T>({ run, problem, sets }: IntervalProgram<T>): Promise<Finding<T>> {
  const reduction = await reduce(run, problem, sets);
  if (reduction.verdict === "finite") return finite(run, problem, reduction.reduced);
  const { lastHarmless, ...found } = reduction;
  return {
    ...found,
    kind: "exact",
    async holdCertain(later) {
      const held = await reduceByHolding(later, problem, lastHarmless, found.blamed);
      const find = (): Promise<Finding<T>> => finite(later, held.problem, held.reduced);
      return { rows: held.held, problem: held.problem, find };
    },
  };
}

async function finite<T>(
  run: Run<T>,
  problem: UncertainProblem<T>,
  reduced: Reduced<T>,
): Promise<Finding<T>> {
  const { point, upper, unique } = await maxMin(run, problem, reduced);
  const signs = reduced.signs.map((sign, i) => sign || problem.field.sign(point.y[i]));
  return {
    verdict: "finite",
    kind: upper === undefined ? "exact" : "bracket",
    value: worstRate(problem, point),
    upper,
    reason:
      upper === undefined
        ? undefined
        : { code: "time-limit", message: "the time limit ended the search over signs" },
    point,
    unique,
    scenario: { signs, near: reduced.sets.vertex, fixedByRadii: reduced.fixedByRadii },
  };
}
