import type { FamilyCount } from "@lpsens/core";
import { number } from "../numbers";
import { printable } from "../printable";

// Sizes are in bytes, since they keep a default report under 5 KB whatever its names.
const LONGEST_NAME = 72;
const LONGEST_LIST = 200;
const MOST_LISTED = 12;

/** Up to this many names are spelled out even if one family covers them. */
const FEW = 6;

export function bytes(text: string): number {
  return new TextEncoder().encode(text).length;
}

const shownBytes = (text: string): number => bytes(printable(text));

/** A long name without its middle: the stem at its start and the index at its end say the most. */
export function shortName(name: string, most = LONGEST_NAME): string {
  if (shownBytes(name) <= most) return name;
  const within = (letters: string[]): string[] => {
    let room = (most - bytes("…")) / 2;
    return letters.slice(0, most).filter((letter) => (room -= shownBytes(letter)) >= 0);
  };
  const letters = [...name];
  return [...within(letters), "…", ...within(letters.reverse()).reverse()].join("");
}

/**
 * Names that stand together, each without the words that most of them share. So they still differ
 * where they did: `SinkDSMDIW…invest(…diw_0)` beside `SinkDSMDLR…invest(…dlr_0)`.
 */
export function shortNames(names: readonly string[], most: number | readonly number[]): string[] {
  const wordsOf = (name: string): string[] => name.match(WORD) ?? [];
  const sharing = new Map<string, number>();
  for (const name of new Set(names))
    for (const word of new Set(wordsOf(name))) sharing.set(word, (sharing.get(word) ?? 0) + 1);
  return names.map((name, k) => {
    const room = typeof most === "number" ? most : most[k];
    const words = wordsOf(name);
    const shown = (): string => words.join("").replace(/…+/g, "…");
    const inner = [...words.keys()]
      .slice(1, -1)
      .filter((at) => /^\p{L}{2}/u.test(words[at]) && (sharing.get(words[at]) ?? 0) > 1)
      .sort(
        (a, b) =>
          (sharing.get(words[b]) ?? 0) - (sharing.get(words[a]) ?? 0) ||
          words[b].length - words[a].length,
      );
    for (const at of inner) if (shownBytes(shown()) > room) words[at] = "…";
    return shortName(shown(), room);
  });
}

/** A word with the underscore after it, as in `InvestmentBlock_invest`, a number, or any other sign. */
const WORD = /\p{Lu}?\p{Ll}+_?|\p{Lu}+(?!\p{Ll})_?|\d+|./gsu;

/**
 * `a, b and c`, or for many names their families: `12 of demand(*), all 6 of cap_* and 3 more`.
 * Without `families`, a long list is only cut short.
 *
 * @param longest In bytes. The first name is shown in any case.
 */
export function nameList(
  names: readonly string[],
  families?: readonly FamilyCount[],
  longest = LONGEST_LIST,
): string {
  const items = families && readsBetter(families, names, longest) ? families : names.map(alone);
  return familyList(items, names.length, longest);
}

/** The families of `total` names, in their order and as far as there is room. */
export function familyList(items: readonly FamilyCount[], total: number, longest: number): string {
  const shown: string[] = [];
  let [rest, room] = [total, longest];
  for (const item of items.slice(0, items.length > MOST_LISTED ? MOST_LISTED - 2 : undefined)) {
    const text = counted(item);
    if ((room -= shownBytes(text) + 2) < -2 && shown.length > 0) break;
    shown.push(text);
    rest -= item.count;
  }
  return andList(rest > 0 ? [...shown, `${number(rest)} more`] : shown);
}

/** `a, b and c`. */
export function andList(items: readonly string[]): string {
  const last = items.at(-1) ?? "";
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${last}` : last;
}

/** Names are kept while they fit, or where a few of them say more than `78 of C*` or `2 of h2o_*`. */
function readsBetter(
  families: readonly FamilyCount[],
  names: readonly string[],
  longest: number,
): boolean {
  if (families.every(({ count, size }) => count === size) && names.length > FEW) return true;
  const fit = (some: readonly string[]): boolean =>
    some.length <= MOST_LISTED && shownBytes(some.join(", ")) <= longest;
  const foldsWell = families.length > 1 && 2 * families.length <= names.length;
  return !fit(foldsWell ? names : names.slice(0, MOST_LISTED));
}

function alone(label: string): FamilyCount {
  return { label, count: 1, size: 1 };
}

function counted({ label, count, size }: FamilyCount): string {
  const name = shortName(label);
  if (count === 1) return name;
  if (count === 2 && size === 2) return `both of ${name}`;
  return `${count === size ? "all " : ""}${number(count)} of ${name}`;
}

export interface Member {
  readonly name: string;
  readonly family: string;
  readonly familySize: number;
}

/** `nameList` for names that each come with their family. */
export function foldedList(members: readonly Member[]): string {
  const found = new Map<string, FamilyCount>();
  for (const { name, family, familySize } of members) {
    const count = (found.get(family)?.count ?? 0) + 1;
    found.set(family, {
      label: count > 1 ? family : name,
      count,
      size: count > 1 ? familySize : 1,
    });
  }
  return nameList(
    members.map(({ name }) => name),
    [...found.values()].sort((a, b) => b.count - a.count),
  );
}
