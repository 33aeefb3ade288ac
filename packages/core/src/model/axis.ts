import { GlobSearch, isGlob } from "./glob";
import type { Model } from "./model";
import { ownColumnNames, ownRowNames, spellingsOf } from "./own-names";

export type AxisKind = "row" | "column";

/** What reports call the column of right-hand sides. */
export const RHS_NAME = "RHS";
/** What reports and rules call the row of bounds. */
export const BOUND_NAME = "bound";
/** Before a column's name, it names the column's bounds alone. */
export const BOUND_PREFIX = `${BOUND_NAME}:`;

/** What a report puts for the part of a long name that it leaves out. */
const ELLIPSIS = "…";

/** One spelling of the names of the rows, or of the columns. All positions come in ascending order. */
class NameList {
  private readonly positions = new Map<string, number | number[]>();
  private readonly globs: GlobSearch;

  constructor(readonly names: readonly string[]) {
    this.globs = new GlobSearch(names);
    names.forEach((name, position) => {
      const earlier = this.positions.get(name);
      if (Array.isArray(earlier)) earlier.push(position);
      else this.positions.set(name, earlier === undefined ? position : [earlier, position]);
    });
  }

  /** Names that look alike are alike, whether an accent is its own character or not. */
  exactly(name: string): readonly number[] {
    const { positions } = this;
    const found =
      positions.get(name) ??
      positions.get(name.normalize("NFC")) ??
      positions.get(name.normalize("NFD"));
    return typeof found === "number" ? [found] : (found ?? []);
  }

  matching(glob: string): readonly number[] {
    return isGlob(glob) ? this.globs.matching(glob) : [];
  }

  /** A name that the list has is never read as a glob. */
  named(text: string): readonly number[] {
    const exact = this.exactly(text);
    return exact.length > 0 ? exact : this.matching(text);
  }
}

/** Finds rows, or columns, by the names in the file, and failing that by the modeller's own. */
export class Axis extends NameList {
  private ownList?: NameList;

  constructor(
    names: readonly string[],
    private readonly findOwnNames: () => readonly string[],
  ) {
    super(names);
  }

  /** The names as the modeller knows them; see own-names.ts. */
  get own(): NameList {
    return (this.ownList ??= new NameList(this.findOwnNames()));
  }

  /** The one position that a name stands for, in any spelling. It is never read as a glob. */
  find(name: string): number | undefined {
    const exact = this.exactly(name);
    const found = exact.length > 0 || isGlob(name) ? exact : this.respelled(name);
    return found.length === 1 ? found[0] : undefined;
  }

  /** What a name or a glob stands for that fits nothing as the file spells it. */
  respelled(text: string): readonly number[] {
    for (const spelling of spellingsOf(text)) {
      for (const list of [this.own, this]) {
        const found = list.named(spelling);
        if (found.length > 0) return found;
      }
    }
    if (!text.includes(ELLIPSIS)) return [];
    const glob = text.replaceAll(ELLIPSIS, "*");
    const found = this.matching(glob).length > 0 ? this.matching(glob) : this.respelled(glob);
    // A shortened name must not turn into several.
    return isGlob(text) || found.length === 1 ? found : [];
  }
}

const axes = new WeakMap<readonly string[], Axis>();

/** Kept with the list of names, which the models derived from one another share. */
export function axisOf(model: Model, kind: AxisKind): Axis {
  const [names, ownNames] =
    kind === "row" ? [model.rowNames, ownRowNames] : [model.colNames, ownColumnNames];
  const axis = axes.get(names) ?? new Axis(names, () => ownNames(model));
  axes.set(names, axis);
  return axis;
}

/** Splits `row:NAME`, `col:NAME` or `column:NAME`. */
export function splitPrefix(text: string): { kind?: AxisKind; name: string } {
  const prefix = /^(row|col|column):/.exec(text);
  if (!prefix) return { name: text };
  return { kind: prefix[1] === "row" ? "row" : "column", name: text.slice(prefix[0].length) };
}
