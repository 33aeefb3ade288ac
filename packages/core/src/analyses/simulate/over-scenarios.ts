import type { Model } from "../../model/model";
import { addScalars, toDouble } from "../../numeric/literals/scalars";
import {
  chooseScenarios,
  type ChosenScenarios,
} from "../../uncertainty/scenarios/choose-scenarios";
import { plainHeading } from "../../uncertainty/scenarios/heading";
import { PointSolver } from "../solve/point-solver";
import {
  askOverScenarios,
  solveScenarios,
  type Share,
  type SolvedScenarios,
} from "../solve/scenarios";
import type { SolvedModel } from "../solve/solved-model";
import type { Nominal } from "../solve/types";
import type { Drawn } from "./pool";
import { aboutSelected, selectedIn } from "./selected";
import type { SimulateOptions } from "./types";

export async function simulateScenarios<T>(
  model: Model,
  options: SimulateOptions<T>,
  share: Share,
): Promise<Drawn> {
  const chosen = chooseScenarios(model, options);
  const selected = selectedIn(model, options.select);
  const result = await askOverScenarios(chosen, model, options, async (solved, open) => {
    const points = new PointSolver(solved, chosen.list.parameters, selected, open);
    const found = await solveScenarios(points, chosen.list, share);
    const { uniqueValues } = found;
    return { ...asDraws(chosen, found, solved), ...(selected.length > 0 && { uniqueValues }) };
  });
  return { ...aboutList(chosen), ...aboutSelected(model, selected), draws: [], ...result };
}

/** Each scenario as a draw. */
export function asDraws(
  chosen: ChosenScenarios,
  { header, found }: SolvedScenarios,
  { run, doubt }: SolvedModel<unknown>,
): Drawn {
  const { list, headings } = chosen;
  const draws = Array.from(found, ([k, scenario]) => {
    const theta = headings.map(({ nominal }, at) =>
      toDouble(addScalars(nominal, list.scenarios[k].theta[at])),
    );
    return { sample: k + 1, ...scenario, theta };
  });
  return {
    ...header,
    ...aboutList(chosen),
    ...(doubt && { kind: "estimate", ...run.disclose(doubt) }),
    draws,
  };
}

function aboutList({ list, headings }: ChosenScenarios): Omit<Drawn, keyof Nominal | "draws"> {
  const parameters = headings.map(plainHeading);
  return {
    command: "simulate",
    parameters,
    alpha: 1,
    seed: 1,
    requested: list.scenarios.length,
    kind: "exact",
  };
}
