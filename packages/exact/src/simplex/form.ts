import { isFiniteLimit, type Limit, type LinearProgram } from "@lpsens/core";
import type { Block } from "../linear/factors";
import { cleared, lcm, overCommonDenominator, type Ratios, type Ring } from "../numbers/ring";

/** The matrix without its zeros, each row multiplied until it has no fractions. */
export interface WholeMatrix<R> extends Block<R> {
  readonly rowScale: readonly R[];
  /** For each variable, the magnitude of its column once rows are equilibrated. */
  readonly columnMagnitude: Float64Array;
}

/**
 * A program without fractions: minimise costᵀz subject to lower ≤ z ≤ upper, where the variables z
 * are the columns x and then the row activities Ax, as in a basis.
 */
export interface Form<R> {
  readonly ring: Ring<R>;
  readonly matrix: WholeMatrix<R>;
  /** Multiplied by `costScale`, and negated for a maximum. */
  readonly cost: readonly R[];
  readonly costScale: R;
  /** Multiplied by `boundScale`; undefined where there is none. */
  readonly lower: readonly (R | undefined)[];
  readonly upper: readonly (R | undefined)[];
  readonly boundScale: R;
}

export function wholeMatrix<T, R>(ratios: Ratios<T, R>, program: LinearProgram<T>): WholeMatrix<R> {
  const { ring, field } = ratios;
  const source = program.matrix;
  const rows = program.rowLower.length;
  const cols = program.cost.length;
  const rowScale = new Array<R>(rows).fill(ring.one);
  for (let k = 0; k < source.start[cols]; k++) {
    const i = source.index[k];
    rowScale[i] = lcm(ring, rowScale[i], ratios.denominator(source.value[k]));
  }
  const start = new Int32Array(cols + 1);
  const index: number[] = [];
  const value: R[] = [];
  for (let j = 0; j < cols; j++) {
    for (let k = source.start[j]; k < source.start[j + 1]; k++) {
      if (field.sign(source.value[k]) === 0) continue;
      index.push(source.index[k]);
      value.push(cleared(ratios, source.value[k], rowScale[source.index[k]]));
    }
    start[j + 1] = index.length;
  }
  const block = { rows, cols, start, index: Int32Array.from(index), value };
  return { ...block, rowScale, columnMagnitude: columnMagnitudes(ring, block) };
}

function columnMagnitudes<R>(ring: Ring<R>, block: Block<R>): Float64Array {
  const { rows, cols, start, index } = block;
  const entries = block.value.map(ring.magnitude);
  const rowLargest = new Float64Array(rows).fill(-Infinity);
  entries.forEach((entry, k) => (rowLargest[index[k]] = Math.max(rowLargest[index[k]], entry)));
  return new Float64Array(cols + rows).map((_, j) => {
    let largest = j < cols ? -Infinity : -rowLargest[j - cols];
    for (let k = start[j]; j < cols && k < start[j + 1]; k++) {
      largest = Math.max(largest, entries[k] - rowLargest[index[k]]);
    }
    return Number.isFinite(largest) ? largest : 0;
  });
}

export function toForm<T, R>(
  ratios: Ratios<T, R>,
  program: LinearProgram<T>,
  matrix: WholeMatrix<R>,
): Form<R> {
  const { ring, field } = ratios;
  const scaleRow = (limit: Limit<T>, i: number): Limit<T> =>
    isFiniteLimit(limit) && matrix.rowScale[i] !== ring.one
      ? field.mul(limit, ratios.ratio(matrix.rowScale[i], ring.one))
      : limit;
  const lower = [...program.colLower, ...Array.from(program.rowLower, scaleRow)];
  const upper = [...program.colUpper, ...Array.from(program.rowUpper, scaleRow)];
  const bounds = overCommonDenominator(ratios, [...lower, ...upper].filter(isFiniteLimit<T>));
  let next = 0;
  const whole = (limit: Limit<T>): R | undefined =>
    isFiniteLimit(limit) ? bounds.numerators[next++] : undefined;
  const cost = overCommonDenominator(ratios, [...program.cost]);
  const signed = program.sense === "min" ? cost.numerators : cost.numerators.map(ring.neg);
  return {
    ring,
    matrix,
    cost: signed.concat(new Array<R>(matrix.rows).fill(ring.zero)),
    costScale: cost.denominator,
    lower: lower.map(whole),
    upper: upper.map(whole),
    boundScale: bounds.denominator,
  };
}

/** The sign of upper − lower: 0 for a fixed variable, and −1 where the bounds cross. */
export function room<R>({ ring, lower, upper }: Form<R>, j: number): number {
  const [from, to] = [lower[j], upper[j]];
  return from === undefined || to === undefined ? 1 : ring.compare(to, from);
}
