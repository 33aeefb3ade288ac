import { sizeOf } from "../../lp/program/program";
import { MOST, WORK } from "../../numeric/budgets";
import { toDouble, type Scalar } from "../../numeric/literals/scalars";
import { withFixedBoundRows } from "../../parametric/parametric-lp";
import { findBestHedge, methodFor, type HedgeMethod } from "../../two-stage/best-hedge";
import { HedgeSearch, type Hedging } from "../../two-stage/hedge-search";
import { Recourse } from "../../two-stage/recourse";
import { TwoStageProgram, type TwoStageData } from "../../two-stage/two-stage-program";
import type { ChosenScenarios } from "../../uncertainty/scenarios/choose-scenarios";
import type { Sampling } from "../simulate/simulate";
import type { Errors } from "../solve/errors";
import type { SolvedModel } from "../solve/solved-model";
import { Corners, hedgeCorners } from "./corners";
import { drawnScenarios, hedgeDraws } from "./draws";
import type { Hedged } from "./found";
import type { Hedge } from "./types";

/** Where the scenarios of a hedge come from. */
export interface Source {
  readonly about: Pick<
    Hedge,
    "over" | "pattern" | "parameters" | "alpha" | "moves" | "scenarioList"
  >;
  readonly warnings: readonly string[];
  readonly parameters: TwoStageData["parameters"];
  /** @param solved With the kept columns and the open integers free in its `problem`. */
  find<T>(solved: SolvedModel<T>, hedging: Hedging<T>, wanted?: HedgeMethod): Promise<Hedged<T>>;
}

/** What every search over a source's scenarios starts from. */
export function startingFrom<T>(
  solved: SolvedModel<T>,
  data: TwoStageData,
): Pick<Hedging<T>, "recourse" | "nominal" | "today"> {
  const { problem, optimum } = withFixedBoundRows(solved, data.parameters);
  return {
    recourse: new Recourse(new TwoStageProgram(problem, data)),
    nominal: optimum.basis,
    today: data.kept.map((j) => optimum.value[j]),
  };
}

export function listedSource({ list, about, warnings }: ChosenScenarios): Source {
  return {
    ...{ about: { over: "scenarios", ...about }, warnings, parameters: list.parameters },
    async find({ run }, hedging, wanted) {
      const search = new HedgeSearch(hedging, list.scenarios);
      const method = methodFor(search.stages, list.scenarios.length, wanted);
      return { search, method, stopped: await findBestHedge(run, search, method) };
    },
  };
}

export function cornerSource(errors: Errors, level: Scalar): Source {
  return {
    ...aboutErrors(errors, level, "corners"),
    find(solved, hedging, wanted) {
      const corners = new Corners(solved, hedging.recourse.stages, errors, level);
      return hedgeCorners(solved.run, hedging, corners, wanted);
    },
  };
}

export interface Draws extends Pick<Sampling, "seed" | "distribution"> {
  readonly samples?: number;
  /** A cap on the number that goes by the size. */
  readonly most?: number;
}

export function drawnSource(errors: Errors, level: Scalar, draws: Draws): Source {
  const { seed, distribution, most = Infinity } = draws;
  return {
    ...aboutErrors(errors, level, "draws"),
    async find(solved, hedging, wanted) {
      const { stages } = hedging.recourse;
      const { samples = Math.min(usualSamples(stages), most) } = draws;
      const sampling = { alpha: toDouble(level), seed, distribution, requested: samples };
      const scenarios = await drawnScenarios(errors, sampling);
      const corners = errors.about.parameters && new Corners(solved, stages, errors, level);
      const found = await hedgeDraws(solved.run, hedging, scenarios, corners, wanted);
      return { ...found, draws: { samples, seed, distribution } };
    },
  };
}

function aboutErrors(errors: Errors, level: Scalar, over: Hedge["over"]): Omit<Source, "find"> {
  return {
    about: { over, ...errors.about, alpha: toDouble(level) },
    warnings: errors.warnings,
    parameters: errors.randomVariables(),
  };
}

function usualSamples<T>(stages: TwoStageProgram<T>): number {
  if (stages.adaptingIntegers.length > 0) return MOST.hedge.samplesWithIntegers;
  const size = sizeOf(stages.problem.program) * (stages.problem.field.exact ? WORK.exactFactor : 1);
  return MOST.hedge.samples.find(({ largest }) => size <= largest)?.samples as number;
}
