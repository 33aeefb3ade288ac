import { NoAnswer } from "../../lp/backend/reasons";
import type { Vertex } from "../../lp/basis/vertex";
import { decide, FLIP, KEEP } from "../../lp/faces/sign-search";
import { solveProgram } from "../../lp/solve/solve";
import { worstRate } from "../../uncertainty/radii/radii";
import { dualSigns } from "../auto/dual-signs";
import { optimalPairs } from "../auto/max-min";
import { reduce } from "../auto/reduce";
import { saddleProgram } from "../auto/saddle-program";
import type { IntervalProgram } from "../finding/finding";
import { signVectors, type WorstScenario } from "./sign-vectors";

/**
 * Formula (2) to first order, for a backend without an infinitesimal, where no small α is safe from
 * both rounding and curvature. Once the rays of Y* are removed, each sign vector s takes one LP:
 *
 *     max over y ∈ Y* with diag(s) y ≥ 0  of  min over x ∈ X*  of  h(x, y).
 *
 * Rows whose dual keeps one sign on Y* are not enumerated.
 */
export async function worstToFirstOrder<T>({
  run,
  problem,
  sets,
}: IntervalProgram<T>): Promise<WorstScenario<T>> {
  const { field } = problem;
  const reduction = await reduce(run, problem, sets);
  if (reduction.verdict !== "finite") {
    const { verdict, value, scenario } = reduction;
    return { verdict, value, scenario, shown: { scenarios: 1 } };
  }
  const { reduced } = reduction;
  const pairs = optimalPairs(problem, reduced);
  const saddle = saddleProgram(problem, pairs, dualSigns(problem, pairs));
  let best: Vertex<T> | undefined;
  for await (const signs of signVectors(run, saddle.choices.length)) {
    const decisions = Uint8Array.from(signs, (sign) => (sign > 0 ? KEEP : FLIP));
    const program = decide(field, saddle.program, saddle.choices, decisions);
    const solved = await solveProgram(run, program, { start: best?.basis });
    // The first sign vector is that of the optimum in hand, so it cannot be infeasible.
    if (solved.status === "infeasible" && best) continue;
    if (solved.status !== "optimal")
      throw new NoAnswer("rounding", "a sign vector's LP is lost in rounding");
    if (!best || field.compare(solved.objective, best.objective) < 0) best = solved;
  }
  const point = best ? saddle.pointAt(best.value, best.dual) : pairs.base;
  const signs = reduced.signs.map((sign, i) => sign || field.sign(point.y[i]));
  return {
    verdict: "finite",
    value: worstRate(problem, point),
    point,
    scenario: { signs, near: reduced.sets.vertex },
    shown: { scenarios: 2 ** saddle.choices.length },
  };
}
