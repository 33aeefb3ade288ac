// The conflicts behind a repair, and the choices that each of them leaves.
import { NoAnswer, type Reason } from "../../lp/backend/reasons";
import { unlessOutOfTime, type Run } from "../../lp/backend/run";
import type { IntegerProgram } from "../../lp/integers/plans";
import { AloneSearch } from "../../lp/loosening/alone";
import { describeChange, limitName } from "../../lp/loosening/changes";
import { separateConflicts, type WeightedLimit } from "../../lp/loosening/conflicts";
import { limitOf, type VariableLimit, type GiveWay } from "../../lp/loosening/give-way";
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

function namedLimit(model: Model, { variable, side }: VariableLimit): NamedLimit {
  const n = model.colNames.length;
  const { labels, sizes, of } = familiesOf(variable < n ? model.colNames : model.rowNames);
  const family = of[variable < n ? variable : variable - n];
  return {
    ...{ name: limitName(model, variable), side },
    ...{ family: (variable < n ? BOUND_PREFIX : "") + labels[family], familySize: sizes[family] },
  };
}

function repairChange<T>(
  field: Field<T>,
  rules: GiveWay,
  change: Loosened<T>,
  conflict?: number,
): RepairChange {
  return {
    ...describeChange(field, rules, change),
    ...namedLimit(rules.model, change),
    ...(rules.kindOf(change) === "identity" && { isIdentity: true }),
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
    (conflict) => new AloneSearch(problem, changes, conflict, candidatesOf(rules, conflict.limits)),
  );
  const stage = (aloneWork < Infinity ? run.attempt(1, aloneWork) : run.share(1)).apart();
  const leading = alike.map(([k]) => searches[k]);
  await unlessOutOfTime(searchInTurns(stage, rules, leading, searches, separated.basis));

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
          rank: rankAsChoice(rules, change),
          change: repairChange(field, rules, change, k),
        }))
        .sort((a, b) => a.rank - b.rank || a.change.share - b.change.share)
        .map(({ change }) => change),
    ),
    proved: searches.every(({ proved }) => proved),
  };
}

/** A reader sees one conflict of each kind, so those `leading` share the work before the rest get any. */
async function searchInTurns<T>(
  run: Run<T>,
  rules: GiveWay,
  leading: readonly AloneSearch<T>[],
  all: readonly AloneSearch<T>[],
  start: Basis,
): Promise<void> {
  run.report({ phase: "finding the limits that would do alone" });
  for (const takesIdentities of [false, true]) {
    const isDue = ({ next }: AloneSearch<T>): boolean =>
      next !== undefined && (takesIdentities || rules.kindOf(next) !== "identity");
    for (const round of [leading, ...all.map((search) => [search])]) {
      for (let due = round.filter(isDue); due.length > 0; due = due.filter(isDue))
        for (const search of due) await search.tryNext(run, start);
    }
  }
}

/** As in the order of giving way, but nobody wants to break a balance who can move a bound instead. */
function rankAsChoice(rules: GiveWay, limit: VariableLimit): number {
  return rules.kindOf(limit) === "identity" ? Number.MAX_SAFE_INTEGER : rules.rank(limit);
}

/** Those that may give way. The families take turns, each with the least share that the proof allows first. */
function candidatesOf(rules: GiveWay, limits: readonly WeightedLimit[]): VariableLimit[] {
  const likeliestFirst = limits
    .filter((limit) => rules.rank(limit) < Infinity)
    .map((limit) => ({
      limit,
      rank: rankAsChoice(rules, limit),
      pull: limit.weight * toDouble(rules.size(limit)),
    }))
    .sort((a, b) => a.rank - b.rank || b.pull - a.pull)
    .map(({ limit }) => limit);
  return [
    ...groupedBy(likeliestFirst, (limit) => rules.kindOf(limit) === "identity").values(),
  ].flatMap((some) =>
    inTurns(groupedBy(some, (limit) => namedLimit(rules.model, limit).family).values()),
  );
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
