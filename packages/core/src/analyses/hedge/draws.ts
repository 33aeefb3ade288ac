import { asReason, type Reason } from "../../lp/backend/reasons";
import { unlessNoAnswer, type Run } from "../../lp/backend/run";
import type { Sense } from "../../model/model";
import { SHARE } from "../../numeric/budgets";
import { divideScalars } from "../../numeric/literals/scalars";
import { findBestHedge, methodFor, type HedgeMethod } from "../../two-stage/best-hedge";
import { HedgeSearch, type Hedging } from "../../two-stage/hedge-search";
import type { ListedScenario } from "../../uncertainty/scenarios/scenario-list";
import { drawerOf, sourcesOf } from "../simulate/random";
import type { Sampling } from "../simulate/simulate";
import type { Errors } from "../solve/errors";
import type { Corners } from "./corners";
import type { Hedged } from "./found";
import type { HedgedScenario, HedgeSampling } from "./types";

/** The draws that judge a plan, which are those of `simulate`, and as many more that choose it. */
export async function drawnScenarios(
  errors: Errors,
  { alpha, seed, requested, distribution }: Sampling,
): Promise<Record<"fresh" | "choosing", ListedScenario[]>> {
  const draw = await drawerOf(errors.randomVariables(), distribution, alpha);
  const sources = sourcesOf(seed);
  const weight = divideScalars(1, requested);
  const all = Array.from({ length: 2 * requested }, (_, k) => ({
    name: `draw ${k + 1}`,
    weight,
    theta: [...draw(sources.next().value)],
  }));
  return { fresh: all.slice(0, requested), choosing: all.slice(requested) };
}

/**
 * The best plan for some draws, judged on others. Draws seldom reach the ends of the ranges, and a
 * plan that fails there is infinitely bad. So it must also be feasible in the `corners` that broke one.
 */
export async function hedgeDraws<T>(
  run: Run<T>,
  hedging: Hedging<T>,
  { fresh, choosing }: Record<"fresh" | "choosing", readonly ListedScenario[]>,
  corners: Corners<T> | undefined,
  wanted?: HedgeMethod,
): Promise<Hedged<T>> {
  const method = methodFor(hedging.recourse.stages, choosing.length, wanted);
  const judge = new HedgeSearch(hedging, fresh);
  const next = (): HedgeSearch<T> =>
    new HedgeSearch({ ...hedging, select: undefined }, [...choosing, ...(corners?.list ?? [])]);
  let search = next();
  let stopped: Reason | undefined;
  try {
    const early = await judge.evaluateToday(run);
    const breaks = async (plan: readonly T[]): Promise<boolean> =>
      (await unlessNoAnswer(
        corners?.addWorst(early.share(SHARE.attained), plan, "feasible") ?? Promise.resolve(false),
      )) === true;
    await breaks(hedging.today);
    do {
      const again = next();
      stopped = await findBestHedge(early, again, method);
      if (again.best || !stopped) search = again;
    } while (!stopped && search.best && (await breaks(search.best.plan)));
    const plan = search.best?.plan;
    const hedged = plan === hedging.today ? judge.today : plan && (await judge.evaluate(run, plan));
    return { search, stopped, method, fresh: { search: judge, hedged } };
  } catch (error) {
    stopped = asReason(error);
    return { search, stopped, method, fresh: { search: judge }, doubt: stopped };
  }
}

/**
 * The standard errors of a plan's measure on equally likely draws, and of its gain over today's.
 * A mean over the worst share is the plain mean of t + (Q − t)⁺ / share, with t at that share's edge.
 */
export function standardErrors(
  draws: readonly HedgedScenario[],
  share: number,
  sense: Sense,
): Pick<HedgeSampling, "valueError" | "gainError"> {
  const [n, worse] = [draws.length, sense === "min" ? 1 : -1];
  const [hedged, today] = (["hedged", "today"] as const).map((plan) => {
    const losses = draws.map((draw) => worse * (draw[plan] ?? NaN));
    const edge = losses.toSorted((a, b) => b - a)[Math.min(Math.floor(share * n), n - 1)];
    return losses.map((loss) => Math.max(loss - edge, 0) / share);
  });
  const errorOf = (terms: readonly number[]): number => {
    const mean = terms.reduce((sum, term) => sum + term, 0) / n;
    return Math.sqrt(terms.reduce((sum, term) => sum + (term - mean) ** 2, 0) / (n - 1) / n);
  };
  const [valueError, gainError] = [hedged, hedged.map((term, k) => today[k] - term)].map(errorOf);
  return {
    ...(Number.isFinite(valueError) && { valueError }),
    ...(Number.isFinite(gainError) && { gainError }),
  };
}
