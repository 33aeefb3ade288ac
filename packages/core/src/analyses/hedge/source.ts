import { sizeOf } from "../../lp/program/program";
import { refuseAt } from "../../model/errors";
import type { Model } from "../../model/model";
import { MOST, WORK } from "../../numeric/budgets";
import { toDouble, type Scalar } from "../../numeric/literals/scalars";
import { findBestHedge, methodFor } from "../../two-stage/best-hedge";
import { HedgeSearch, type Hedging } from "../../two-stage/hedge-search";
import type { TwoStageData, TwoStageProgram } from "../../two-stage/two-stage-program";
import { parseLevel } from "../../uncertainty/levels/level";
import { chooseScenarios } from "../../uncertainty/scenarios/choose-scenarios";
import { describeEnd } from "../../worst-case/describe";
import { checkSampling } from "../simulate/simulate";
import { chooseErrors } from "../solve/errors";
import type { SolvedModel } from "../solve/solved-model";
import { Corners, hedgeCorners } from "./corners";
import { describeHedge, type Corner, type Findings } from "./describe";
import { drawnScenarios, hedgeDraws, standardErrors } from "./draws";
import type { Hedge, HedgeOptions } from "./types";

/** Where the scenarios of a hedge come from. */
export interface Source {
  readonly about: Pick<
    Hedge,
    "over" | "pattern" | "parameters" | "alpha" | "moves" | "scenarioList"
  >;
  readonly warnings: readonly string[];
  readonly parameters: TwoStageData["parameters"];
  find<T>(solved: SolvedModel<T>, hedging: Hedging<T>): Promise<Findings>;
}

export function listedSource(model: Model, options: HedgeOptions<unknown>): Source {
  const { list, about, warnings } = chooseScenarios(model, options);
  return {
    ...{ about: { over: "scenarios", ...about }, warnings, parameters: list.parameters },
    async find({ run }, hedging) {
      const search = new HedgeSearch(hedging, list.scenarios);
      const method = methodFor(search.stages, list.scenarios.length, options.solveBy);
      return describeHedge(run, {
        search,
        method,
        stopped: await findBestHedge(run, search, method),
      });
    },
  };
}

/** Draws, or for the worst case the corners. */
export function errorSource(model: Model, options: HedgeOptions<unknown>, share: Scalar): Source {
  const errors = chooseErrors(model, options, "measured");
  const level = parseLevel(options.alpha ?? errors.usualLevel);
  const hasCorners = errors.about.parameters !== undefined;
  if (share === 0 && !hasCorners)
    refuseAt("risk", "worst needs scenarios or parameters; for errors in single data, use protect");
  const given = { alpha: toDouble(level), ...checkSampling(options) };
  return {
    about: { over: share === 0 ? "corners" : "draws", ...errors.about, alpha: given.alpha },
    ...{ warnings: errors.warnings, parameters: errors.randomVariables() },
    async find(solved, hedging) {
      const { run } = solved;
      const { stages } = hedging.recourse;
      const corners = hasCorners ? new Corners(solved, stages, errors, level) : undefined;
      if (corners && share === 0)
        return describeHedge(run, await hedgeCorners(run, hedging, corners, options.solveBy));

      const samples = options.samples ?? usualSamples(stages);
      const draws = await drawnScenarios(errors, { ...given, requested: samples });
      const found = await hedgeDraws(run, hedging, draws, corners, options.solveBy);
      const findings = await describeHedge(run, found);
      const { best } = found.search;
      if (!best || !found.fresh?.hedged) return findings;
      const sampling = {
        ...{ samples, seed: given.seed, distribution: given.distribution },
        inSample: describeEnd(run.apart(), stages.problem, best).value,
        corners: found.search.scenarios.flatMap(({ at }: Corner, s) =>
          at ? { at, breaksToday: found.search.today?.reactions[s].value === Infinity } : [],
        ),
        ...standardErrors(findings.scenarios, toDouble(share), model.sense === "min" ? 1 : -1),
      };
      return { ...findings, sampling };
    },
  };
}

function usualSamples<T>(stages: TwoStageProgram<T>): number {
  if (stages.adaptingIntegers.length > 0) return MOST.hedge.samplesWithIntegers;
  const size = sizeOf(stages.problem.program) * (stages.problem.field.exact ? WORK.exactFactor : 1);
  return MOST.hedge.samples.find(({ largest }) => size <= largest)?.samples as number;
}
