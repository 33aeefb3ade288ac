import { isFiniteLimit, limitVector, type Field, type Limit } from "../../numeric/field";
import { positionsWhere, transpose } from "../../numeric/sparse";
import { restrict, type Subprogram } from "../program/blocks";
import { narrowColumn, type Polyhedron } from "./polyhedron";

/**
 * A smaller polyhedron, from some blocks, on which the kept coordinates can make just the same
 * moves. Any other coordinate is eliminated if it is in one row, or if moving it one way relaxes
 * all its rows: its range then only widens their limits.
 */
export function projectOnto<T>(
  field: Field<T>,
  face: Polyhedron<T>,
  part: Subprogram,
  kept: ReadonlySet<number>,
): Polyhedron<T> {
  const program = restrict(field, face.moves, part);
  const { matrix, rowLower, rowUpper, colLower, colUpper } = program;
  const origin = part.columns.map((p) => face.origin[p]);
  const [n, m] = [origin.length, rowLower.length];
  const byRow = transpose(field, matrix, m);
  const width = new Int32Array(m).map((_, i) => byRow.start[i + 1] - byRow.start[i]);
  // Column j is the item j, and row i the item n + i.
  const isGone = new Uint8Array(n + m);
  const isQueued = new Uint8Array(n + m).fill(1);
  const queue = positionsWhere(n + m, () => true);
  const visit = (item: number): void => {
    if (!isQueued[item] && !isGone[item]) isQueued[item] = Number(queue.push(item) > 0);
  };
  const visitColumnsOf = (i: number): void => {
    for (let k = byRow.start[i]; k < byRow.start[i + 1]; k++) visit(byRow.index[k]);
  };
  const widen = (limit: Limit<T>, entry: T, bound: Limit<T>, open: number): Limit<T> =>
    isFiniteLimit(limit) && isFiniteLimit(bound) ? field.sub(limit, field.mul(entry, bound)) : open;

  const tryColumn = (j: number): void => {
    if (kept.has(origin[j])) return;
    let [rows, isHeldDown, isHeldUp] = [0, false, false];
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const i = matrix.index[k];
      if (isGone[n + i]) continue;
      const isRising = field.sign(matrix.value[k]) > 0;
      isHeldDown ||= isFiniteLimit((isRising ? rowUpper : rowLower)[i]);
      isHeldUp ||= isFiniteLimit((isRising ? rowLower : rowUpper)[i]);
      if (++rows > 1 && isHeldDown && isHeldUp) return;
    }
    isGone[j] = 1;
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const [i, entry] = [matrix.index[k], matrix.value[k]];
      if (isGone[n + i]) continue;
      const [least, most] = field.sign(entry) > 0 ? [colLower, colUpper] : [colUpper, colLower];
      const wasTwoSided = isFiniteLimit(rowLower[i]) && isFiniteLimit(rowUpper[i]);
      rowLower[i] = widen(rowLower[i], entry, most[j], -Infinity);
      rowUpper[i] = widen(rowUpper[i], entry, least[j], Infinity);
      if (wasTwoSided && !(isFiniteLimit(rowLower[i]) && isFiniteLimit(rowUpper[i])))
        visitColumnsOf(i);
      width[i]--;
      visit(n + i);
    }
  };

  const tryRow = (i: number): void => {
    if (width[i] > 1 && (isFiniteLimit(rowLower[i]) || isFiniteLimit(rowUpper[i]))) return;
    isGone[n + i] = 1;
    visitColumnsOf(i);
    for (let k = byRow.start[i]; k < byRow.start[i + 1] && width[i] === 1; k++) {
      if (!isGone[byRow.index[k]])
        narrowColumn(field, program, byRow.index[k], byRow.value[k], rowLower[i], rowUpper[i]);
    }
  };

  for (const item of queue) {
    isQueued[item] = 0;
    if (item < n) tryColumn(item);
    else tryRow(item - n);
  }
  const columns = positionsWhere(n, (j) => !isGone[j]);
  const rows = positionsWhere(m, (i) => !isGone[n + i]);
  const [lower, upper] = [face.outerBounds.lower, face.outerBounds.upper].map((outerBounds) =>
    limitVector(field, columns.length, (p) => outerBounds[part.columns[columns[p]]]),
  );
  return {
    moves: restrict(field, program, { columns, rows }),
    origin: columns.map((j) => origin[j]),
    outerBounds: { lower, upper },
  };
}
