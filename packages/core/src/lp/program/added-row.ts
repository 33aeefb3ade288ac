import { limitVector, type Field, type Limit, type Vector } from "../../numeric/field";
import { filterEntries } from "../../numeric/sparse";
import type { LinearProgram } from "./program";

/** The program with one more row, after the others: lower ≤ entriesᵀx ≤ upper. */
export function withRow<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  entries: Vector<T>,
  lower: Limit<T>,
  upper: Limit<T>,
): LinearProgram<T> {
  const { matrix } = program;
  const row = program.rowLower.length;
  const start = matrix.start.map((k, j) => k + j);
  const index = new Int32Array(start[entries.length]).fill(row);
  const value = field.vector(index.length);
  for (let j = 0; j < entries.length; j++) {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++)
      [index[k + j], value[k + j]] = [matrix.index[k], matrix.value[k]];
    value[start[j + 1] - 1] = entries[j];
  }
  const isEntry = (i: number, j: number): boolean => i < row || field.sign(entries[j]) !== 0;
  return {
    ...program,
    matrix: filterEntries(field, { start, index, value }, isEntry),
    rowLower: limitVector(field, row + 1, (i) => (i < row ? program.rowLower[i] : lower)),
    rowUpper: limitVector(field, row + 1, (i) => (i < row ? program.rowUpper[i] : upper)),
  };
}
