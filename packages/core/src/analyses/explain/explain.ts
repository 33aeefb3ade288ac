import { checkCount } from "../../model/errors";
import type { Model } from "../../model/model";
import { toDouble } from "../../numeric/literals/scalars";
import type { Team } from "../../two-stage/team";
import { parseLevel } from "../../uncertainty/levels/level";
import { repair } from "../repair/repair";
import type { Repair } from "../repair/types";
import { checkSampling } from "../simulate/simulate";
import { ask } from "../solve/ask";
import { askUnder } from "../solve/ask-under";
import { chooseErrors } from "../solve/errors";
import { WHOLE, type Share } from "../solve/scenarios";
import { timeLimits } from "../solve/solved-model";
import { explainScenarios } from "./over-scenarios";
import { sectionsOf } from "./sections";
import { helpToExplain } from "./shared-work";
import type { ExplainQuestion } from "./stages";
import type { ExplainOptions, Explanation } from "./types";

/**
 * The whole report on a model: its plan and what in it is firm, what drives the optimum, how far
 * off that may be, what to measure better and what to do. It solves the model once.
 *
 * Trouble with the model or the backend is told in the result. Only bad arguments (`InputError`)
 * and a fired `signal` reject.
 */
export function explain<T>(model: Model, options: ExplainOptions<T>): Promise<Explanation> {
  return explainShare(model, options, WHOLE) as Promise<Explanation>;
}

/** One worker's part of `explain`. The first leads, and only its result counts. */
export async function explainShare<T>(
  model: Model,
  options: ExplainOptions<T>,
  { index, team }: Share,
): Promise<Explanation | undefined> {
  if (options?.top !== undefined) checkCount("top", options.top);
  // Workers that each search for integers may not end at the same plan.
  const isShared = team && options.scenarios === undefined && !model.integers?.length;
  if (team && index > 0) return isShared ? help(model, options, team) : undefined;
  const result = await (options?.scenarios === undefined
    ? explainErrors(model, options, isShared ? team : undefined)
    : explainScenarios(model, options));
  // An infeasible plan has been told what it misses.
  if (result.status !== "infeasible" || result.missed) return result;
  return { ...result, repair: await repairOf(model, options) };
}

/** Here `certain` and `top` mean something else, and the repair is work after the model's own solve. */
async function repairOf(model: Model, options: ExplainOptions<unknown>): Promise<Repair> {
  const { solver, fallback, fixIntegers, integerSolver, plan, keep, signal, onProgress } = options;
  const found: Repair = await repair(model, {
    ...{ solver, fallback, plan, keep, signal, onProgress },
    integerSolver: typeof fixIntegers === "object" ? fixIntegers : integerSolver,
    timeLimit: timeLimits(options)[1],
  });
  return Object.fromEntries(Object.entries(found).filter(([key]) => key !== "model")) as Repair;
}

function questionOf(
  model: Model,
  options: ExplainOptions<unknown>,
): Omit<ExplainQuestion, "scale"> {
  const { samples, top } = options ?? {};
  const errors = chooseErrors(model, options, "measured");
  const level = parseLevel(options?.alpha ?? errors.usualLevel);
  const { seed, distribution } = checkSampling(options);
  return { errors, level, seed, distribution, samples, top };
}

async function help<T>(model: Model, options: ExplainOptions<T>, team: Team): Promise<undefined> {
  const question = questionOf(model, options);
  const quiet = { ...options, fallback: undefined, onProgress: undefined };
  await ask(model, quiet, (solved) =>
    helpToExplain(solved, question, team).then(() => solved.header),
  );
  return undefined;
}

async function explainErrors<T>(
  model: Model,
  options: ExplainOptions<T>,
  team?: Team,
): Promise<Explanation> {
  const { onSection, fixIntegers = true } = options ?? {};
  const asked = questionOf(model, options);
  const { errors, level } = asked;
  const uncertain = errors.describe();
  const about = { ...errors.about, alpha: toDouble(level), uncertain };
  const result = await askUnder(errors, model, { ...options, fixIntegers }, (solved) => {
    // The others know nothing of a second run in fractions.
    const helpers = solved.run.solver === options.solver ? team : undefined;
    const question = { ...asked, scale: uncertain.scale, team: helpers };
    return sectionsOf(solved, question, (soFar) => onSection?.({ ...soFar, ...about }));
  });
  return { cutShort: [], ...result, command: "explain", ...about };
}
