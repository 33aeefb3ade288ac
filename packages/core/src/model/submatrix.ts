import type { Model } from "./model";

/** The entries of A row by row: each one's position in A, and its column. */
interface ByRow {
  readonly start: Int32Array;
  readonly entry: Int32Array;
  readonly column: Int32Array;
}

/**
 * Finds the nonzeros where some rows and some columns meet. It walks whichever of the two has fewer
 * entries, so that thousands of rules for one row each cost no more than one rule for all rows.
 */
export class Submatrices {
  private byRow?: ByRow;
  private readonly rowCounts = new WeakMap<readonly number[], number>();
  private readonly columnCounts = new WeakMap<readonly number[], number>();

  constructor(private readonly model: Model) {}

  /** Visits each with its position in A and its column, in the order of A. Both lists ascend. */
  forEach(
    rows: readonly number[],
    columns: readonly number[],
    visit: (entry: number, column: number) => void,
  ): void {
    if (rows.length === 0 || columns.length === 0) return;
    const { start, index, value } = this.model.matrix;
    const byRow = (this.byRow ??= entriesByRow(this.model));
    const inRows = entryCount(rows, byRow.start, this.rowCounts);
    if (entryCount(columns, start, this.columnCounts) <= inRows) {
      for (const j of columns) {
        for (let k = start[j]; k < start[j + 1]; k++) {
          if (value.values[k] !== 0 && includes(rows, index[k])) visit(k, j);
        }
      }
      return;
    }
    const { entry, column } = byRow;
    const found: number[] = [];
    for (const i of rows) {
      for (let at = byRow.start[i]; at < byRow.start[i + 1]; at++) {
        if (value.values[entry[at]] !== 0 && includes(columns, column[at])) found.push(at);
      }
    }
    for (const at of found.sort((a, b) => entry[a] - entry[b])) visit(entry[at], column[at]);
  }
}

function entryCount(
  positions: readonly number[],
  start: Int32Array,
  known: WeakMap<readonly number[], number>,
): number {
  const count =
    known.get(positions) ?? positions.reduce((sum, k) => sum + start[k + 1] - start[k], 0);
  known.set(positions, count);
  return count;
}

function includes(ascending: readonly number[], wanted: number): boolean {
  let [low, high] = [0, ascending.length - 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] < wanted) low = middle + 1;
    else high = middle;
  }
  return ascending[low] === wanted;
}

function entriesByRow({ matrix, rowNames, colNames }: Model): ByRow {
  const start = new Int32Array(rowNames.length + 1);
  for (const i of matrix.index) start[i]++;
  for (let i = 0; i < rowNames.length; i++) start[i + 1] += start[i];
  const [entry, column] = [0, 1].map(() => new Int32Array(matrix.index.length));
  for (let j = 0; j < colNames.length; j++) {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const at = --start[matrix.index[k]];
      entry[at] = k;
      column[at] = j;
    }
  }
  return { start, entry, column };
}
