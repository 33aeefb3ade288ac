import { findDerivative } from "../../derivative/derivative";
import { intervalProgramOf } from "../../derivative/finding/finding";
import { isFluxModel } from "../../model/flux";
import { SHARE } from "../../numeric/budgets";
import { toDouble } from "../../numeric/literals/scalars";
import { analysisOf } from "../analyze/analyze";
import { protectionOf } from "../protect/protect";
import type { SolvedModel } from "../solve/solved-model";
import { highestLevel } from "./curve";
import { Outlooks } from "./outlooks";
import { largestChanges, planOf } from "./plan";
import { Stages, type ExplainQuestion, type Section } from "./stages";
import { tornadoOf } from "./tornado";
import type { Explanation } from "./types";

type Sections = Omit<Explanation, "pattern" | "alpha" | "uncertain">;

const SECTIONS = ["plan", "drivers", "analysis", "range", "simulation", "protection"] as const;

/** Puts each query to the one solved model, the cheap and the most useful first. */
export async function sectionsOf<T>(
  solved: SolvedModel<T>,
  question: ExplainQuestion,
  onSection: (soFar: Sections) => void,
): Promise<Sections> {
  const { errors, level, top } = question;
  const stages = new Stages(solved);
  const pending = new Set<Section>(SECTIONS);
  let soFar: Sections = { ...solved.header, command: "explain", cutShort: [] };
  const add = (found: Partial<Sections>): Sections =>
    (soFar = {
      ...soFar,
      ...found,
      cutShort: SECTIONS.filter((name) => stages.cutShort.has(name)),
    });
  const finish = (name: Section, found: Partial<Sections>): void => {
    pending.delete(name);
    onSection({ ...add(found), pending: [...pending] });
  };

  finish("plan", { plan: await planOf(stages, question) });

  const interval = intervalProgramOf(
    solved,
    errors.pattern,
    { top },
    highestLevel(toDouble(level)),
  );
  // The derivative is of independent errors, which parameters are not.
  const found =
    errors.parameters || stages.skips("analysis")
      ? undefined
      : await stages.run("analysis", SHARE.explain.analysis, ({ run }) =>
          findDerivative({ ...interval, run }),
        );
  if (found?.derivative.rows && !found.held) stages.cutShort.add("analysis");
  const { header } = stages;
  finish(
    "analysis",
    found ? { analysis: analysisOf({ ...solved, header }, errors, found.derivative) } : {},
  );

  const outlooks = new Outlooks(stages, question, interval, found);
  await outlooks.findWorst();
  finish("range", outlooks.result);

  // Nobody plans a cell's fluxes, and where no guarantee was found no plan would be.
  const worst = soFar.range?.worst;
  const isFlux = isFluxModel(solved.problem.model);
  const protects = solved.unkept !== undefined || (!isFlux && Number.isFinite(worst?.guarantee));
  // Blocks leave out the zeros of A, and a flux model's idle bounds.
  const isWhole = !interval.problem.radii.matrix.product && !isFlux;
  const share = protects ? SHARE.explain.drivers : 1;
  const drivers = stages.skips("drivers")
    ? undefined
    : await tornadoOf(stages, question, share, isWhole ? found?.derivative : undefined);
  finish("drivers", drivers ? { drivers } : {});

  if (protects && !stages.skips("protection")) {
    const keptWorst = solved.unkept && worst;
    const protection = await stages.run("protection", SHARE.explain.protection, (part) =>
      protectionOf(part, errors, level, keptWorst),
    );
    const changes = protection.plan && largestChanges(solved.problem.model, protection.plan, top);
    add({ protection, ...(changes && { changes }) });
  }
  finish("protection", {});

  await outlooks.simulate(drivers?.parameters?.flatMap(({ points = [] }) => points) ?? []);
  finish("simulation", outlooks.result);
  await outlooks.widen();
  return add(outlooks.result);
}
