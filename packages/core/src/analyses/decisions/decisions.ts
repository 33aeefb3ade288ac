import { ILL_CONDITIONED } from "../../lp/backend/reasons";
import { modelObjective } from "../../lp/program/problem";
import { isFixed } from "../../lp/program/program";
import { refuseAt } from "../../model/errors";
import type { Model } from "../../model/model";
import { validateModel } from "../../model/validate";
import { isFiniteLimit, limitSign, type Limit } from "../../numeric/field";
import { toElement } from "../../numeric/literals/numbers";
import { toDouble, type Scalar } from "../../numeric/literals/scalars";
import { hasSixDigits } from "../../numeric/tracked/tracked";
import { parseLevel } from "../../uncertainty/levels/level";
import { ask } from "../solve/ask";
import { namedLimits } from "../solve/named-limits";
import type { SolvedModel } from "../solve/solved-model";
import { findRanges, type Extent } from "./ranges";
import { selectedColumns, sumsOf, type Sum } from "./selection";
import type { Decision, Decisions, DecisionsOptions } from "./types";

export interface DecisionsQuestion {
  /** In the model's order. */
  readonly columns: readonly number[];
  readonly within?: Scalar;
  readonly by?: Decisions["by"];
  /** Only every `of`-th entry, from `index` on. */
  readonly share?: { readonly index: number; readonly of: number };
}

const NO_GAP = "the optimum is 0, so only optimal plans are within any share of it";

/**
 * The least and the greatest value of each variable over all optimal plans, or over all that are
 * `within` a share of the optimum: flux variability analysis, or modelling to generate alternatives.
 *
 * Trouble with the model or the backend is told in the result. Only bad arguments (`InputError`)
 * and a fired `signal` reject.
 */
export function decisions<T>(model: Model, options: DecisionsOptions<T>): Promise<Decisions> {
  return decisionsShare(model, options);
}

/** One worker's part of `decisions`. */
export async function decisionsShare<T>(
  model: Model,
  options: DecisionsOptions<T>,
  share?: DecisionsQuestion["share"],
): Promise<Decisions> {
  validateModel(model);
  const { select, by = "column", within: level = 0 } = options ?? {};
  if (by !== "column" && by !== "family") refuseAt("by", "must be column or family");
  const within = parseLevel(level, "within");
  const question = { columns: selectedColumns(model, select), within, by, share };
  const result = await ask(model, options, (solved) => decisionsOf(solved, question));
  return { ...result, command: "decisions", within: toDouble(within), by };
}

/** The whole result, from all the shares in their order. */
export function poolDecisions(shares: readonly Decisions[]): Decisions {
  const unsolved = shares.find((share) => !share.decisions);
  if (unsolved) return unsolved;
  const lists = shares.map((share) => share.decisions ?? []);
  return {
    ...shares.reduce((all, share) => ({ ...all, ...share })),
    backend: (shares.find(({ settled }) => settled) ?? shares[0]).backend,
    decisions: lists[0].flatMap((_, k) => lists.flatMap((list) => list[k] ?? [])),
    complete: shares.every(({ complete }) => complete),
    warnings: [...new Set(shares.flatMap(({ warnings }) => warnings))],
  };
}

/** A decision for which the budget of `solved.run` does not suffice is `unfinished`. */
export async function decisionsOf<T>(
  solved: SolvedModel<T>,
  { columns, within = 0, by = "column", share }: DecisionsQuestion,
): Promise<Decisions> {
  const { run, header, problem, optimum, sets } = solved;
  const { field, model } = problem;
  const sums = sumsOf(model, columns, by).filter((_, k) => !share || k % share.of === share.index);
  const gap = field.mul(
    toElement(field, within),
    field.abs(modelObjective(problem, optimum.objective)),
  );
  const hasGap = field.sign(gap) > 0;
  const { moves, trouble } = await findRanges(run, hasGap ? sets.near(gap) : sets.primal(), sums);
  const list = sums.map((sum, k) => describe(solved, sum, moves[k]));
  const complete = list.every(({ kind }) => kind !== "unfinished");
  const doubt = list.some(({ kind }) => kind === "estimate") ? ILL_CONDITIONED : undefined;
  const { warnings, ...nominal } = header;
  return {
    ...nominal,
    command: "decisions",
    within: toDouble(within),
    by,
    decisions: list,
    complete,
    ...run.disclose(complete ? undefined : trouble),
    ...run.disclose(doubt),
    warnings: warnings.concat(
      within !== 0 && !hasGap ? NO_GAP : [],
      complete ? [] : `some ranges are unfinished: ${trouble?.message}`,
      doubt?.message ?? [],
    ),
  };
}

function describe<T>(
  { problem: { field, program }, optimum, doubt }: SolvedModel<T>,
  { columns, about: { name, ...about } }: Sum,
  { down, up, isFree }: Extent<T>,
): Decision {
  const value = columns.reduce((sum, j) => field.add(sum, optimum.value[j]), field.zero);
  const after = (move: Limit<T>): Limit<T> => (isFiniteLimit(move) ? field.add(value, move) : move);
  const numbers = {
    value,
    ...(down !== undefined && { lower: after(down) }),
    ...(up !== undefined && { upper: after(up) }),
  };
  const isFinished = down !== undefined && up !== undefined;
  const isSharp = !doubt && Object.values(numbers).every((each) => hasSixDigits(field, each));
  const moves = isFree || [down, up].some((move) => move !== undefined && limitSign(field, move));
  return {
    name,
    ...namedLimits(field, numbers as { value: T }),
    kind: !isFinished ? "unfinished" : isSharp ? "exact" : "estimate",
    ...((isFinished || moves) && { firm: !moves }),
    ...(columns.every((j) => isFixed(field, program, j)) && { fixed: true }),
    ...about,
  };
}
