import { isGlob } from "../../model/glob";
import { groupedBy } from "../../numeric/groups";

/** Positions, ascending, with a glob that matches just their names if there are two or more. */
export interface Group {
  readonly glob: string;
  readonly members: readonly number[];
}

/**
 * The next piece of a name: Pyomo's wrapper or leading separators, then a number, a word up to the
 * number that ends it, or a whole word with its separator.
 */
const PIECE =
  /(?:^[cr]_[elu]_)?[_.,#$:\s-]*(?:\d+(?:[_.,#$:\s-]|$)|[^_.,#$:\s-]*?[^_.,#$:\s\d-](?=\d+(?:[_.,#$:\s-]|$))|[^_.,#$:\s-]*.?)/suy;
const ENDS_IN_SEPARATOR = /[_.,#$:\s-]$/;

/** A piece belongs to the stem if it takes few values, each in many names: `max_wind_0`. */
const MOST_STEMS = 16;
const LEAST_NAMES_TO_A_STEM = 12;

/**
 * Groups names without brackets, such as `balance_17`, `ohm12` or `Route_Oslo_Bergen`, by reading
 * them piece by piece up to the first that looks like an index. `heads` start the other names.
 */
export function foldWords(
  names: readonly string[],
  positions: readonly number[],
  heads: readonly string[],
): Group[] {
  const starting = prefixSearch([...positions.map((position) => names[position]), ...heads]);
  const isHead = new Set(heads);
  const groups: Group[] = [];
  const pending: { stem: string; members: readonly number[] }[] = [];
  if (positions.length > 0) pending.push({ stem: "", members: positions });

  /** `c1` to `c99` beside `cost` are `c?` and `c??`. Returns the members that this leaves. */
  const foldByDigits = (stem: string, members: readonly number[]): readonly number[] => {
    const digitsOf = (name: string): number =>
      /^\d+$/.test(name.slice(stem.length)) ? name.length - stem.length : 0;
    const others = starting(stem).filter((name) => digitsOf(name) === 0);
    const lengthOf = (name: string): number => Array.from(name.slice(stem.length)).length;
    const isMet = (digits: number): boolean =>
      others.some((name) =>
        isHead.has(name) ? lengthOf(name) <= digits : lengthOf(name) === digits,
      );
    const byDigits = groupedBy(members, (position) => digitsOf(names[position]));
    if ([...byDigits.keys()].some((digits) => digits === 0 || isMet(digits))) return members;
    byDigits.forEach((alike, digits) =>
      groups.push({ glob: stem + "?".repeat(digits), members: alike }),
    );
    return [];
  };

  for (let next; (next = pending.pop());) {
    const { stem } = next;
    let { members } = next;
    if (members.length === 1 || isGlob(stem)) {
      for (const position of members) groups.push({ glob: stem, members: [position] });
      continue;
    }
    const isIndex = stem !== "" && indexFollows(names, stem, members);
    if (isIndex && starting(stem).length === members.length) {
      groups.push({ glob: `${stem}*`, members });
      continue;
    }
    if (isIndex) members = foldByDigits(stem, members);
    const step = (position: number): string => {
      const piece = pieceAt(names[position], stem.length);
      return isIndex && /^\d/.test(piece) ? piece[0] : piece;
    };
    groupedBy(members, step).forEach((alike, piece) => {
      if (piece !== "") pending.push({ stem: stem + piece, members: alike });
      else for (const position of alike) groups.push({ glob: stem, members: [position] });
    });
  }
  return groups;
}

function indexFollows(names: readonly string[], stem: string, members: readonly number[]): boolean {
  const pieces = new Set<string>();
  const isApart = ENDS_IN_SEPARATOR.test(stem);
  for (const position of members) {
    const piece = pieceAt(names[position], stem.length);
    if (piece.endsWith(",") || (isApart && /^\d+\D?$/.test(piece))) return true;
    if (pieces.add(piece).size > MOST_STEMS) return true;
  }
  return pieces.size > 1 && members.length < pieces.size * LEAST_NAMES_TO_A_STEM;
}

function pieceAt(name: string, start: number): string {
  PIECE.lastIndex = start;
  return PIECE.exec(name)?.[0] ?? "";
}

/** Finds the texts that start with a prefix, by bisection. */
function prefixSearch(texts: string[]): (prefix: string) => string[] {
  texts.sort();
  const firstWhere = (holds: (text: string) => boolean): number => {
    let [low, high] = [0, texts.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (holds(texts[middle])) high = middle;
      else low = middle + 1;
    }
    return low;
  };
  return (prefix) =>
    texts.slice(
      firstWhere((text) => text >= prefix),
      firstWhere((text) => text > prefix && !text.startsWith(prefix)),
    );
}
