import {
  compareLimits,
  isFiniteLimit,
  type Field,
  type Limit,
  type Vector,
} from "../../numeric/field";
import type { Matrix } from "../../numeric/sparse";
import { matrixByRows, type LinearProgram } from "./program";

/** The most (`side` 1) or the least (−1) that a row adds up to within the bounds of its columns. */
export function extremeActivity<T>(
  field: Field<T>,
  { colLower, colUpper }: LinearProgram<T>,
  { start, index, value }: Matrix<T>,
  row: number,
  side: number,
): Limit<T> {
  let extreme = field.zero;
  for (let k = start[row]; k < start[row + 1]; k++) {
    const bound = (field.sign(value[k]) === side ? colUpper : colLower)[index[k]];
    if (!isFiniteLimit(bound)) return side * Infinity;
    extreme = field.add(extreme, field.mul(bound, value[k]));
  }
  return extreme;
}

/** A Farkas certificate of a single row, whose limit is out of reach within the bounds, if there is one. */
export function infeasibleRow<T>(
  field: Field<T>,
  program: LinearProgram<T>,
): Vector<T> | undefined {
  const { rowLower, rowUpper } = program;
  const byRow = matrixByRows(field, program);
  for (let row = 0; row < rowLower.length; row++) {
    for (let side = 1; side >= -1; side -= 2) {
      const limit = (side > 0 ? rowLower : rowUpper)[row];
      if (!isFiniteLimit(limit)) continue;
      if (compareLimits(field, limit, extremeActivity(field, program, byRow, row, side)) !== side)
        continue;
      const farkas = field.vector(rowLower.length);
      farkas[row] = field.fromNumber(side);
      return farkas;
    }
  }
  return undefined;
}
