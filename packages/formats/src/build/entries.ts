import type { Numbers, Scalar, SparseMatrix } from "@lpsens/core";
import { NumbersBuilder } from "@lpsens/core/internal";
import { LIMITS, tooMany } from "../limits";
import { fault } from "../text/messages";

/** An entry given again, with the value so far. */
export interface Repeat {
  readonly row: number;
  readonly column: number;
  readonly line: number;
  readonly earlier: Scalar;
  readonly later: Scalar;
}

/** Matrix entries in any order, turned into columns in linear time. */
export class Entries {
  /** Row, column and line of each entry. */
  private places = new Int32Array(3 * 64);
  private readonly values = new NumbersBuilder();

  /** `line` is 0 for input that has no lines. */
  add(row: number, column: number, value: Scalar, line: number): void {
    const at = 3 * this.values.length;
    if (at === this.places.length) this.grow(line);
    if (typeof value === "string" && this.values.textCount === LIMITS.items) {
      throw fault(tooMany("numbers too long for a double", LIMITS.items), line);
    }
    this.places[at] = row;
    this.places[at + 1] = column;
    this.places[at + 2] = line;
    this.values.push(value);
  }

  /** The matrix without zeros. `merge` gives the value of an entry that came more than once. */
  toMatrix(
    rows: number,
    columns: number,
    merge: (repeat: Repeat) => Scalar,
  ): SparseMatrix<Numbers> {
    const { places, values } = this;
    const { order, ends } = this.sortByColumn(columns);
    const start = new Int32Array(columns + 1);
    const index = new Int32Array(order.length);
    const value = new NumbersBuilder(order.length);
    const firstInRow = new Int32Array(rows).fill(-1);
    for (let column = 0, from = 0; column < columns; from = ends[column++]) {
      for (let k = from; k < ends[column]; k++) {
        const entry = order[k];
        const row = places[3 * entry];
        const first = firstInRow[row];
        if (first >= 0 && places[3 * first + 1] === column) {
          const [line, earlier, later] = [
            places[3 * entry + 2],
            values.get(first),
            values.get(entry),
          ];
          values.set(first, merge({ row, column, line, earlier, later }));
          values.set(entry, 0);
        } else firstInRow[row] = entry;
      }
      for (let k = from; k < ends[column]; k++) {
        const scalar = values.get(order[k]);
        if (scalar === 0) continue;
        index[value.length] = places[3 * order[k]];
        value.push(scalar);
      }
      start[column + 1] = value.length;
    }
    const kept = value.length < index.length ? index.slice(0, value.length) : index;
    return { start, index: kept, value: value.finish() };
  }

  /** A stable counting sort. */
  private sortByColumn(columns: number): { order: Int32Array; ends: Int32Array } {
    const { places } = this;
    const order = new Int32Array(this.values.length);
    const ends = new Int32Array(columns + 1);
    for (let entry = 0; entry < order.length; entry++) ends[places[3 * entry + 1] + 1]++;
    for (let column = 0; column < columns; column++) ends[column + 1] += ends[column];
    for (let entry = 0; entry < order.length; entry++) order[ends[places[3 * entry + 1]]++] = entry;
    return { order, ends };
  }

  private grow(line: number): void {
    const count = this.values.length;
    if (count === LIMITS.entries) throw fault(tooMany("matrix entries", LIMITS.entries), line);
    const grown = new Int32Array(3 * Math.min(2 * count, LIMITS.entries));
    grown.set(this.places);
    this.places = grown;
  }
}
