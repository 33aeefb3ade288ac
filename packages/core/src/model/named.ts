// What the lists of names in options stand for. Each entry is tried as a name in the file, then as
// a glob over those, and only then in the modeller's own spelling.
import { axisOf, BOUND_PREFIX, RHS_NAME, splitPrefix, type Axis, type AxisKind } from "./axis";
import { refuseAt } from "./errors";
import { isGlob } from "./glob";
import type { Model } from "./model";
import { quote, suggestion } from "./suggest";

/** Some of a model's data. */
export interface NamedData {
  /** All right-hand sides, by the word `RHS`, or all costs, by the objective's name. */
  readonly parts: Set<"b" | "c">;
  readonly rows: Set<number>;
  readonly columns: Set<number>;
  /** The columns of which only the bounds are meant, by `bound:NAME`. */
  readonly bounds: Set<number>;
}

/**
 * The columns that names and globs stand for, each with or without `col:`, in the model's order.
 *
 * @param option The path that an error names.
 * @throws InputError if an entry matches nothing.
 */
export function namedColumns(model: Model, entries: readonly string[], option: string): number[] {
  const columns = new Set<number>();
  for (const entry of checkedList(entries, option)) {
    const { kind, name } = splitPrefix(entry);
    const exact = axisOf(model, "column").exactly(entry);
    const bare = kind === "column" ? name : entry;
    for (const j of exact.length > 0 ? exact : columnsOf(model, bare, option)) columns.add(j);
  }
  return [...columns].sort((a, b) => a - b);
}

/**
 * The same among rows and columns. An entry takes in whatever it fits, unless it starts with
 * `row:`, `col:` or `bound:`.
 */
export function namedData(model: Model, entries: readonly string[], option: string): NamedData {
  const data: NamedData = {
    parts: new Set(),
    rows: new Set(),
    columns: new Set(),
    bounds: new Set(),
  };
  const add = (kinds: readonly AxisKind[], find: (axis: Axis) => readonly number[]): boolean => {
    const found = kinds.map((kind) => find(axisOf(model, kind)));
    kinds.forEach((kind, k) => found[k].forEach((position) => data[`${kind}s`].add(position)));
    return found.some(({ length }) => length > 0);
  };
  const both = ["row", "column"] as const;
  for (const entry of checkedList(entries, option)) {
    const { kind, name } = splitPrefix(entry);
    const kinds = kind ? [kind] : both;
    // The prefix is tried first, so that `row:` and a row's name always means that row.
    if (add(kinds, (axis) => axis.exactly(name))) continue;
    if (kind && add(both, (axis) => axis.exactly(entry))) continue;
    if (kind !== "column" && name === model.objectiveName) data.parts.add("c");
    else if (kind !== "row" && name.toUpperCase() === RHS_NAME) data.parts.add("b");
    else if (add(kinds, (axis) => axis.matching(name))) continue;
    else if (entry.startsWith(BOUND_PREFIX)) {
      for (const j of columnsOf(model, entry.slice(BOUND_PREFIX.length), option))
        data.bounds.add(j);
    } else if (!add(kinds, (axis) => axis.respelled(name))) {
      refuseAt(option, nothingMatches(model, kinds, name));
    }
  }
  return data;
}

/** The reason to refuse a name, with the nearest that would do. */
export function nothingMatches(
  model: Model,
  kinds: readonly AxisKind[],
  name: string,
  otherWords: readonly string[] = [],
): string {
  const axes = kinds.map((kind) => axisOf(model, kind));
  const inFile = axes.flatMap(({ names }) => names);
  const own = axes.flatMap((axis) => axis.own.names);
  // A glob is far from every whole name, and near to that of a family.
  const families = isGlob(name) ? new Set(own.map((each) => each.replace(/\(.*\)$/s, "(*)"))) : [];
  const hint = suggestion(name, inFile, own, families, otherWords);
  return `no ${kinds.join(" or ")} matches ${quote(name)}${hint}`;
}

function columnsOf(model: Model, text: string, option: string): readonly number[] {
  const axis = axisOf(model, "column");
  const inFile = axis.named(text);
  const found = inFile.length > 0 ? inFile : axis.respelled(text);
  return found.length > 0 ? found : refuseAt(option, nothingMatches(model, ["column"], text));
}

function checkedList(entries: readonly string[], option: string): readonly string[] {
  const isList: boolean = Array.isArray(entries);
  if (isList && entries.every((entry) => typeof entry === "string")) return entries;
  refuseAt(option, "expected a list of names");
}
