import { ILL_CONDITIONED } from "../../lp/backend/reasons";
import { modelObjective } from "../../lp/program/problem";
import { isFixed } from "../../lp/program/program";
import { refuseAt } from "../../model/errors";
import { isFluxModel } from "../../model/flux";
import type { Model } from "../../model/model";
import { validateModel } from "../../model/validate";
import { isFiniteLimit, limitSign, type Limit, type Vector } from "../../numeric/field";
import { toElement } from "../../numeric/literals/numbers";
import { toDouble, type Scalar } from "../../numeric/literals/scalars";
import { hasSixDigits } from "../../numeric/tracked/tracked";
import { integerValuesOf } from "../../parametric/path/path";
import type { IntegerValues } from "../../parametric/path/pieces";
import { parseLevel } from "../../uncertainty/levels/level";
import {
  askWithFreeIntegers,
  choosesIntegers,
  withProof,
  type OpenProblem,
} from "../solve/free-integers";
import { integerChanges } from "../solve/integer-changes";
import { namedLimits } from "../solve/named-limits";
import type { SolvedModel } from "../solve/solved-model";
import { NearPlans, type Minimum } from "./near-plans";
import { findRanges, type Extent, type Ranges } from "./ranges";
import { selectedColumns, sumsOf, type Sum } from "./selection";
import type { Decision, Decisions, DecisionsOptions } from "./types";
import { rangesWithIntegers, type RangesWithIntegers } from "./with-integers";

export interface DecisionsQuestion {
  /** In the model's order. */
  readonly columns: readonly number[];
  /** Whether the user named them. */
  readonly isSelected?: boolean;
  /** Infinite for all feasible plans. */
  readonly within?: Scalar;
  readonly by?: Decisions["by"];
  /** Only every `of`-th entry, from `index` on. */
  readonly share?: { readonly index: number; readonly of: number };
}

const NO_GAP =
  'the optimum is 0, so only optimal plans are within any share of it; within "all" takes in every feasible plan';

/**
 * The least and the greatest value of each variable over all optimal plans, or over all that are
 * `within` a share of the optimum: flux variability analysis, or modelling to generate alternatives.
 * Integers are chosen anew, unless `fixIntegers` holds them.
 *
 * Trouble with the model or the backend is told in the result. Only bad arguments (`InputError`)
 * and a fired `signal` reject.
 */
export function decisions<T>(model: Model, options: DecisionsOptions<T>): Promise<Decisions> {
  return decide(model, options);
}

/** One worker's part. The searches for integers build on each other, so the first does them all. */
export async function decisionsShare<T>(
  model: Model,
  options: DecisionsOptions<T>,
  share: NonNullable<DecisionsQuestion["share"]>,
): Promise<Partial<Decisions>> {
  if (!choosesIntegers(model, options)) return decide(model, options, share);
  return share.index === 0 ? decide(model, options) : {};
}

async function decide<T>(
  model: Model,
  options: DecisionsOptions<T>,
  share?: DecisionsQuestion["share"],
): Promise<Decisions> {
  validateModel(model);
  const { select, by = "column", within: level = 0 } = options ?? {};
  if (by !== "column" && by !== "family") refuseAt("by", "must be column or family");
  const within = level === "all" ? Infinity : parseLevel(level, "within");
  const columns = selectedColumns(model, select);
  const question = { columns, isSelected: select !== undefined, within, by, share };
  const result = await askWithFreeIntegers(model, options, (solved, open) =>
    decisionsOf(solved, question, open),
  );
  const flux = isFluxModel(model) && { flux: true as const };
  return { ...result, command: "decisions", within: toDouble(within), by, ...flux };
}

/** The whole result, from all the shares in their order. */
export function poolDecisions(parts: readonly Partial<Decisions>[]): Decisions {
  const shares = parts.filter((part): part is Decisions => part.status !== undefined);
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
  { columns, isSelected = false, within = 0, by = "column", share }: DecisionsQuestion,
  open: OpenProblem<T> = { problem: solved.problem, integers: [] },
): Promise<Decisions> {
  const { run, header, problem, optimum, sets } = solved;
  const { field, model } = problem;
  const sums = sumsOf(model, columns, by).filter((_, k) => !share || k % share.of === share.index);
  const size = field.abs(modelObjective(problem, optimum.objective));
  const gap = within === Infinity ? Infinity : field.mul(toElement(field, within), size);
  const hasGap = limitSign(field, gap) > 0;
  const rangesOfLP = (): Promise<Ranges<T>> =>
    findRanges(run, hasGap ? sets.near(gap) : sets.primal(), sums);
  const cap = isFiniteLimit<T>(gap) ? field.add(optimum.objective, gap) : gap;
  const plans = open.integers.length > 0 && new NearPlans(run, open, optimum.value, cap);
  const { moves, trouble, otherwise }: RangesWithIntegers<T> = plans
    ? await rangesWithIntegers(plans, sums, isSelected, rangesOfLP)
    : await rangesOfLP();
  const list = sums.map((sum, k) =>
    describe(solved, open, sum, moves[k], otherwise?.get(sum.columns[0])),
  );
  const isRanged = list.every(({ kind }) => kind !== "unfinished");
  const complete = isRanged && !(plans && trouble);
  const doubt = list.some(({ kind }) => kind === "estimate") ? ILL_CONDITIONED : undefined;
  const { warnings, ...nominal } = withProof(header, !plans || plans.proved);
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
      complete
        ? []
        : `some ${isRanged ? "alternatives" : "ranges"} are unfinished: ${trouble?.message}`,
      doubt?.message ?? [],
    ),
  };
}

function describe<T>(
  { optimum, doubt }: SolvedModel<T>,
  { problem, integers }: OpenProblem<T>,
  { columns, about: { name, ...about } }: Sum,
  { down, up, isFree }: Extent<T>,
  otherwise: Minimum<T> | undefined,
): Decision {
  const { field, program, model } = problem;
  const value = columns.reduce((sum, j) => field.add(sum, optimum.value[j]), field.zero);
  const after = (move: Limit<T>): Limit<T> => (isFiniteLimit(move) ? field.add(value, move) : move);
  const numbers = {
    value,
    ...(down !== undefined && { lower: after(down) }),
    ...(up !== undefined && { upper: after(up) }),
    ...(otherwise && {
      otherwise: otherwise.plan
        ? modelObjective(problem, otherwise.value as T)
        : (model.sense === "min" ? 1 : -1) * Infinity,
    }),
  };
  const integersOf = (value: Vector<T>): IntegerValues =>
    integerValuesOf(field, integers, { value });
  const isFinished = down !== undefined && up !== undefined;
  const isSharp = !doubt && Object.values(numbers).every((each) => hasSixDigits(field, each));
  const moves = isFree || [down, up].some((move) => move !== undefined && limitSign(field, move));
  return {
    name,
    ...namedLimits(field, numbers as { value: T }),
    kind: !isFinished ? "unfinished" : isSharp ? "exact" : "estimate",
    ...((isFinished || moves) && { firm: !moves }),
    ...(columns.every((j) => isFixed(field, program, j)) && { fixed: true }),
    ...(otherwise?.plan && {
      instead: integerChanges(model, integersOf(optimum.value), integersOf(otherwise.plan)),
    }),
    ...about,
  };
}
