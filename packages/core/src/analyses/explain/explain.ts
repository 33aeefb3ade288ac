import { refuseAt } from "../../model/errors";
import type { Model } from "../../model/model";
import { toDouble } from "../../numeric/literals/scalars";
import { parseLevel } from "../../uncertainty/levels/level";
import { repair } from "../repair/repair";
import type { Repair } from "../repair/types";
import { checkSampling } from "../simulate/simulate";
import { askUnder } from "../solve/ask-under";
import { chooseErrors } from "../solve/errors";
import { timeLimits } from "../solve/solved-model";
import { explainScenarios } from "./over-scenarios";
import { sectionsOf } from "./sections";
import type { ExplainOptions, Explanation } from "./types";

/**
 * The whole report on a model: its plan and what in it is firm, what drives the optimum, how far
 * off that may be, what to measure better and what to do. It solves the model once.
 *
 * Trouble with the model or the backend is told in the result. Only bad arguments (`InputError`)
 * and a fired `signal` reject.
 */
export async function explain<T>(model: Model, options: ExplainOptions<T>): Promise<Explanation> {
  const { top } = options ?? {};
  if (top !== undefined && top !== Infinity && !(Number.isInteger(top) && top >= 0)) {
    refuseAt("top", `must be a whole number of 0 or more, or Infinity, not ${String(top)}`);
  }
  const result = await (options?.scenarios === undefined ? explainErrors : explainScenarios)(
    model,
    options,
  );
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

async function explainErrors<T>(model: Model, options: ExplainOptions<T>): Promise<Explanation> {
  const { samples, top, onSection, fixIntegers = true } = options ?? {};
  const errors = chooseErrors(model, options, "measured");
  const level = parseLevel(options?.alpha ?? errors.usualLevel);
  const { seed, distribution } = checkSampling(options);
  const uncertain = errors.describe();
  const about = { ...errors.about, alpha: toDouble(level), uncertain };
  const question = { errors, level, seed, distribution, samples, top, scale: uncertain.scale };
  const result = await askUnder(errors, model, { ...options, fixIntegers }, (solved) =>
    sectionsOf(solved, question, (soFar) => onSection?.({ ...soFar, ...about })),
  );
  return { cutShort: [], ...result, command: "explain", ...about };
}
