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
  /** For the first of them that leaves a choice: its own changes, and the other limits that would do alone. */
  readonly first: readonly RepairChange[];
  readonly instead: readonly RepairChange[];
  /** Whether no other limit would. */
  readonly isComplete: boolean;
}

export function likeConflicts({
  conflicts = [],
  changes = [],
  alone = [],
}: Repair): LikeConflicts[] {
  const largestFirst = changes.toSorted((a, b) => b.share - a.share);
  const changesIn = groupedBy(largestFirst, ({ conflict }) => conflict);
  const changesLike = groupedBy(largestFirst, ({ conflict = 0 }) => conflicts[conflict]?.like);
  const aloneIn = groupedBy(alone, ({ conflict }) => conflict);
  const insteadIn = (k: number): RepairChange[] => {
    const [only, second] = changesIn.get(k) ?? [];
    return (aloneIn.get(k) ?? []).filter(
      ({ name, side }) => second || name !== only.name || side !== only.side,
    );
  };
  return Array.from(
    groupedBy([...conflicts.keys()], (k) => conflicts[k].like),
    ([like, alike]) => {
      const k = alike.find((each) => insteadIn(each).length > 0) ?? like;
      return {
        conflicts: alike.map((each) => conflicts[each]),
        changes: changesLike.get(like) ?? [],
        first: changesIn.get(k) ?? [],
        instead: insteadIn(k),
        // That there is no choice is said of them all.
        isComplete: (k === like && insteadIn(k).length === 0 ? alike : [k]).every(
          (each) => conflicts[each].aloneIsComplete,
        ),
      };
    },
  );
}

/** To break a balance is a choice worth a line only where there is no other. */
export function bestChoices(instead: readonly RepairChange[]): readonly RepairChange[] {
  const others = instead.filter(({ isIdentity }) => !isIdentity);
  return others.length > 0 ? others : instead;
}

/** So that a list which is cut short still names every family. */
export function eachFamilyFirst(changes: readonly RepairChange[]): RepairChange[] {
  return inTurns(groupedBy(changes, ({ family }) => family).values());
}

/** In bytes. */
const ROOM_FOR_FAMILIES = 330;
const ROOM_FOR_REST = 180;

/** Such as `co2, 12 of demand(*) and 40 more`, in the order of the limits. */
export function limitsInWords(limits: readonly NamedLimit[], room = ROOM_FOR_FAMILIES): string {
  const distinct = [...new Map(limits.map((limit) => [limit.name, limit])).values()];
  if (distinct.length <= 3)
    return nameList(
      distinct.map(({ name }) => name),
      undefined,
      room,
    );
  const families = Array.from(
    groupedBy(distinct, ({ family }) => family),
    ([family, [first, ...more]]) =>
      more.length > 0
        ? { label: family, count: more.length + 1, size: first.familySize }
        : { label: first.name, count: 1, size: 1 },
  );
  return familyList(families, distinct.length, room);
}

/** @param most How many lines each table has. */
export function conflictBlocks(group: LikeConflicts, most: number, { isPage }: Layout): Block[] {
  const listed = (
    all: readonly RepairChange[],
    worthLines: readonly RepairChange[],
    title: string,
  ): Block[] => {
    const shown = new Set(eachFamilyFirst(worthLines).slice(0, most));
    const rest = all.filter((change) => !shown.has(change));
    if (shown.size === 0) return [];
    return [
      changeTable(
        all.filter((change) => shown.has(change)),
        title,
        isPage,
      ),
      ...(rest.length > 0 ? [note(`And ${limitsInWords(rest, ROOM_FOR_REST)}.`)] : []),
    ];
  };
  const { changes, instead } = group;
  if (most === 0) return [paragraph(cause(group))];
  return [
    paragraph(cause(group)),
    ...listed(changes, changes, "Repaired"),
    paragraph(choice(group)),
    ...listed(instead, bestChoices(instead), "Instead"),
  ];
}

function cause({ conflicts }: LikeConflicts): string {
  const limits = conflicts.flatMap(({ limits }) => limits);
  if (conflicts.every(({ needsIntegers }) => needsIntegers))
    return "Whole values are part of the fault: fractions would need less.";
  if (conflicts.every(({ limits: [a, b, more] }) => b && !more && a.name === b.name))
    return `The lower limit is above the upper one in ${limitsInWords(limits)}.`;
  const isEachAlone = conflicts.every(({ limits }) => limits.length === 1);
  const these = !isEachAlone
    ? "These cannot hold together"
    : limits.length > 1
      ? "None of these can hold"
      : "This cannot hold";
  return `${these}: ${limitsInWords(limits)}.`;
}

function choice({ conflicts, changes, first, instead, isComplete }: LikeConflicts): string {
  if (instead.length === 0) {
    const none = changes.length > conflicts.length ? "No single limit" : "No other limit";
    return isComplete
      ? `${none} that may give way would do instead.`
      : `${none} was found that would do instead, but not all were tried.`;
  }
  const these = instead.length > 1 ? "any one of these" : "this";
  const which = conflicts.length > 1 ? `For the one at ${shortName(first[0].name)}` : "Instead";
  return `${which}, ${these} would do alone${isComplete ? "" : ", and others may"}:`;
}
