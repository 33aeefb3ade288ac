import { BOUND_PREFIX } from "../../model/axis";
import { keptIn } from "../../model/kept";
import type { Model } from "../../model/model";
import { SHARE } from "../../numeric/budgets";
import { toDouble, type Scalar } from "../../numeric/literals/scalars";
import { foldLimits } from "../../uncertainty/families/fold";
import { parseLevel } from "../../uncertainty/levels/level";
import { WorstCase } from "../../worst-case/record";
import type { RangeEnd } from "../../worst-case/types";
import { askUnder } from "../solve/ask-under";
import { chooseErrors, type Errors } from "../solve/errors";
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
  const level = parseLevel(options?.alpha ?? errors.usualLevel);
  const fixIntegers = options?.fixIntegers ?? true;
  const result = await askUnder(errors, model, { ...options, fixIntegers }, (solved) =>
    protectionOf(solved, errors, level),
  );
  return {
    risks: [],
    ...result,
    command: "protect",
    ...errors.about,
    alpha: toDouble(level),
  };
}

/** @param today The record of `given` under these errors, where there is one already. */
export async function protectionOf<T>(
  given: SolvedModel<T>,
  errors: Errors,
  level: Scalar,
  today?: WorstCase<T>,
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
  const known = today?.levels.length ? today : undefined;
  const stage = unkept && !known ? run.share(SHARE.protectedPlan) : run;
  const { model } = solved.problem;
  const decided = unkept?.columns ?? keptIn(model);
  const question = { errors, level, decided };
  const found = await bestPlan({ ...solved, run: stage }, question, unkept ? undefined : known);
  const kept = unkept && (known ?? new WorstCase(errors.around(given, level)));
  if (kept !== known) await kept?.search(run, [level]);
  const keptWorst = kept?.describeWorst(run, level);
  return {
    ...header,
    command: "protect",
    ...errors.about,
    alpha: toDouble(level),
    ...found,
    ...(header.rational && { rational: { ...header.rational, ...found.rational } }),
    ...{ risks, riskFamilies, ...(keptWorst && { keptWorst }) },
    warnings: [...header.warnings, ...(found.warnings ?? [])],
  } as Protection;
}

/** A protection with what it tells of today's worst case, as the record of that now has it. */
export function withWorstCase(protection: Protection, worst: RangeEnd | undefined): Protection {
  if (!worst) return protection;
  if (protection.kept && !protection.kept.given) return { ...protection, keptWorst: worst };
  return protection.attained === undefined ? protection : { ...protection, attained: worst.value };
}
