import { isFluxModel } from "../../model/flux";
import { MOST, SHARE } from "../../numeric/budgets";
import { toDouble } from "../../numeric/literals/scalars";
import { WorstCase } from "../../worst-case/record";
import { analysisOf } from "../analyze/analyze";
import { drawnSource } from "../hedge/source";
import { protectionOf, withWorstCase } from "../protect/protect";
import type { SolvedModel } from "../solve/solved-model";
import { highestLevel } from "./further-levels";
import { otherIntegers } from "./other-integers";
import { Outlooks } from "./outlooks";
import { largestChanges, planOf } from "./plan";
import { SectionsSoFar, type Sections } from "./so-far";
import { Stages, type ExplainQuestion } from "./stages";
import { plansOverParameters } from "./three-plans";
import { tornadoOf } from "./tornado";
import { totalsAmong } from "./totals";

const SECTIONS = ["plan", "drivers", "analysis", "range", "simulation", "protection"] as const;

/** Puts each query to the one solved model, the cheap and the most useful first. */
export async function sectionsOf<T>(
  solved: SolvedModel<T>,
  question: ExplainQuestion,
  onSection: (soFar: Sections) => void,
): Promise<Sections> {
  const { errors, level, top } = question;
  const stages = new Stages(solved);
  const { model } = solved.problem;
  const hedges = solved.header.kept !== undefined && errors.about.parameters !== undefined;
  const progress = new SectionsSoFar(stages, hedges ? [...SECTIONS, "hedge"] : SECTIONS, onSection);

  progress.finish("plan", { plan: await planOf(stages, question) });

  const set = errors.around(solved, highestLevel(toDouble(level)));
  const found = await stages.run("analysis", SHARE.explain.analysis, ({ run }) =>
    set.findDerivative(run, { top }),
  );
  if (found?.derivative.rows && !found.held) stages.cutShort.add("analysis");
  const { header } = stages;
  const chosen = { pattern: errors.pattern, kind: errors.about.pattern };
  const analysis = found && analysisOf({ ...solved, header }, chosen, found.derivative);
  const totals = analysis ? totalsAmong(model, analysis) : [];
  progress.finish("analysis", {
    ...(analysis && { analysis }),
    ...(totals.length > 0 && { totals }),
  });

  const outlooks = new Outlooks(stages, question, new WorstCase(set));
  await outlooks.findWorst();
  progress.finish("range", outlooks.result);

  // Nobody plans a cell's fluxes, and where no guarantee was found no plan would be.
  const isFlux = isFluxModel(model);
  const protects =
    solved.unkept !== undefined || (!isFlux && Number.isFinite(outlooks.worst?.guarantee));
  // Blocks leave out the zeros of A, and a flux model's idle bounds.
  const isWhole = !set.interval.problem.radii.matrix.product && !isFlux;
  const share = protects ? SHARE.explain.drivers : 1;
  const drivers = await stages.run("drivers", undefined, () =>
    tornadoOf(stages, question, share, isWhole ? found?.derivative : undefined),
  );
  progress.finish("drivers", drivers ? { drivers } : {});

  const protection = protects
    ? await stages.run("protection", SHARE.explain.protection, (part) =>
        protectionOf(part, errors, level, outlooks.record),
      )
    : undefined;
  const changes = protection?.plan && largestChanges(model, protection.plan, top);
  /** Later trials and levels add to the record, so all that tells the worst case is read anew. */
  const worstCases = (): Partial<Sections> => ({
    ...outlooks.result,
    ...(protection && { protection: withWorstCase(protection, outlooks.worst) }),
  });
  const breaksIntegers =
    solved.header.fixedIntegers &&
    !solved.header.kept &&
    !Number.isFinite(outlooks.worst?.guarantee);
  const others = breaksIntegers && (await otherIntegers(stages, question));
  progress.finish("protection", {
    ...worstCases(),
    ...(changes && { changes }),
    ...(others && { otherIntegers: others }),
  });

  if (hedges) {
    const source = drawnSource(errors, level, { ...question, most: MOST.hedge.samplesInExplain });
    const known = { worst: outlooks.worst, protection };
    progress.finish("hedge", await plansOverParameters(stages, source, question, known));
  }

  await outlooks.simulate(drivers?.parameters?.flatMap(({ points = [] }) => points) ?? []);
  progress.finish("simulation", worstCases());
  await outlooks.widen();
  return progress.add(worstCases());
}
