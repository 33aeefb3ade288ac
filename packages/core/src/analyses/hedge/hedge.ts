import { refuseAt } from "../../model/errors";
import type { Model } from "../../model/model";
import { abridged } from "../../model/name-lists";
import { quote } from "../../model/suggest";
import { validateModel } from "../../model/validate";
import { toElement } from "../../numeric/literals/numbers";
import { toDouble, type Scalar } from "../../numeric/literals/scalars";
import { answerForLeader } from "../../two-stage/team";
import { familiesOf } from "../../uncertainty/families/families";
import { parseLevel, type Level } from "../../uncertainty/levels/level";
import { chooseScenarios } from "../../uncertainty/scenarios/choose-scenarios";
import { selectedIn } from "../simulate/selected";
import { checkSampling } from "../simulate/simulate";
import { chooseErrors } from "../solve/errors";
import { firstStageNames, leftToAdapt } from "../solve/first-stage";
import { askWithFreeIntegers } from "../solve/free-integers";
import { describeKept, keptColumns } from "../solve/keep";
import { WHOLE, type Share } from "../solve/scenarios";
import { describeHedge } from "./describe";
import { givenPlanOf, judgeGivenPlan } from "./given-plan";
import { cornerSource, drawnSource, listedSource, startingFrom, type Source } from "./source";
import type { Hedge, HedgeOptions } from "./types";

const METHODS = ["extensive", "decomposition"];

/**
 * Chooses the decisions in `keep` so that the optimum is best over some scenarios, while the rest
 * adapt to each: a two-stage stochastic program, from a model that was written for one scenario.
 *
 * Trouble with the model or the backend is told in the result. Only bad arguments (`InputError`)
 * and a fired `signal` reject.
 */
export function hedge<T>(model: Model, options: HedgeOptions<T>): Promise<Hedge> {
  return hedgeShare(model, options, WHOLE);
}

/** One worker's part of `hedge`. The first leads, and only its result counts. */
export async function hedgeShare<T>(
  model: Model,
  options: HedgeOptions<T>,
  { index, team }: Share,
): Promise<Hedge> {
  validateModel(model);
  const { keep, solveBy, select, ...rest } = { ...options, plan: undefined };
  const planned = givenPlanOf(model, { ...options });
  const kept = planned ? [...planned.values.keys()] : keptColumns(model, keep);
  if (kept.length === 0)
    refuseAt("keep", `must name the decisions that cannot wait for the scenario${hintFor(model)}`);
  if (solveBy !== undefined && !METHODS.includes(solveBy))
    refuseAt("solveBy", `must be ${METHODS.join(" or ")}`);
  const share = shareOfRisk(options.risk);
  const source = sourceOf(model, options, share);
  const selected = select && selectedIn(model, select);
  const risk = share === 1 ? "mean" : share === 0 ? "worst" : toDouble(share);

  const asked = index === 0 ? rest : { ...rest, fallback: undefined, onProgress: undefined };
  const result = await askWithFreeIntegers(model, asked, async (given, { problem, integers }) => {
    const { run, header } = given;
    const solved = { ...given, problem };
    const start = startingFrom(solved, { parameters: source.parameters, kept, integers });
    if (team && index > 0)
      return team.serve(answerForLeader(run, start.recourse)).then(() => header);

    const hedging = {
      ...{ ...start, share, select: selected },
      ...(planned && { today: [...planned.values.values()].map((x) => toElement(run.field, x)) }),
      // The others know nothing of a second run in fractions.
      team: run.solver === options.solver ? team : undefined,
    };
    const about = {
      ...header,
      ...(planned && (await judgeGivenPlan(model, given, hedging, planned))),
    };
    const found = await source.find(solved, hedging, solveBy);
    const { fractions, proved, ...findings } = await describeHedge(run, found);
    const { freeIntegers, fixedIntegers, rational } = about;
    return {
      ...{ ...about, ...findings },
      ...(given.doubt &&
        findings.kind && { kind: "estimate" as const, ...run.disclose(given.doubt) }),
      ...(rational && { rational: { ...rational, ...fractions } }),
      ...(freeIntegers && {
        freeIntegers: {
          ...freeIntegers,
          kept: start.recourse.stages.keptIntegers.length,
          proved: freeIntegers.proved && proved,
        },
      }),
      ...(fixedIntegers && { fixedIntegers: { ...fixedIntegers, certainRows: [] } }),
      warnings: header.warnings.concat(
        source.warnings,
        planned
          ? planned.warnings.concat(leftToAdapt(model, kept))
          : (await describeKept(given, kept)).warnings,
      ),
    };
  });
  return { scenarios: [], ...result, command: "hedge", risk, ...source.about };
}

function sourceOf(model: Model, options: HedgeOptions<unknown>, share: Scalar): Source {
  if (options.scenarios !== undefined) return listedSource(chooseScenarios(model, options));
  const errors = chooseErrors(model, options, "measured");
  const level = parseLevel(options.alpha ?? errors.usualLevel);
  const draws = { ...checkSampling(options), samples: options.samples };
  if (share !== 0) return drawnSource(errors, level, draws);
  if (!errors.about.parameters)
    refuseAt("risk", "worst needs scenarios or parameters; for errors in single data, use protect");
  return cornerSource(errors, level);
}

/** The share of the worst scenarios that counts: 1 for the mean, and 0 for the worst alone. */
function shareOfRisk(risk: Level = "mean"): Scalar {
  const word = String(risk).trim().toLowerCase();
  if (word === "mean" || word === "worst") return word === "mean" ? 1 : 0;
  const share = /^[\d.]/.test(word) ? parseLevel(risk, "risk") : Infinity;
  if (toDouble(share) > 1)
    refuseAt(
      "risk",
      `must be mean, worst, or a share up to 100% such as 10%, not ${quote(String(risk))}`,
    );
  return share;
}

function hintFor(model: Model): string {
  const names = firstStageNames(model);
  return names.length > 0
    ? `; here these look like ${abridged(names)}`
    : `; its columns are ${abridged(familiesOf(model.colNames).labels)}`;
}
