import type { ModelMatch } from "../../model/matching/match-models";
import type { AxisMatch } from "../../model/matching/pairs";
import type { Model } from "../../model/model";
import {
  NumbersBuilder,
  scalarAt,
  tabulateNumbers,
  type Numbers,
} from "../../numeric/literals/numbers";
import type { Scalar } from "../../numeric/literals/scalars";

/**
 * The old model, followed by the rows and columns that only the new one has. Those are switched
 * off: the rows have no limits, and the columns are fixed at 0. So every model between the two has
 * the same shape, and starts from the basis of another.
 */
export interface Union {
  readonly model: Model;
  /** For each variable of the old model, and of the new, the same one here. −1 for the new model's constant. */
  readonly ofOld: Int32Array;
  readonly ofNew: Int32Array;
}

export function unionOf(old: Model, next: Model, { rows, columns }: ModelMatch): Union {
  const [m, n] = [old.rowNames.length, old.colNames.length];
  const width = n + columns.added.length;
  const [rowOf, columnOf] = [placesOf(rows, m), placesOf(columns, n)];
  const [start, index, value] = [[0], [] as number[], new NumbersBuilder()];
  const append = ({ matrix }: Model, j: number, rowFor: (row: number) => number): void => {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const row = rowFor(matrix.index[k]);
      if (row < 0) continue;
      index.push(row);
      value.push(scalarAt(matrix.value, k));
    }
  };
  for (let j = 0; j < width; j++) {
    const theirs = j < n ? columns.inSecond[j] : columns.added[j - n];
    if (j < n) append(old, j, (i) => i);
    if (theirs >= 0) append(next, theirs, (i) => (j >= n || rowOf[i] >= m ? rowOf[i] : -1));
    start.push(index.length);
  }
  const extended = (own: Numbers, added: readonly number[], at: (k: number) => Scalar): Numbers => {
    const { length } = own.values;
    return tabulateNumbers(length + added.length, (k) =>
      k < length ? scalarAt(own, k) : at(added[k - length]),
    );
  };
  const addedIntegers = (next.integers ?? []).map((j) => columnOf[j]).filter((j) => j >= n);
  const model: Model = {
    ...{ name: old.name, sense: old.sense, objectiveName: old.objectiveName, offset: old.offset },
    rowNames: old.rowNames.concat(rows.added.map((i) => next.rowNames[i])),
    colNames: old.colNames.concat(columns.added.map((j) => next.colNames[j])),
    cost: extended(old.cost, columns.added, (j) => scalarAt(next.cost, j)),
    matrix: { start: Int32Array.from(start), index: Int32Array.from(index), value: value.finish() },
    rowLower: extended(old.rowLower, rows.added, () => -Infinity),
    rowUpper: extended(old.rowUpper, rows.added, () => Infinity),
    colLower: extended(old.colLower, columns.added, () => 0),
    colUpper: extended(old.colUpper, columns.added, () => 0),
    integers: [...(old.integers ?? []), ...addedIntegers],
  };
  return {
    model,
    ofOld: new Int32Array(n + m).map((_, v) => (v < n ? v : width + v - n)),
    ofNew: Int32Array.from([...columnOf, ...rowOf.map((i) => (i < 0 ? i : width + i))]),
  };
}

function placesOf({ inFirst, added }: AxisMatch, firstAdded: number): Int32Array {
  const places = inFirst.slice();
  added.forEach((theirs, k) => (places[theirs] = firstAdded + k));
  return places;
}
