// In a glob, `*` stands for any text and `?` for one character.
import { SubstringIndex } from "./substring-index";

export function isGlob(text: string): boolean {
  return text.includes("*") || text.includes("?");
}

/** Only the latest `*` is ever retried, so the time is at most the product of the two lengths. */
export function matchesGlob(glob: string, name: string): boolean {
  let [g, n, star, resume] = [0, 0, -1, 0];
  while (n < name.length) {
    if (glob[g] === "*") {
      star = g++;
      resume = n;
    } else if (glob[g] === "?") {
      g++;
      n += (name.codePointAt(n) ?? 0) > 0xffff ? 2 : 1;
    } else if (glob[g] === name[n]) {
      g++;
      n++;
    } else if (star >= 0) {
      g = star + 1;
      n = ++resume;
    } else return false;
  }
  while (glob[g] === "*") g++;
  return g === glob.length;
}

/** An index costs about as much to build as this many passes over the names. */
const SCANS_BEFORE_INDEX = 16;
/** The lengths of substring that may be indexed. A longer one is in fewer names. */
const INDEXED_LENGTHS = [16, 8, 4, 3];
/** So few names are quicker to test than to narrow down further. */
const FEW_CANDIDATES = 64;
/** Marks both ends of a name, so that `x1*` is looked for at the start alone. */
const END = "\n";

/**
 * Matches globs against one list of names. A model may have a glob for every hour of a year, so
 * after the first few, each is tested only on the names that hold its rarest piece of plain text.
 */
export class GlobSearch {
  private readonly found = new Map<string, readonly number[]>();
  private readonly indexes = new Map<number, SubstringIndex>();

  constructor(private readonly names: readonly string[]) {}

  /** The positions of the names that match, ascending. */
  matching(glob: string): readonly number[] {
    const known = this.found.get(glob);
    if (known) return known;
    const positions: number[] = [];
    for (const k of this.candidates(glob)) if (matchesGlob(glob, this.names[k])) positions.push(k);
    this.found.set(glob, positions);
    return positions;
  }

  private candidates(glob: string): Iterable<number> {
    if (this.found.size < SCANS_BEFORE_INDEX) return this.names.keys();
    let fewest: Int32Array | undefined;
    for (const piece of (END + glob + END).split(/[*?]/).sort((a, b) => b.length - a.length)) {
      const length = INDEXED_LENGTHS.find((each) => each <= piece.length);
      if (!length || (fewest && fewest.length <= FEW_CANDIDATES)) break;
      const some = this.indexOf(length).mayContain(piece);
      if (!fewest || some.length < fewest.length) fewest = some;
    }
    return fewest ?? this.names.keys();
  }

  private indexOf(length: number): SubstringIndex {
    const marked = (): string[] => this.names.map((name) => END + name + END);
    const index = this.indexes.get(length) ?? new SubstringIndex(marked(), length);
    this.indexes.set(length, index);
    return index;
  }
}
