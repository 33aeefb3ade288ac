import { RHS_NAME } from "../../model/axis";
import type { Model } from "../../model/model";
import { familiesOf, type Families } from "./families";

/**
 * The coefficients of one family of columns in one family of rows, or one family's right-hand
 * sides, costs or bounds. `row` and `column` are labels of families.
 */
export interface Block {
  readonly part: "A" | "b" | "c" | "bounds";
  /** Absent for costs and bounds. */
  readonly row?: string;
  /** Absent for right-hand sides. */
  readonly column?: string;
}

export interface ModelFamilies {
  readonly rows: Families;
  readonly columns: Families;
  /** False when blocks would say no more than the parts or the single data do. */
  readonly structured: boolean;
}

export function modelFamilies({ rowNames, colNames }: Model): ModelFamilies {
  const [rows, columns] = [familiesOf(rowNames), familiesOf(colNames)];
  return { rows, columns, structured: rows.structured || columns.structured };
}

/** The row and the column of a rule that names the block, as in `demand(*) / RHS`. */
export function blockLabel({ part, row, column }: Block): string {
  return `${row ?? (part === "c" ? "cost" : "bound")} / ${column ?? RHS_NAME}`;
}

/** Up to this many names that differ by a word, as `cap_wind` and `cap_solar` do, are each a group. */
const MOST_NAMED = 12;

/** The first member of each name's group, and its label. */
export interface Groups {
  readonly first: Int32Array;
  labelOf(position: number): string;
}

export function groupsOf(
  names: readonly string[],
  { labels, sizes, of }: Families,
  isStructured: boolean,
): Groups {
  const isIndexed = sizes.map((size) => isStructured && size > MOST_NAMED);
  names.forEach((name, k) => (isIndexed[of[k]] ||= isStructured && /[([{]|\d\D?$/.test(name)));
  const firsts = new Int32Array(sizes.length).fill(-1);
  const first = of.map((family, k) => {
    if (firsts[family] < 0) firsts[family] = k;
    return isIndexed[family] ? firsts[family] : k;
  });
  return { first, labelOf: (k) => (isIndexed[of[k]] ? labels[of[k]] : names[k]) };
}
