import type { Clock } from "../clock";
import type { Ring, Scaled } from "../numbers/ring";
import type { Block, Factors } from "./factors";

/**
 * Dense fraction-free elimination over any ring. Every entry is a minor of the block, so each
 * division is exact and no gcd is needed (Bareiss). It suits small blocks, and polynomials.
 */
export function bareiss<R>(ring: Ring<R>, block: Block<R>, clock: Clock): Factors<R> {
  const table = Array.from({ length: block.rows }, () => new Array<R>(block.cols).fill(ring.zero));
  for (let j = 0; j < block.cols; j++) {
    for (let k = block.start[j]; k < block.start[j + 1]; k++) {
      table[block.index[k]][j] = block.value[k];
    }
  }
  const pivotRows: number[] = [];
  const pivotCols: number[] = [];
  const openRows = new Set(table.keys());
  const openCols = new Set(new Array(block.cols).keys());
  let previous = ring.one;
  for (let next; (next = sparsestPivot(ring, table, openRows, openCols));) {
    const [row, col] = next;
    openRows.delete(row);
    openCols.delete(col);
    pivotRows.push(row);
    pivotCols.push(col);
    const pivot = table[row][col];
    for (const i of openRows) {
      if (openCols.size > 8) clock.check();
      for (const j of openCols) {
        table[i][j] = eliminate(ring, table[i][j], pivot, table[i][col], table[row][j], previous);
      }
    }
    previous = pivot;
  }
  const at = (s: number, t: number): R => table[pivotRows[s]][pivotCols[t]];
  return {
    pivotRows,
    pivotCols,
    solve: (b) => substitute(ring, at, b, pivotRows, pivotCols, block.cols),
    solveTransposed: (c) =>
      substitute(ring, (s, t) => at(t, s), c, pivotCols, pivotRows, block.rows),
  };
}

/** (entry × pivot − left × above) / previous. */
function eliminate<R>(ring: Ring<R>, entry: R, pivot: R, left: R, above: R, previous: R): R {
  if (ring.sign(left) === 0 || ring.sign(above) === 0) {
    if (ring.sign(entry) === 0 || pivot === previous) return entry;
    return ring.quotient(ring.mul(entry, pivot), previous);
  }
  return ring.quotient(ring.sub(ring.mul(entry, pivot), ring.mul(left, above)), previous);
}

/** The nonzero with the least Markowitz count. */
function sparsestPivot<R>(
  ring: Ring<R>,
  table: readonly R[][],
  rows: ReadonlySet<number>,
  cols: ReadonlySet<number>,
): [row: number, col: number] | undefined {
  const colCounts: number[] = [];
  const patterns = [...rows].map((row) => {
    const present = [...cols].filter((col) => ring.sign(table[row][col]) !== 0);
    for (const col of present) colCounts[col] = (colCounts[col] ?? 0) + 1;
    return { row, present };
  });
  let best: [number, number] | undefined;
  let leastFill = Infinity;
  for (const { row, present } of patterns) {
    for (const col of present) {
      const fill = (present.length - 1) * (colCounts[col] - 1);
      if (fill < leastFill) [best, leastFill] = [[row, col], fill];
    }
  }
  return best;
}

/** Repeats the elimination on the right-hand side, then solves upwards for determinant × x. */
function substitute<R>(
  ring: Ring<R>,
  at: (s: number, t: number) => R,
  rightSide: readonly R[],
  equations: readonly number[],
  unknowns: readonly number[],
  length: number,
): Scaled<R> {
  const rank = equations.length;
  const b = equations.map((i) => rightSide[i]);
  let previous = ring.one;
  for (let t = 0; t < rank; t++) {
    for (let s = t + 1; s < rank; s++) {
      b[s] = eliminate(ring, b[s], at(t, t), at(s, t), b[t], previous);
    }
    previous = at(t, t);
  }
  const denominator = ring.sign(previous) < 0 ? ring.neg(previous) : previous;
  const numerators = new Array<R>(length).fill(ring.zero);
  for (let s = rank - 1; s >= 0; s--) {
    let rest = ring.mul(b[s], denominator);
    for (let t = s + 1; t < rank; t++) {
      if (ring.sign(at(s, t)) !== 0) {
        rest = ring.sub(rest, ring.mul(at(s, t), numerators[unknowns[t]]));
      }
    }
    numerators[unknowns[s]] = ring.quotient(rest, at(s, s));
  }
  return { numerators, denominator };
}
