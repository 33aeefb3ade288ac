// The conflicts behind a repair, and the choices that each of them leaves.
import { NoAnswer, type Reason } from "../../lp/backend/reasons";
import { Run, unlessOutOfTime } from "../../lp/backend/run";
import type { IntegerProgram } from "../../lp/integers/plans";
import { AloneSearch } from "../../lp/loosening/alone";
import { describeChange, limitName } from "../../lp/loosening/changes";
import { separateConflicts, type WeightedLimit } from "../../lp/loosening/conflicts";
import { GiveWay, limitOf, type VariableLimit } from "../../lp/loosening/give-way";
import type { Loosened, Loosening } from "../../lp/loosening/least-loosening";
import type { Basis } from "../../lp/program/program";
import { BOUND_PREFIX } from "../../model/axis";
import type { Model } from "../../model/model";
import type { Field } from "../../numeric/field";
import { groupedBy, inTurns } from "../../numeric/groups";
import { toDouble } from "../../numeric/literals/scalars";
import { familiesOf } from "../../uncertainty/families/families";
import type { NamedLimit, Repair, RepairChange } from "./types";

export type Choices = Pick<Repair, "changes" | "conflicts" | "alone"> & {
  readonly proved: boolean;
  /** Why the conflicts were not told apart. */
  readonly stopped?: Reason;
};

export function namedLimit(model: Model, { variable, side }: VariableLimit): NamedLimit {
  const n = model.colNames.length;
  const { labels, sizes, of } = familiesOf(variable < n ? model.colNames : model.rowNames);
  const family = of[variable < n ? variable : variable - n];
  return {
    ...{ name: limitName(model, variable), side },
    ...{ family: (variable < n ? BOUND_PREFIX : "") + labels[family], familySize: sizes[family] },
  };
}

export function repairChange<T>(
  field: Field<T>,
  rules: GiveWay,
  change: Loosened<T>,
  conflict?: number,
): RepairChange {
  return {
    ...describeChange(field, rules, change),
    ...namedLimit(rules.model, change),
    ...(conflict !== undefined && { conflict }),
  };
}

/** @param aloneWork What the search for limits that do alone may take. */
export async function choicesOf<T>(
  run: Run<T>,
  problem: IntegerProgram<T>,
  rules: GiveWay,
  { changes, basis: start }: Loosening<T>,
  aloneWork: number,
): Promise<Choices> {
  const { field } = run;
  const { model } = rules;
  run.report({ phase: "telling the conflicts apart" });
  let separated;
  try {
    separated = await separateConflicts(run, problem.program, changes, rules, start);
  } catch (error) {
    if (!(error instanceof NoAnswer)) throw error;
    return {
      changes: changes.map((change) => repairChange(field, rules, change)),
      proved: true,
      stopped: error,
    };
  }
  const familyOf = (limit: VariableLimit): string => namedLimit(model, limit).family;
  const shares = new Map(
    changes.map((change) => [change, describeChange(field, rules, change).share]),
  );
  const conflicts = separated.conflicts
    .map((conflict) => ({
      ...conflict,
      share: conflict.changes.reduce((sum, change) => sum + (shares.get(change) ?? 0), 0),
    }))
    .sort((a, b) => b.share - a.share);
  const alike = [
    ...groupedBy([...conflicts.keys()], (k) =>
      [...new Set(conflicts[k].changes.map(familyOf))].sort().join("\n"),
    ).values(),
  ];
  const firstLike = new Map(alike.flatMap((group) => group.map((k) => [k, group[0]])));

  const searches = conflicts.map(
    (conflict) =>
      new AloneSearch(
        problem,
        changes,
        conflict,
        inTurns(groupedBy(likeliestFirst(rules, conflict.limits), familyOf).values()),
      ),
  );
  const stage = run.share(1, aloneWork).apart();
  // One conflict of each kind is what a reader sees, so those share the work before the rest get any.
  const leading = alike.map(([k]) => searches[k]);
  await unlessOutOfTime(
    takeTurns(stage, [leading, ...searches.map((search) => [search])], separated.basis),
  );

  const conflictOf = new Map(
    conflicts.flatMap((conflict, k) => conflict.changes.map((change) => [change, k])),
  );
  return {
    changes: changes.map((change) => repairChange(field, rules, change, conflictOf.get(change))),
    conflicts: conflicts.map(({ changes, limits, needsIntegers }, k) => ({
      limits: (needsIntegers
        ? (changes.length > 1 ? changes : []).concat(searches[k].found)
        : weightiestFirst(rules, limits)
      ).map((limit) => namedLimit(model, limit)),
      ...(needsIntegers && { needsIntegers }),
      like: firstLike.get(k) as number,
      aloneIsComplete: searches[k].isComplete,
    })),
    alone: searches.flatMap(({ found }, k) =>
      found
        .map((change) => ({
          rank: rules.rank(change),
          change: repairChange(field, rules, change, k),
        }))
        .sort((a, b) => a.rank - b.rank || a.change.share - b.change.share)
        .map(({ change }) => change),
    ),
    proved: searches.every(({ proved }) => proved),
  };
}

/** The searches of each round take turns until all are finished. */
async function takeTurns<T>(
  run: Run<T>,
  rounds: readonly (readonly AloneSearch<T>[])[],
  start: Basis,
): Promise<void> {
  run.report({ phase: "finding the limits that would do alone" });
  for (const round of rounds) {
    for (let open = round; (open = open.filter(({ isFinished }) => !isFinished)).length > 0;)
      for (const search of open) await search.tryNext(run, start);
  }
}

/** Those that may give way, by their place in that order, and then by the least share that the proof allows them. */
function likeliestFirst(rules: GiveWay, limits: readonly WeightedLimit[]): VariableLimit[] {
  return limits
    .map((limit) => ({ limit, rank: rules.rank(limit) }))
    .filter(({ rank }) => rank < Infinity)
    .map((each) => ({ ...each, pull: each.limit.weight * toDouble(rules.size(each.limit)) }))
    .sort((a, b) => a.rank - b.rank || b.pull - a.pull)
    .map(({ limit }) => limit);
}

/** Limits with data of their own by their part in the proof, then those of 0, and last the identities. */
function weightiestFirst(rules: GiveWay, limits: readonly WeightedLimit[]): VariableLimit[] {
  const { model } = rules;
  const partOf = (limit: WeightedLimit): number =>
    rules.kindOf(limit) === "identity"
      ? -1
      : limit.weight * Math.abs(toDouble(limitOf(model, limit)));
  return limits
    .filter(
      (limit) =>
        !rules.isPlanned(limit) && (rules.kindOf(limit) !== "sign" || rules.rank(limit) < Infinity),
    )
    .map((limit) => ({ limit, part: partOf(limit) }))
    .sort((a, b) => b.part - a.part)
    .map(({ limit }) => limit);
}
