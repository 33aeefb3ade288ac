// The conflicts of a repair. Those whose changes are in the same families are told once.
import type { NamedLimit, Repair, RepairChange, RepairConflict } from "@lpsens/core";
import { groupedBy, inTurns } from "@lpsens/core/internal";
import { note, paragraph, type Block, type Layout } from "../blocks";
import { changeTable } from "../limit-changes";
import { familyList, nameList, shortName } from "../names";

export interface LikeConflicts {
  readonly conflicts: readonly RepairConflict[];
  /** Those of all of them, the largest share first. */
  readonly changes: readonly RepairChange[];
  /** For the first of them: its own changes, and the other limits that would do alone. */
  readonly first: readonly RepairChange[];
  readonly instead: readonly RepairChange[];
}

export function likeConflicts({
  conflicts = [],
  changes = [],
  alone = [],
}: Repair): LikeConflicts[] {
  const changesOf = groupedBy(changes, ({ conflict = 0 }) => conflicts[conflict]?.like);
  const aloneIn = groupedBy(alone, ({ conflict }) => conflict);
  return Array.from(
    groupedBy(conflicts, ({ like }) => like),
    ([k, alike]) => {
      const all = (changesOf.get(k) ?? []).toSorted((a, b) => b.share - a.share);
      const first = all.filter(({ conflict }) => conflict === k);
      const isTheRepair = ({ name, side }: RepairChange): boolean =>
        first.length === 1 && name === first[0].name && side === first[0].side;
      const others = (aloneIn.get(k) ?? []).filter((change) => !isTheRepair(change));
      return { conflicts: alike, changes: all, first, instead: eachFamilyFirst(others) };
    },
  );
}

/** So that a list which is cut short still names every family. */
export function eachFamilyFirst(changes: readonly RepairChange[]): RepairChange[] {
  return inTurns(groupedBy(changes, ({ family }) => family).values());
}

/** In bytes. */
const ROOM_FOR_FAMILIES = 330;

/** Such as `co2, 12 of demand(*) and 40 more`, in the order of the limits. */
export function limitsInWords(limits: readonly NamedLimit[]): string {
  const distinct = [...new Map(limits.map((limit) => [limit.name, limit])).values()];
  if (distinct.length <= 4)
    return nameList(
      distinct.map(({ name }) => name),
      undefined,
      ROOM_FOR_FAMILIES,
    );
  const families = Array.from(
    groupedBy(distinct, ({ family }) => family),
    ([family, [first, ...more]]) =>
      more.length > 0
        ? { label: family, count: more.length + 1, size: first.familySize }
        : { label: first.name, count: 1, size: 1 },
  );
  return familyList(families, distinct.length, ROOM_FOR_FAMILIES);
}

/** @param most How many lines each table has. */
export function conflictBlocks(
  { conflicts, changes, first, instead }: LikeConflicts,
  most: number,
  { isPage }: Layout,
): Block[] {
  const [{ needsIntegers, aloneIsComplete }] = conflicts;
  const limits = conflicts.flatMap(({ limits }) => limits);
  const isOne = conflicts.length === 1;
  const cause = needsIntegers
    ? "Whole values are part of the fault: fractions would need less."
    : isOne && limits.length === 2 && limits[0].name === limits[1].name
      ? `The lower limit of ${shortName(limits[0].name)} is above its upper one.`
      : `${limits.length > 1 ? "These cannot hold together" : "This cannot hold"}: ${limitsInWords(limits)}.`;
  const listed = (all: readonly RepairChange[], title: string): Block[] => [
    ...(most > 0 ? [changeTable(all.slice(0, most), title, isPage)] : []),
    ...(all.length > most ? [note(`And ${limitsInWords(all.slice(most))}.`)] : []),
  ];
  const which = isOne ? "" : `For the one at ${shortName(first[0].name)}, `;
  const choice =
    instead.length > 0
      ? `${instead.length > 1 ? "any one of these" : "this"} would do alone instead${aloneIsComplete ? "" : ", and others may"}:`
      : aloneIsComplete
        ? `no ${first.length > 1 ? "" : "other "}limit that may give way would do alone.`
        : `no ${first.length > 1 ? "" : "other "}limit was found that would do alone, but not all were tried.`;
  return [
    paragraph(cause),
    ...listed(eachFamilyFirst(changes), "Repaired"),
    paragraph(which ? which + choice : choice[0].toUpperCase() + choice.slice(1)),
    ...(instead.length > 0 ? listed(instead, "Instead") : []),
  ];
}
