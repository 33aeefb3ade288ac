import { MOST } from "../../numeric/budgets";
import type { Vector } from "../../numeric/field";
import { doubleVectors, type Matrix } from "../../numeric/sparse";
import { TOLERANCE } from "../../numeric/tolerances";
import type { LinearProgram } from "./program";

/** The matrix diag(row) · A · diag(column). The factors are powers of two, so no digit is lost. */
export interface MatrixScaling {
  readonly matrix: Matrix<number>;
  readonly row: Float64Array;
  readonly column: Float64Array;
}

/** An equivalent program with data near 1. It has the same bases as the original. */
export interface ScaledProgram extends MatrixScaling {
  readonly program: LinearProgram<number>;
  /** x = column × scaled x / `primal`. */
  readonly primal: number;
  /** y = row × scaled y / `dual`. */
  readonly dual: number;
}

const scalings = new WeakMap<Matrix<number>, MatrixScaling>();

/** Brings the geometric mean of each row and column, of the limits and of the costs near 1. */
export function equilibrate(program: LinearProgram<number>): ScaledProgram {
  const scaling =
    scalings.get(program.matrix) ?? scaleMatrix(program.matrix, program.rowLower.length);
  scalings.set(program.matrix, scaling);
  const scaled = scaledBy(scaling, program);
  const primal = normalise([scaled.rowLower, scaled.rowUpper, scaled.colLower, scaled.colUpper]);
  const dual = normalise([scaled.cost]);
  return { ...scaling, primal, dual, program: scaled };
}

/** Scales the rows and the continuous columns. The objective and the integers keep their values. */
export function withContinuousScaled(
  program: LinearProgram<number>,
  integers: readonly number[],
): LinearProgram<number> {
  const { matrix, rowLower } = program;
  return scaledBy(scaleMatrix(matrix, rowLower.length, new Set(integers)), program);
}

function scaledBy(
  { row, column, matrix }: MatrixScaling,
  program: LinearProgram<number>,
): LinearProgram<number> {
  const [cost, colLower, colUpper] = doubleVectors(3, column.length);
  const [rowLower, rowUpper] = doubleVectors(2, row.length);
  for (let j = 0; j < column.length; j++) {
    cost[j] = program.cost[j] * column[j];
    colLower[j] = program.colLower[j] / column[j];
    colUpper[j] = program.colUpper[j] / column[j];
  }
  for (let i = 0; i < row.length; i++) {
    rowLower[i] = program.rowLower[i] * row[i];
    rowUpper[i] = program.rowUpper[i] * row[i];
  }
  return { sense: program.sense, cost, matrix, rowLower, rowUpper, colLower, colUpper };
}

/** Whether the data are of a size that solvers' absolute tolerances are made for. */
export function isTame(program: LinearProgram<number>): boolean {
  const { cost, matrix, rowLower, rowUpper, colLower, colUpper } = program;
  return (
    sizesWithin([matrix.value], TOLERANCE.tame.entries) &&
    sizesWithin([cost], TOLERANCE.tame.costs) &&
    sizesWithin([rowLower, rowUpper, colLower, colUpper], TOLERANCE.tame.limits)
  );
}

/** Whether the finite nonzeros lie between `least` and `most`, and reach `someAbove`. */
function sizesWithin(
  vectors: readonly Vector<number>[],
  [least, someAbove, most]: readonly [number, number, number],
): boolean {
  let largest = 0;
  for (const vector of vectors) {
    for (let k = 0; k < vector.length; k++) {
      const size = Math.abs(vector[k]);
      if (size === 0 || size === Infinity) continue;
      if (size < least) return false;
      if (size > largest) largest = size;
    }
  }
  return largest === 0 || (largest >= someAbove && largest <= most);
}

/** Least squares on the logarithms (Curtis and Reid), by alternating between rows and columns. */
function scaleMatrix(
  { start, index, value }: Matrix<number>,
  rowCount: number,
  unscaled?: ReadonlySet<number>,
): MatrixScaling {
  const logs = new Float32Array(index.length);
  const rowLength = new Int32Array(rowCount);
  for (let k = 0; k < index.length; k++) {
    logs[k] = value[k] === 0 ? 0 : Math.log2(Math.abs(value[k]));
    rowLength[index[k]]++;
  }
  const row = new Float64Array(rowCount);
  const column = new Float64Array(start.length - 1);
  // Factors are rounded to powers of two, so a change of less than half an exponent is no change.
  for (let pass = 0, change = Infinity; pass < MOST.scalingPasses && change > 0.5; pass++) {
    change = 0;
    row.fill(0);
    for (let j = 0; j < column.length; j++) {
      for (let k = start[j]; k < start[j + 1]; k++) row[index[k]] -= logs[k] + column[j];
    }
    for (let i = 0; i < rowCount; i++) row[i] /= rowLength[i] || 1;
    for (let j = 0; j < column.length; j++) {
      if (unscaled?.has(j)) continue;
      let sum = 0;
      for (let k = start[j]; k < start[j + 1]; k++) sum -= logs[k] + row[index[k]];
      const mean = sum / (start[j + 1] - start[j] || 1);
      change = Math.max(change, Math.abs(mean - column[j]));
      column[j] = mean;
    }
  }
  for (const factors of [row, column]) {
    for (let k = 0; k < factors.length; k++) factors[k] = powerOfTwo(factors[k]);
  }
  const scaled = new Float64Array(index.length);
  for (let j = 0; j < column.length; j++) {
    for (let k = start[j]; k < start[j + 1]; k++) scaled[k] = value[k] * row[index[k]] * column[j];
  }
  return { row, column, matrix: { start, index, value: scaled } };
}

/** Scales the vectors, in place, by one factor that brings their median size near 1. */
function normalise(vectors: readonly Vector<number>[]): number {
  const SAMPLE = 256;
  const sizes: number[] = [];
  for (const vector of vectors) {
    for (let k = 0; k < vector.length; k++) {
      if (vector[k] !== 0 && Number.isFinite(vector[k])) sizes.push(Math.abs(vector[k]));
    }
  }
  if (sizes.length === 0) return 1;
  const count = Math.min(SAMPLE, sizes.length);
  const sample = new Float64Array(count)
    .map((_, k) => sizes[Math.floor((k * sizes.length) / count)])
    .sort();
  const factor = powerOfTwo(-Math.log2(sample[(count - 1) >> 1]));
  for (const vector of vectors) for (let k = 0; k < vector.length; k++) vector[k] *= factor;
  return factor;
}

const MOST_EXPONENT = 1000;
const POWERS = new Float64Array(2 * MOST_EXPONENT + 1).map((_, k) => 2 ** (k - MOST_EXPONENT));

function powerOfTwo(exponent: number): number {
  const whole = Math.max(-MOST_EXPONENT, Math.min(MOST_EXPONENT, Math.round(exponent)));
  return POWERS[whole + MOST_EXPONENT];
}
