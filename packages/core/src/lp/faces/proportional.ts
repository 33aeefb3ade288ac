import { limitSign, type Field } from "../../numeric/field";
import { ProgramBuilder } from "../program/builder";
import { matrixByRows, withOwnBounds, type LinearProgram } from "../program/program";
import { narrowColumn } from "./polyhedron";
import { addTerm } from "./terms";

/** A program in which each column stands for all those that move in proportion to it. */
export interface Merged<T> {
  readonly moves: LinearProgram<T>;
  /** Column j of the original moves by `ratio[j]` times the move of `columnOf[j]`. */
  readonly columnOf: readonly number[];
  readonly ratio: readonly T[];
}

/**
 * On a polyhedron through the origin, an equation of two columns fixes their ratio, as along a
 * pathway of reactions. Such columns share a column, and so the LPs for their ends.
 */
export function mergeProportional<T>(field: Field<T>, moves: LinearProgram<T>): Merged<T> {
  const columnOf = Array.from(moves.cost, (_, j) => j);
  const ratio = columnOf.map(() => field.one);
  for (let step; (step = mergeOnce(field, moves)); { moves } = step) {
    for (let j = 0; j < ratio.length; j++) {
      ratio[j] = field.mul(ratio[j], step.ratio[columnOf[j]]);
      columnOf[j] = step.columnOf[columnOf[j]];
    }
  }
  return { moves, columnOf, ratio };
}

/** Merges disjoint pairs, so that a chain takes logarithmically many passes. */
function mergeOnce<T>(field: Field<T>, moves: LinearProgram<T>): Merged<T> | undefined {
  const { matrix, rowLower, rowUpper } = moves;
  const { start, index, value } = matrixByRows(field, moves);
  const leader = Array.from(moves.cost, (_, j) => j);
  const ratio = leader.map(() => field.one);
  const leads = new Uint8Array(leader.length);
  const bounds = withOwnBounds(moves);
  for (let i = 0; i < rowLower.length; i++) {
    if (start[i + 1] - start[i] !== 2) continue;
    if (limitSign(field, rowLower[i]) !== 0 || limitSign(field, rowUpper[i]) !== 0) continue;
    const [a, b] = leads[index[start[i] + 1]] ? [start[i] + 1, start[i]] : [start[i], start[i] + 1];
    const [kept, gone] = [index[a], index[b]];
    if (leader[kept] !== kept || leader[gone] !== gone || leads[gone]) continue;
    [leader[gone], leads[kept]] = [kept, 1];
    ratio[gone] = field.neg(field.div(value[a], value[b]));
    narrowColumn(field, bounds, kept, ratio[gone], moves.colLower[gone], moves.colUpper[gone]);
  }
  if (!leads.includes(1)) return undefined;

  const sums: Map<number, T>[] = [];
  leader.forEach((kept, j) => {
    const sum = (sums[kept] ??= new Map());
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++)
      addTerm(field, sum, matrix.index[k], field.mul(ratio[j], matrix.value[k]));
  });
  const builder = new ProgramBuilder(field);
  const rowOf = new Int32Array(rowLower.length).fill(-1);
  const place = leader.map((kept, j) => {
    if (kept !== j) return -1;
    const column = builder.addColumn(field.zero, bounds.colLower[j], bounds.colUpper[j]);
    sums[j].forEach((entry, i) => {
      if (field.sign(entry) === 0) return;
      if (rowOf[i] < 0) rowOf[i] = builder.addRow(rowLower[i], rowUpper[i]);
      builder.set(rowOf[i], column, entry);
    });
    return column;
  });
  return { moves: builder.build(), columnOf: leader.map((kept) => place[kept]), ratio };
}
