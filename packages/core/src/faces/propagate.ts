import { isFiniteLimit, type Field, type Limit, type Vector } from "../field";
import type { Matrix } from "../linalg/sparse";
import { compareLimits, limitSign, limitVector, negateLimit } from "../lp/bounds";
import type { LinearProgram } from "../solver";

/** Propagation stops after reading the matrix this many times over. */
const MOST_PASSES = 6;

/** Outer bounds on how far each variable can go: no feasible point lies beyond them. */
export interface Reach<T> {
  readonly lower: Vector<Limit<T>>;
  readonly upper: Vector<Limit<T>>;
}

/**
 * Interval propagation on a polyhedron that contains the origin. Every sum then has terms of one
 * sign, so doubles lose nothing to cancellation and a zero is a true zero.
 */
export function propagate<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  byRow: Matrix<T>,
): Reach<T> {
  const { matrix, rowLower, rowUpper } = program;
  const lower = program.colLower.slice();
  const upper = program.colUpper.slice();
  const queue = Array.from({ length: rowLower.length }, (_, row) => row);
  const queued = new Uint8Array(rowLower.length).fill(1);
  const after = limitVector(field, lower.length + 1, () => field.zero);
  const add = (a: Limit<T>, b: Limit<T>): Limit<T> =>
    isFiniteLimit(a) && isFiniteLimit(b) ? field.add(a, b) : Infinity;

  /** With side × (row activity) ≤ room: how much entry k can give to the others. */
  const relief = (k: number, side: number): Limit<T> => {
    const bound = (field.sign(byRow.value[k]) === side ? lower : upper)[byRow.index[k]];
    return isFiniteLimit(bound) ? field.abs(field.mul(bound, byRow.value[k])) : Infinity;
  };

  const tighten = (column: number, direction: number, distance: T): void => {
    const bounds = direction > 0 ? upper : lower;
    const old = direction > 0 ? bounds[column] : negateLimit(field, bounds[column]);
    if (compareLimits(field, distance, old) >= 0) return;
    bounds[column] = direction > 0 ? distance : field.neg(distance);
    if (compareLimits(field, field.add(distance, distance), old) > 0) return;
    for (let k = matrix.start[column]; k < matrix.start[column + 1]; k++) {
      if (!queued[matrix.index[k]]) queue.push(matrix.index[k]);
      queued[matrix.index[k]] = 1;
    }
  };

  const useLimit = (row: number, side: number, room: Limit<T>): void => {
    if (!isFiniteLimit(room)) return;
    const first = byRow.start[row];
    const length = byRow.start[row + 1] - first;
    after[length] = field.zero;
    for (let p = length - 1, open = 0; p >= 0; p--) {
      const own = relief(first + p, side);
      if (own === Infinity && ++open > 1) return;
      after[p] = add(after[p + 1], own);
    }
    let before: Limit<T> = room;
    for (let p = 0; p < length && before !== Infinity; p++) {
      const entry = byRow.value[first + p];
      const share = add(before, after[p + 1]);
      if (isFiniteLimit(share)) {
        tighten(
          byRow.index[first + p],
          side * field.sign(entry),
          field.div(share, field.abs(entry)),
        );
      }
      before = add(before, relief(first + p, side));
    }
  };

  for (let at = 0, work = MOST_PASSES * byRow.index.length; at < queue.length && work > 0; at++) {
    const row = queue[at];
    queued[row] = 0;
    work -= byRow.start[row + 1] - byRow.start[row];
    useLimit(row, 1, rowUpper[row]);
    useLimit(row, -1, negateLimit(field, rowLower[row]));
  }
  return { lower, upper };
}

export function canMove<T>(field: Field<T>, { lower, upper }: Reach<T>, column: number): boolean {
  return limitSign(field, lower[column]) < 0 || limitSign(field, upper[column]) > 0;
}
