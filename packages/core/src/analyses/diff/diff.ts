import type { RunOptions } from "../../lp/backend/run";
import { wasFixed, withoutHistory } from "../../model/kept";
import { matchModels, type ModelMatch } from "../../model/matching/match-models";
import type { Model } from "../../model/model";
import { validateModel } from "../../model/validate";
import { SHARE } from "../../numeric/budgets";
import { scalarAt, tabulateNumbers, type Numbers } from "../../numeric/literals/numbers";
import { compareScalars, type Scalar } from "../../numeric/literals/scalars";
import { Between } from "../../parametric/between/between";
import { differencesOf } from "../../uncertainty/differences/differences";
import { askWithFreeIntegers, type OpenProblem } from "../solve/free-integers";
import { checkOptions } from "../solve/options";
import type { SolvedModel } from "../solve/solved-model";
import type { Nominal } from "../solve/types";
import { findCulprits } from "./culprits";
import { endOf, ownOptimum } from "./ends";
import { planChanges } from "./plan-changes";
import { split } from "./split";
import type { Diff, DiffOptions } from "./types";

/** The new model's header, and all that needs both models. */
type Comparison = Partial<Diff> & Pick<Diff, "newModel">;

/**
 * Why the optimum of `newModel` differs from that of `oldModel`: what each block of changed data and
 * each change of structure adds to it, in parts that add up, and how the plan moves. If only one of
 * them has an optimum, it tells which changes are to blame.
 *
 * Trouble with a model or the backend is told in the result. Only bad arguments (`InputError`), such
 * as two exports that cannot be matched, and a fired `signal` reject.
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
  // The fallback, which may take over from `solver`, need not have a MIP solver.
  const integerSolver =
    typeof fixIntegers === "object" ? fixIntegers : (options.integerSolver ?? solver);
  const forNew = {
    solver,
    fallback,
    timeLimit,
    nominalTimeLimit,
    signal,
    onProgress,
    integerSolver,
  };
  // The models between the two may have integers where the old one has none.
  const forOld = oldModel.integers?.length ? options : { ...options, fixIntegers: integerSolver };

  const asked = await askWithFreeIntegers(oldModel, forOld, (solved, open) =>
    fromOldOptimum(solved, open, newModel, match, { ...forNew, solver: solved.run.solver }),
  );
  const { newModel: after, ...found } = {
    ...asked,
    ...(!asked.newModel && (await withoutOldOptimum(oldModel, asked, newModel, match, forNew))),
  } as Nominal & Comparison;
  const { schemaVersion, backend, status, objective } = found;
  return {
    ...{ schemaVersion, command: "diff", backend, status, objective },
    ...{ newStatus: after.status, newObjective: after.objective },
    ...found,
    ...(match.warnings.length > 0 && { byPosition: true }),
    added: namesOf(newModel, match, "added"),
    removed: namesOf(oldModel, match, "removed"),
    newModel: after,
    ...(after.timedOut && { timedOut: true }),
    warnings: [
      ...match.warnings,
      ...likenessWarnings(oldModel, newModel, match),
      ...found.warnings,
      ...after.warnings.flatMap((each) =>
        found.warnings.includes(each) ? [] : `in the new model, ${each}`,
      ),
    ],
  };
}

async function fromOldOptimum<T>(
  solved: SolvedModel<T>,
  open: OpenProblem<T>,
  written: Model,
  match: ModelMatch,
  options: RunOptions<unknown>,
): Promise<Nominal & Comparison> {
  const old = { ...withoutHistory(open.problem.model), integers: open.integers };
  const next = withOldDecisions(written, open.problem.model, match);
  const { after, ...newModel } = await askWithFreeIntegers(next, options, (own) => ({
    ...own.header,
    after: ownOptimum(own),
  }));
  // The time limit starts when both models are solved.
  const run = solved.run.renewed(solved.run.seconds);
  const before = ownOptimum(solved);
  const rounding = [before, after]
    .flatMap((own) => own?.rounding ?? [])
    .sort((a, b) => b.error - a.error)[0];
  const differences = differencesOf(old, next, match);
  const first = endOf(differences, before, "old");
  const between = new Between(differences, run.field, rounding, first.basis);
  const last = after && endOf(differences, after, "new");
  const found = last
    ? {
        ...(await split(run, between, first, last, before.doubt ?? after.doubt)),
        ...(await planChanges(run.share(SHARE.diff.nearestPlan), between, first, last)),
      }
    : hasNoOptimum(newModel) && (await findCulprits(run, between, "new", before.objective));
  const free = [solved.header, newModel].flatMap((header) => header.freeIntegers ?? []);
  const proved = between.proved && free.every((each) => each.proved);
  return {
    ...{ ...solved.header, newModel, ...found },
    ...(free.length > 0 && { freeIntegers: { ...free[0], proved } }),
  };
}

/** The new model's solve, and which changes have given it the optimum that the old one lacks. */
async function withoutOldOptimum(
  old: Model,
  header: Nominal,
  next: Model,
  match: ModelMatch,
  options: RunOptions<unknown>,
): Promise<Comparison> {
  const { found, ...newModel } = await askWithFreeIntegers(next, options, async (solved) => {
    if (!hasNoOptimum(header)) return { ...solved.header, found: {} };
    const [differences, own] = [differencesOf(old, next, match), ownOptimum(solved)];
    const { basis } = endOf(differences, own, "new");
    const between = new Between(differences, solved.run.field, own.rounding, basis);
    return {
      ...solved.header,
      found: await findCulprits(solved.run, between, "old", own.objective),
    };
  });
  return { ...found, newModel };
}

function hasNoOptimum({ status }: Nominal): boolean {
  return status === "infeasible" || status === "unbounded";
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

function namesOf(
  { rowNames, colNames }: Model,
  { rows, columns }: ModelMatch,
  side: "added" | "removed",
): Diff["added"] {
  return {
    rows: rows[side].map((i) => rowNames[i]),
    columns: columns[side].map((j) => colNames[j]),
  };
}

/** Two models that share little are more likely the wrong files than two runs of one model. */
function likenessWarnings(old: Model, next: Model, { columns }: ModelMatch): string[] {
  const shared = columns.inFirst.filter((j) => j >= 0).length;
  const [before, after] = [old, next].map(({ colNames }) => colNames.length);
  if (2 * shared >= Math.min(before, after)) return [];
  return [
    `the models have only ${shared} of their ${before} and ${after} columns in common, so little can be put down to data; are they the same model, with the same names?`,
  ];
}
