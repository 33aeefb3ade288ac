import type { Model } from "../../model/model";
import { compareScalars, type Scalar } from "../../numeric/literals/scalars";
import type { Parameter } from "../../uncertainty/parameters/parameter";
import {
  chooseScenarios,
  type ChosenScenarios,
} from "../../uncertainty/scenarios/choose-scenarios";
import { listedSource } from "../hedge/source";
import { rangeOf } from "../range/over-scenarios";
import { asDraws } from "../simulate/over-scenarios";
import { poolShares } from "../simulate/pool";
import { parameterErrors } from "../solve/errors";
import { PointSolver } from "../solve/point-solver";
import { askOverScenarios, solveScenarios } from "../solve/scenarios";
import { planOf } from "./plan";
import { SectionsSoFar } from "./so-far";
import { Stages } from "./stages";
import { plansOverScenarios } from "./three-plans";
import { tornadoOf } from "./tornado";
import type { ExplainOptions, Explanation } from "./types";

const SECTIONS = ["plan", "simulation", "range", "drivers"] as const;

/** The plan, its spread and its ends over the scenarios, and what each heading does alone. */
export async function explainScenarios<T>(
  model: Model,
  options: ExplainOptions<T>,
): Promise<Explanation> {
  const chosen = chooseScenarios(model, options);
  const { list, headings } = chosen;
  const { top, onSection } = options;
  const errors = parameterErrors(model, overTheirCells(chosen));
  const question = { errors, level: 1, scale: "explicit", top } as const;
  const parameters = headings.map(({ name }) => name);
  const about = {
    pattern: "explicit",
    parameters,
    alpha: 1,
    uncertain: errors.describe(),
  } as const;
  // Each scenario chooses its integers. The plan and the drivers are those of today's LP.
  const result = await askOverScenarios(chosen, model, options, async (solved, open) => {
    const stages = new Stages(solved);
    const hedges = solved.header.kept !== undefined;
    const progress = new SectionsSoFar(
      stages,
      hedges ? [...SECTIONS, "hedge"] : SECTIONS,
      (soFar) => onSection?.({ ...soFar, ...about }),
    );
    progress.finish("plan", { plan: await planOf(stages, question) });

    const { range, simulation } = await stages.runAnyway("simulation", undefined, async (part) => {
      const points = new PointSolver(part, list.parameters, [], open);
      const found = await solveScenarios(points, list);
      return {
        simulation: poolShares([asDraws(chosen, found, part)]),
        range: await rangeOf(points, list, found),
      };
    });
    progress.finish("simulation", { simulation });
    progress.finish("range", { range });

    if (hedges) progress.finish("hedge", await plansOverScenarios(stages, listedSource(chosen)));

    const drivers =
      headings.length > 0 &&
      (await stages.run("drivers", undefined, () => tornadoOf(stages, question, 1)));
    return progress.finish("drivers", drivers ? { drivers } : {});
  });
  return { cutShort: [], ...result, command: "explain", ...about };
}

/** Each heading as a parameter whose range reaches from the model's own value to its furthest cells. */
function overTheirCells({ list, headings }: ChosenScenarios): Parameter[] {
  return headings.map(({ name, changes, share }, k) => {
    const furthest = (way: number): Scalar =>
      list.scenarios.reduce<Scalar>(
        (end, { theta }) => (compareScalars(theta[k], end) === way ? theta[k] : end),
        0,
      );
    return { name, changes, share, range: { low: furthest(-1), high: furthest(1) } };
  });
}
