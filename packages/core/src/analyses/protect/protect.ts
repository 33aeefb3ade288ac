import { intervalProgramOf } from "../../derivative/finding/finding";
import { BOUND_PREFIX } from "../../model/axis";
import type { Model } from "../../model/model";
import { SHARE } from "../../numeric/budgets";
import { toDouble, type Scalar } from "../../numeric/literals/scalars";
import { foldLimits } from "../../uncertainty/families/fold";
import { parseLevel } from "../../uncertainty/levels/level";
import { Corners } from "../range/corners";
import { atLevels } from "../range/levels";
import type { RangeEnd } from "../range/types";
import { ask } from "../solve/ask";
import { aboutErrors, chooseErrors, usualLevel, type Errors } from "../solve/errors";
import type { SolvedModel } from "../solve/solved-model";
import { bestPlan } from "./best-plan";
import { risksOf } from "./risks";
import type { Protection, ProtectOptions, Risk } from "./types";

/**
 * The plan that holds whatever the errors within a level, with its guaranteed optimum, beside what
 * today's plan risks. Without uncertain equalities it is the robust counterpart of Soyster and of
 * Ben-Tal and Nemirovski; with them, some variables are adjusted within a range once errors show.
 *
 * Trouble with the model or the backend is told in the result. Only bad arguments (`InputError`)
 * and a fired `signal` reject.
 */
export async function protect<T>(model: Model, options: ProtectOptions<T>): Promise<Protection> {
  const errors = chooseErrors(model, options, "measured");
  const level = parseLevel(options?.alpha ?? usualLevel(model, options));
  const fixIntegers = options?.fixIntegers ?? true;
  const result = await ask(model, { ...options, fixIntegers }, (solved) =>
    protectionOf(solved, errors, level),
  );
  return {
    risks: [],
    ...result,
    command: "protect",
    ...aboutErrors(errors),
    alpha: toDouble(level),
  };
}

/** @param keptWorst The worst case of `given`, where it keeps decisions and that is known already. */
export async function protectionOf<T>(
  given: SolvedModel<T>,
  errors: Errors,
  level: Scalar,
  keptWorst?: RangeEnd,
): Promise<Protection> {
  const { run, header, unkept } = given;
  const solved = { ...given, ...unkept?.solved };
  const risks = risksOf(solved, errors, level);
  const named = (part: Risk["part"], prefix: string): string[] =>
    risks.filter((risk) => risk.part === part).map(({ name }) => prefix + name);
  const riskFamilies = foldLimits(
    solved.problem.model,
    named("row", ""),
    named("bound", BOUND_PREFIX),
  );
  const stage = unkept && !keptWorst ? run.share(SHARE.protectedPlan) : run;
  const found = await bestPlan({ ...solved, run: stage }, errors, level, unkept?.columns ?? []);
  if (unkept && !keptWorst) {
    const corners = errors.parameters && new Corners(given, errors.parameters);
    const interval = intervalProgramOf(given, errors.pattern, {}, level);
    keptWorst = (await atLevels(interval, { levels: [level], corners, withBest: false })).points[0]
      .worst;
  }
  return {
    ...header,
    command: "protect",
    ...aboutErrors(errors),
    alpha: toDouble(level),
    ...found,
    ...(header.rational && { rational: { ...header.rational, ...found.rational } }),
    ...{ risks, riskFamilies, ...(keptWorst && { keptWorst }) },
    warnings: [...header.warnings, ...errors.warnings, ...(found.warnings ?? [])],
  } as Protection;
}
