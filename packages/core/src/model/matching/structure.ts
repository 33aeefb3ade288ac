import type { Model } from "../model";
import type { AxisMatch } from "./pairs";

/** How many matched rows differ in their sense, columns in being integer, and entries in being 0. */
export function structuralDifferences(
  first: Model,
  second: Model,
  { rows, columns }: Record<"rows" | "columns", AxisMatch>,
): Record<"senses" | "integers" | "entries", number> {
  const found = { senses: 0, integers: 0, entries: 0 };
  rows.inSecond.forEach((theirs, i) => {
    if (theirs >= 0 && senseOf(first, i) !== senseOf(second, theirs)) found.senses++;
  });
  // A model that was read as its relaxation does not say which were integer.
  const sayIntegers = first.integers !== undefined && second.integers !== undefined;
  const [ourIntegers, theirIntegers] = [new Set(first.integers), new Set(second.integers)];
  columns.inSecond.forEach((theirs, j) => {
    if (theirs < 0) return;
    if (sayIntegers && ourIntegers.has(j) !== theirIntegers.has(theirs)) found.integers++;
    const unmet = new Set(rowsOf(first, j).map((i) => rows.inSecond[i]));
    for (const i of rowsOf(second, theirs)) if (!unmet.delete(i)) found.entries++;
    found.entries += unmet.size;
  });
  return found;
}

export function senseOf({ rowLower, rowUpper }: Model, i: number): string {
  const [lower, upper] = [rowLower.values[i], rowUpper.values[i]];
  return lower === upper ? "=" : (lower > -Infinity ? "≥" : "") + (upper < Infinity ? "≤" : "");
}

function rowsOf({ matrix: { start, index } }: Model, j: number): Int32Array {
  return index.subarray(start[j], start[j + 1]);
}
