import { scalarAt } from "../../numeric/literals/numbers";
import { addScalars, multiplyScalars, type Scalar } from "../../numeric/literals/scalars";
import { isConstantColumn } from "../constant-column";
import type { Model } from "../model";

/** The objective's whole constant, with the columns and rows that do nothing but state it. */
export function constantOf(model: Model): {
  value: Scalar;
  columns: Set<number>;
  rows: Set<number>;
} {
  const { start, index, value: entries } = model.matrix;
  const [columns, rows] = [new Set<number>(), new Set<number>()];
  let value = model.offset;
  for (let j = 0; j < model.colNames.length; j++) {
    if (!isConstantColumn(model, j) || start[j + 1] > start[j] + 1) continue;
    const row = start[j + 1] > start[j] ? index[start[j]] : undefined;
    const isAlone = index.indexOf(row ?? -1) === index.lastIndexOf(row ?? -1);
    if (row !== undefined && !(isAlone && entries.values[start[j]] === 1)) continue;
    const [lower, upper] =
      row === undefined
        ? [scalarAt(model.colLower, j), scalarAt(model.colUpper, j)]
        : [scalarAt(model.rowLower, row), scalarAt(model.rowUpper, row)];
    if (lower !== upper) continue;
    value = addScalars(value, multiplyScalars(scalarAt(model.cost, j), lower));
    columns.add(j);
    if (row !== undefined) rows.add(row);
  }
  return { value, columns, rows };
}
