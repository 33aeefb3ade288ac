// A limit of 0 has no size to take a share of, so it gets that of the terms which it limits.
import type { Model } from "../../model/model";
import { doubles } from "../../numeric/field";
import { positionsWhere, transpose, type Matrix } from "../../numeric/sparse";

/** The typical size of each column's value, and of each row's terms. */
export interface TypicalSizes {
  readonly columns: Float64Array;
  readonly rows: Float64Array;
}

/**
 * Sizes spread through the matrix, breadth first, from the limits that x = 0 misses, such as
 * demands. Every conflict has one of those, and unlike a capacity it is never a stand-in for
 * infinity. The sizes follow any change in the units of a row or a column. Where nothing arrives,
 * a column has the size 1.
 */
export function typicalSizes(model: Model): TypicalSizes {
  const { matrix, rowLower, rowUpper, colLower, colUpper } = model;
  const m = rowLower.values.length;
  const byRows = transpose(doubles, { ...matrix, value: matrix.value.values }, m);
  const forced = rowLower.values.map((lower, i) => Math.max(lower, -rowUpper.values[i], 0));
  const widest = colLower.values.map((lower, j) =>
    Math.max(Math.abs(lower), Math.abs(colUpper.values[j])),
  );
  const sizes = colLower.values.map((lower, j) => Math.max(lower, -colUpper.values[j], 0));
  const isReached = Uint8Array.from(forced, (size) => Number(size > 0));
  const newRowsOf = (columns: readonly number[]): number[] =>
    columns.flatMap((j) =>
      [...matrix.index.subarray(matrix.start[j], matrix.start[j + 1])].filter(
        (i, k) =>
          matrix.value.values[matrix.start[j] + k] !== 0 && !isReached[i] && (isReached[i] = 1),
      ),
    );
  let rows = positionsWhere(m, (i) => forced[i] > 0).concat(
    newRowsOf(positionsWhere(sizes.length, (j) => sizes[j] > 0)),
  );
  while (rows.length > 0) {
    const found = new Map<number, number>();
    for (const i of rows) {
      const size = forced[i] || termsOf(byRows, i, sizes);
      for (let k = byRows.start[i]; k < byRows.start[i + 1]; k++) {
        const j = byRows.index[k];
        const value = Math.min(size / Math.abs(byRows.value[k]), found.get(j) ?? widest[j]);
        if (sizes[j] === 0 && value > 0 && value < Infinity) found.set(j, value);
      }
    }
    for (const [j, size] of found) sizes[j] = size;
    rows = newRowsOf([...found.keys()]);
  }
  const columns = sizes.map((size) => size || 1);
  return {
    columns,
    rows: forced.map((_, i) => termsOf(byRows, i, sizes) || termsOf(byRows, i, columns) || 1),
  };
}

/** The positive terms of a row or the negative ones, whichever are less: in x ≤ M y, that is x. */
function termsOf(
  { start, index, value }: Matrix<number>,
  row: number,
  sizes: Float64Array,
): number {
  const sums = [0, 0];
  for (let k = start[row]; k < start[row + 1]; k++)
    sums[Number(value[k] < 0)] += Math.abs(value[k]) * sizes[index[k]];
  return Math.min(sums[0], sums[1]) || Math.max(sums[0], sums[1]);
}
