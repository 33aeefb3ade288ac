import { asReason, ILL_CONDITIONED, type Reason } from "../lp/backend/reasons";
import type { Run } from "../lp/backend/run";
import { searchIntegers, type NoIntegers } from "../lp/integers/search";
import { sizeOf, type Basis } from "../lp/program/program";
import { solveProgram } from "../lp/solve/solve";
import { MOST } from "../numeric/budgets";
import { isFiniteLimit } from "../numeric/field";
import { feasiblePlan } from "./conflict";
import { decompose } from "./decomposition";
import { extensiveBasis, extensiveForm } from "./extensive-form";
import { startFromFew } from "./few-scenarios";
import type { HedgeSearch } from "./hedge-search";
import type { TwoStageProgram } from "./two-stage-program";

export type HedgeMethod = "extensive" | "decomposition";

/**
 * Finds the plan that does best over the scenarios, and leaves it in `search`. Gives why that is not
 * proved the best, if it is not.
 */
export async function findBestHedge<T>(
  run: Run<T>,
  search: HedgeSearch<T>,
  method: HedgeMethod,
): Promise<Reason | undefined> {
  try {
    const { stages, scenarios, hedging } = search;
    const { fewKept, extensiveSize } = MOST.hedge;
    const isConvex = stages.adaptingIntegers.length === 0;
    const decomposes = method === "decomposition";
    const hasManyKept = isConvex && stages.data.kept.length > fewKept;
    const isLarge = sizeOf(stages.problem.program) * scenarios.length > extensiveSize.slow;
    const withCuts = isConvex && stages.isWhole(hedging.today) && (decomposes || isLarge);
    const early = await search.evaluateToday(run, withCuts);
    // Cuts are slow to find a feasible plan among many columns, and the extensive form has none until it ends.
    if (hasManyKept && (isLarge || (decomposes && !search.best))) {
      await startFromFew(early, search);
      if (!search.isClosed) await search.foresee(run);
    }
    if (search.isClosed || (decomposes && (await decompose(run, early, search)))) return undefined;
    return await solveWhole(run, early, search);
  } catch (error) {
    return asReason(error);
  }
}

/**
 * The rounds of a decomposition grow with the kept columns, and the extensive form's time with the
 * square of its size. So it pays where scenarios are large and few columns are kept.
 */
export function methodFor<T>(
  stages: TwoStageProgram<T>,
  scenarios: number,
  wanted?: HedgeMethod,
): HedgeMethod {
  if (stages.adaptingIntegers.length > 0) {
    // A search over the integers of all scenarios at once is far longer than one for each.
    const isMany = scenarios * stages.adaptingIntegers.length > MOST.hedge.extensiveSize.integers;
    return hasBinaryPlans(stages)
      ? (wanted ?? (isMany ? "decomposition" : "extensive"))
      : "extensive";
  }
  const size = sizeOf(stages.problem.program);
  const { small, large, perKeptSquared } = MOST.hedge.extensiveSize;
  const whole = size * scenarios;
  const isLarge =
    whole > large || (whole > small && size > perKeptSquared * stages.data.kept.length ** 2);
  return wanted ?? (isLarge ? "decomposition" : "extensive");
}

function hasBinaryPlans<T>({
  problem,
  data,
  keptIntegers,
  movesKeptBounds,
}: TwoStageProgram<T>): boolean {
  const { colLower, colUpper } = problem.model;
  const isBinary = (j: number): boolean => colLower.values[j] >= 0 && colUpper.values[j] <= 1;
  return keptIntegers.length === data.kept.length && data.kept.every(isBinary) && !movesKeptBounds;
}

/**
 * Where foresight gains little over today's plan, the scenarios' own plans nearly agree, and their
 * bases are a good start. Where it gains much, they are a worse one than none.
 */
async function nearStart<T>(run: Run<T>, search: HedgeSearch<T>): Promise<Basis | undefined> {
  const { field } = run;
  const { stages, scenarios, risk, today } = search;
  const { extensiveSize, nearGain } = MOST.hedge;
  const isSmall = sizeOf(stages.problem.program) * scenarios.length <= extensiveSize.small;
  const isPlain = risk.isMean && stages.data.integers.length === 0 && !field.exact;
  if (isSmall || !isPlain || !today || !isFiniteLimit(today.value)) return undefined;
  const { value, reactions } = await search.foresee(run);
  if (!isFiniteLimit(value)) return undefined;
  const gain = field.toNumber(field.sub(today.value, value));
  const bases = reactions.flatMap(({ basis }) => (basis ? [basis] : []));
  const isNear = gain <= nearGain * Math.abs(field.toNumber(value));
  return isNear && bases.length === scenarios.length ? extensiveBasis(stages, bases) : undefined;
}

const ENDLESS: Reason = {
  code: "unbounded",
  message: "over these scenarios, other plans improve on this one without end",
};

async function solveWhole<T>(
  run: Run<T>,
  early: Run<T>,
  search: HedgeSearch<T>,
): Promise<Reason | undefined> {
  const { field } = run;
  const { stages, risk, scenarios } = search;
  const start = await nearStart(early, search);
  run.report({ phase: "solving all scenarios as one program" });
  const { program, shift, integers } = extensiveForm(stages, scenarios, risk);
  const found =
    integers.length > 0
      ? await searchIntegers(early, program, integers)
      : await solveProgram(early, program, { start });
  const proved = !("proved" in found) || found.proved;
  if (found.status === "infeasible") return void search.raiseBound(Infinity, proved);
  if (found.status === "unbounded") {
    const plan = search.best ? undefined : await feasiblePlan(run, stages, scenarios);
    if (plan) await search.evaluate(run, plan);
    return search.isClosed ? undefined : ENDLESS;
  }
  if (found.status !== "optimal" && found.status !== "feasible")
    return (found as NoIntegers).reason;

  const vertex = found.status === "optimal" ? found : found.vertex;
  const stopped = found.status === "feasible" && !found.optimal ? found : undefined;
  if (!stopped) search.raiseBound(field.add(vertex.objective, shift), proved);
  else if (stopped.bound > -Infinity)
    search.raiseBound(field.add(field.fromNumber(stopped.bound), shift), false);
  if (!search.isClosed) await search.evaluate(run, stages.planIn(vertex));
  return search.isClosed ? undefined : (stopped?.stopped ?? ILL_CONDITIONED);
}
