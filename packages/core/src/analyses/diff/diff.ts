import { NoAnswer } from "../../lp/backend/reasons";
import type { Run, RunOptions } from "../../lp/backend/run";
import { BasisStatus, type Basis } from "../../lp/program/program";
import { isConstantColumn } from "../../model/constant-column";
import { wasFixed, withoutHistory } from "../../model/kept";
import { matchModels, type ModelMatch } from "../../model/matching/match-models";
import type { Model } from "../../model/model";
import { validateModel } from "../../model/validate";
import { SHARE } from "../../numeric/budgets";
import { scalarAt, tabulateNumbers, type Numbers } from "../../numeric/literals/numbers";
import { compareScalars, type Scalar } from "../../numeric/literals/scalars";
import { roundingOf } from "../../numeric/rounding";
import type { Rounding } from "../../numeric/tracked/tracked";
import { askWithFreeIntegers } from "../solve/free-integers";
import { checkOptions } from "../solve/options";
import type { SolvedModel } from "../solve/solved-model";
import type { Nominal } from "../solve/types";
import { isStep, noiseOf, sum, sumOfSizes } from "./aumann-shapley";
import { Between } from "./between";
import { findCulprits } from "./culprits";
import { differencesOf, unmatchedNames, type Differences } from "./differences";
import { largestFirst, partsOf } from "./parts";
import { planChanges, type End } from "./plan-changes";
import { RouteSearch } from "./route";
import { withSteps } from "./steps";
import type { Diff, DiffOptions } from "./types";

/**
 * Why the optimum of `newModel` differs from that of `oldModel`: what each block of changed data and
 * each change of structure adds to it, in parts that add up, and how the plan moves. If only one of
 * them has an optimum, it tells which changes are to blame.
 *
 * @throws InputError if the two cannot be matched.
 */
export async function diff<T>(
  oldModel: Model,
  newModel: Model,
  options: DiffOptions<T>,
): Promise<Diff> {
  for (const model of [oldModel, newModel]) validateModel(model);
  checkOptions(options);
  const match = matchModels(oldModel, newModel);
  const { solver, fallback, timeLimit, nominalTimeLimit, signal, onProgress, fixIntegers } =
    options;
  const integerSolver = typeof fixIntegers === "object" ? fixIntegers : options.integerSolver;
  const forNew = {
    solver,
    fallback,
    timeLimit,
    nominalTimeLimit,
    signal,
    onProgress,
    integerSolver,
  };
  // The models between the two have the integers of either.
  const forOld = oldModel.integers?.length ? options : { ...options, fixIntegers: integerSolver };

  const found = await askWithFreeIntegers(
    oldModel,
    forOld,
    async (solved, open): Promise<Nominal & Partial<Diff>> => {
      const old = { ...withoutHistory(open.problem.model), integers: open.integers };
      const next = withOldDecisions(newModel, open.problem.model, match);
      const { optimum, ...header } = await askWithFreeIntegers(
        next,
        { ...forNew, solver: solved.run.solver },
        (own) => ({ ...own.header, optimum: optimumIn(own) }),
      );
      const run = solved.run.renewed(solved.run.seconds);
      const differences = differencesOf(old, next, match);
      return {
        ...solved.header,
        ...(await compared(run, solved.header, differences, optimumIn(solved), header, optimum)),
      };
    },
  );
  const { newModel: after, ...rest } = found.newModel
    ? found
    : { ...found, ...(await withoutOldOptimum(oldModel, newModel, match, found, forNew)) };
  const { status: newStatus, objective: newObjective, timedOut, warnings } = after as Nominal;
  const own = warnings
    .filter((each) => !rest.warnings.includes(each))
    .map((each) => `in the new model, ${each}`);
  const { schemaVersion, backend, status, objective } = rest;
  return {
    ...{ schemaVersion, command: "diff", backend, status, objective, newStatus, newObjective },
    ...rest,
    ...unmatchedNames(oldModel, newModel, match),
    newModel: after as Nominal,
    ...(timedOut && { timedOut }),
    warnings: [
      ...match.warnings,
      ...likenessWarnings(oldModel, newModel, match),
      ...rest.warnings,
      ...own,
    ],
  };
}

/** What is kept of a model's own solve, in any arithmetic. */
interface Optimum {
  readonly objective: number;
  readonly plan: readonly number[];
  readonly basis: Basis;
  readonly rounding?: Rounding;
}

function optimumIn<T>({
  problem: { field, model },
  optimum,
  header,
  rounding,
}: SolvedModel<T> & { rounding?: Rounding }): Optimum {
  const plan = model.colNames.map((_, j) => field.toNumber(optimum.value[j]) + 0);
  return { objective: header.objective as number, plan, basis: optimum.basis, rounding };
}

async function compared<T>(
  run: Run<T>,
  { freeIntegers }: Nominal,
  differences: Differences,
  before: Optimum,
  newModel: Nominal,
  after: Optimum | undefined,
): Promise<Partial<Diff>> {
  const old = endOf(differences, before, "old");
  const rounding = [before.rounding, after?.rounding]
    .flatMap((each) => each ?? [])
    .sort((a, b) => b.error - a.error)[0];
  const between = new Between(differences, run.field, rounding, old.basis);
  const found = after
    ? await split(
        run,
        between,
        old,
        endOf(differences, after, "new"),
        after.objective - before.objective,
      )
    : hasNoOptimum(newModel)
      ? await blamed(run, between, "new", before.objective)
      : {};
  const free = freeIntegers ?? newModel.freeIntegers;
  const proved =
    between.proved && [freeIntegers, newModel.freeIntegers].every((each) => each?.proved !== false);
  return {
    newModel,
    ...found,
    solves: between.solves,
    ...(free && { freeIntegers: { ...free, proved } }),
  };
}

async function split<T>(
  run: Run<T>,
  between: Between<T>,
  old: End,
  next: End,
  change: number,
): Promise<Partial<Diff>> {
  const { blocks, constant } = between.differences;
  const search = new RouteSearch(run, between, old, next);
  const stopped = await search.find().then(
    () => search.latest?.leg.stopped,
    (error: unknown) => {
      if (error instanceof NoAnswer) return error;
      throw error;
    },
  );
  const route = search.latest;
  const parts = route ? await partsOf(run.share(SHARE.diff.causes), between, route) : [];
  const { by: value, from, to } = constant;
  if (value !== 0) parts.push({ name: "constant", value, kind: "constant", from, to });
  const missing = change - sum(parts.map((part) => part.value));
  const { pieces = [], error = 0 } = route?.leg.integral ?? {};
  const isExact =
    !stopped &&
    blocks.length <= 1 &&
    !pieces.some(isStep) &&
    Math.abs(missing) <= noiseOf(old, next);
  const hasTies =
    blocks.length > 1 && pieces.some(({ left, right }) => left.isTied && right.isTied);
  return {
    parts: largestFirst(parts),
    unexplained:
      Math.abs(missing) > roundingOf(sumOfSizes([old.objective, next.objective])) ? missing : 0,
    ...{ kind: isExact ? "exact" : "estimate", error: blocks.length > 1 ? error : 0 },
    ...(hasTies && { ties: true }),
    ...run.disclose(stopped),
    ...(await planChanges(run.share(SHARE.diff.nearestPlan), between, old, next)),
  };
}

async function blamed<T>(
  run: Run<T>,
  between: Between<T>,
  failing: "old" | "new",
  other: number,
): Promise<Partial<Diff>> {
  const stage = run.share(1).apart();
  const culprits = await findCulprits(stage, between, failing, other);
  return { culprits, ...run.disclose(stage.reasons[0]) };
}

/** The new model's solve, and which changes have given it the optimum that the old one lacks. */
async function withoutOldOptimum(
  old: Model,
  next: Model,
  match: ModelMatch,
  header: Nominal,
  options: RunOptions<unknown>,
): Promise<Partial<Diff>> {
  const { found, ...newModel } = await askWithFreeIntegers(next, options, async (solved) => {
    if (!hasNoOptimum(header)) return { ...solved.header, found: {} };
    const [differences, own] = [differencesOf(old, next, match), optimumIn(solved)];
    const between = new Between(
      differences,
      solved.run.field,
      own.rounding,
      endOf(differences, own, "new").basis,
    );
    return { ...solved.header, found: await blamed(solved.run, between, "old", own.objective) };
  });
  return { ...found, newModel };
}

function hasNoOptimum({ status }: Nominal): boolean {
  return status === "infeasible" || status === "unbounded";
}

/** A model's own optimum as one of the union. */
function endOf(
  { union, steps, constant }: Differences,
  { objective, ...own }: Optimum,
  which: "old" | "new",
): End {
  const {
    integers = [],
    colNames,
    rowNames,
  } = withSteps(union.model, which === "old" ? [] : steps);
  const n = colNames.length;
  const [plan, basis] = [
    new Float64Array(n),
    new Uint8Array(n + rowNames.length).fill(BasisStatus.basic, n),
  ];
  (which === "old" ? union.ofOld : union.ofNew).forEach((v, theirs) => {
    if (v < 0) return;
    basis[v] = own.basis[theirs];
    if (v < n && !isConstantColumn(union.model, v)) plan[v] = own.plan[theirs];
  });
  return {
    ...{ plan, basis, objective: which === "old" ? objective : objective - constant.by },
    integers: new Map(integers.map((j) => [j, plan[j]])),
  };
}

/** The new model with the decisions that are held in the old one at their values there. */
function withOldDecisions(next: Model, held: Model, { columns }: ModelMatch): Model {
  const valueOf = (j: number): Scalar | undefined =>
    wasFixed(held, columns.inFirst[j]) ? scalarAt(held.colLower, columns.inFirst[j]) : undefined;
  if (next.colNames.every((_, j) => valueOf(j) === undefined)) return next;
  // A new bound that excludes such a value stays, so that the two cross.
  const bounds = (own: Numbers, inward: number): Numbers =>
    tabulateNumbers(own.values.length, (j) => {
      const [bound, value] = [scalarAt(own, j), valueOf(j)];
      return value === undefined || inward * compareScalars(bound, value) > 0 ? bound : value;
    });
  return {
    ...{ ...next, colLower: bounds(next.colLower, 1), colUpper: bounds(next.colUpper, -1) },
    integers: next.integers?.filter((j) => valueOf(j) === undefined),
  };
}

/** Two models that share little are more likely the wrong files than two runs of one model. */
function likenessWarnings(old: Model, next: Model, { columns }: ModelMatch): string[] {
  const shared = columns.inFirst.filter((j) => j >= 0).length;
  const [before, after] = [old, next].map(({ colNames }) => colNames.length);
  return 2 * shared < Math.min(before, after)
    ? [
        `the models have only ${shared} of their ${before} and ${after} columns in common, so little can be put down to data; are they the same model, with the same names?`,
      ]
    : [];
}
