import { MOST } from "../budgets";
import { doubles, type Field, type Vector } from "../field";
import { LU, type LUOptions } from "../lu/lu";
import { doubleVectors, largestSize, type Matrix } from "../sparse";
import { TOLERANCE } from "../tolerances";
import { productRest, sumRest } from "./double-double";
import { tracked, trackedSum, type Tracked } from "./tracked";

/**
 * After this many steps of refinement, an entry that still changes and is far smaller than the rest
 * is taken for rounding noise.
 */
const PATIENT_ROUNDS = 2;
/** Errors are sampled with this many patterns of signs, since each may cancel by chance. */
const SAMPLES = 3;

/** The solves of an LU factorisation, and what it shows of the rank. */
export interface Factors<T> extends Pick<LU<T>, "rank" | "pivotColumns" | "dependentRows"> {
  solve(rightSide: Vector<T>): Vector<T>;
  solveTransposed(rightSide: Vector<T>): Vector<T>;
}

/** @param leastError On doubles: a relative error that every entry is given at least. */
export function factorise<T>(
  field: Field<T>,
  matrix: Matrix<T>,
  rowCount: number,
  options: LUOptions & { readonly leastError?: number } = {},
): Factors<T> {
  if (field.exact) return new LU(field, matrix, rowCount, options);
  return new RefinedLU(
    matrix as Matrix<Tracked>,
    rowCount,
    options,
  ) as Factors<unknown> as Factors<T>;
}

/** See `LU.solve`. */
type Solve = (rightSide: Float64Array, zeros?: Float64Array) => Float64Array;

/** Tracked numbers with their three parts in three arrays. */
type Packed = Record<keyof Tracked, Float64Array>;

function packed(length: number): Packed {
  const [hi, lo, error] = doubleVectors(3, length);
  return { hi, lo, error };
}

function pack(vector: Vector<Tracked>, leastError: number): Packed {
  const { hi, lo, error } = packed(vector.length);
  for (let k = 0; k < vector.length; k++) {
    const entry = vector[k];
    if (entry === tracked.zero) continue;
    hi[k] = entry.hi;
    lo[k] = entry.lo;
    error[k] = Math.max(entry.error, leastError * Math.abs(entry.hi));
  }
  return { hi, lo, error };
}

/**
 * An LU in doubles whose solutions are refined until each equation holds within the errors of its
 * own terms. The error of a solution is then |B⁻¹| times those, in whatever units B has.
 */
class RefinedLU implements Factors<Tracked> {
  private readonly lu: LU<number>;
  private readonly entries: Packed;
  private readonly leastError: number;

  constructor(
    private readonly matrix: Matrix<Tracked>,
    rowCount: number,
    options: Parameters<typeof factorise>[3],
  ) {
    this.leastError = options?.leastError ?? 0;
    this.entries = pack(matrix.value, this.leastError);
    this.lu = new LU(doubles, { ...matrix, value: this.entries.hi }, rowCount, options);
  }

  get rank(): number {
    return this.lu.rank;
  }

  get pivotColumns(): Int32Array {
    return this.lu.pivotColumns;
  }

  get dependentRows(): number[] {
    return this.lu.dependentRows;
  }

  solve(b: Vector<Tracked>): Vector<Tracked> {
    return this.refine(pack(b, this.leastError), false);
  }

  solveTransposed(c: Vector<Tracked>): Vector<Tracked> {
    return this.refine(pack(c, this.leastError), true);
  }

  private refine(rightSide: Packed, transposed: boolean): Vector<Tracked> {
    const solve: Solve = (vector, zeros) =>
      (transposed
        ? this.lu.solveTransposed(vector, zeros)
        : this.lu.solve(vector, zeros)) as Float64Array;
    const hi = solve(rightSide.hi.slice());
    const lo = new Float64Array(hi.length);
    const residual = packed(rightSide.hi.length);
    const { hi: rest, error } = residual;
    for (let round = 0; round < MOST.refinements; round++) {
      this.findResidual(residual, rightSide, hi, lo, transposed);
      // An equation with many terms has more rounding error, so later steps accept a larger
      // residual.
      const share = Math.min(round ** 2 * TOLERANCE.residual, 0.1);
      let isOpen = false;
      for (let i = 0; i < rest.length; i++) {
        if (Math.abs(rest[i]) <= share * error[i]) rest[i] = 0;
        else isOpen = true;
      }
      if (!isOpen) return toTracked(hi, lo, sampleErrors(error, solve));
      const errors = round >= PATIENT_ROUNDS ? sampleErrors(error, solve) : undefined;
      if (!takeStep(hi, lo, solve(rest), errors) && errors) return toTracked(hi, lo, errors);
    }
    return Array.from(hi, () => tracked.fromNumber(NaN));
  }

  /** The right side less the matrix times hi + lo, with the error of each equation's terms. */
  private findResidual(
    { hi: rest, lo: small, error }: Packed,
    rightSide: Packed,
    hi: Float64Array,
    lo: Float64Array,
    transposed: boolean,
  ): void {
    const { start, index } = this.matrix;
    const { entries } = this;
    rest.set(rightSide.hi);
    small.set(rightSide.lo);
    error.set(rightSide.error);
    for (let j = 0; j < start.length - 1; j++) {
      if (!transposed && hi[j] === 0) continue;
      for (let k = start[j]; k < start[j + 1]; k++) {
        const unknown = transposed ? index[k] : j;
        const x = hi[unknown];
        if (x === 0) continue;
        const i = transposed ? j : index[k];
        const entry = entries.hi[k];
        const term = entry * x;
        const sum = rest[i] - term;
        const termRest =
          (productRest(entry, x, term) || 0) + entry * lo[unknown] + entries.lo[k] * x;
        const tail = small[i] + sumRest(rest[i], -term, sum) - termRest;
        rest[i] = sum + tail;
        small[i] = sumRest(sum, tail, rest[i]);
        error[i] += entries.error[k] * Math.abs(x);
      }
    }
  }
}

/**
 * Adds a step of refinement. With `errors`, it also zeroes rounding noise, and says whether any
 * entry has moved by more than its error.
 */
function takeStep(
  hi: Float64Array,
  lo: Float64Array,
  step: Float64Array,
  errors?: Float64Array,
): boolean {
  const noise = errors ? TOLERANCE.noise * largestSize(hi) : 0;
  let moves = false;
  for (let p = 0; p < step.length; p++) {
    if (step[p] === 0) continue;
    const sum = hi[p] + step[p];
    const rest = sumRest(hi[p], step[p], sum) + lo[p];
    const size = Math.abs(sum + rest);
    // Rounding puts noise into entries that should be zero. If a true entry is zeroed by mistake,
    // the next step restores it.
    const isStray =
      size <= TOLERANCE.shrunk * Math.abs(hi[p]) ||
      size <= Math.min(noise, Math.abs(step[p]) / TOLERANCE.shrunk);
    moves ||= Math.abs(isStray ? hi[p] : step[p]) > TOLERANCE.residual * (errors?.[p] ?? 0);
    hi[p] = isStray ? 0 : sum + rest;
    lo[p] = isStray ? 0 : sumRest(sum, rest, hi[p]);
  }
  return moves;
}

/** |B⁻¹| times the errors of the equations, as far as a few patterns of signs show it. */
function sampleErrors(ofEquations: Float64Array, solve: Solve): Float64Array {
  const disturbed = new Float64Array(ofEquations.length);
  const errors = solve(disturb(ofEquations, 1, Infinity, disturbed));
  const sample = new Float64Array(errors.length);
  // In one solve, small errors would be lost beside large ones that then cancel, so each band of
  // sizes gets its own.
  for (let seed = 2, below = Infinity; below > 0; seed++) {
    solve(disturb(ofEquations, seed, below, disturbed), sample.fill(0));
    for (let p = 0; p < errors.length; p++)
      errors[p] = Math.max(Math.abs(errors[p]), Math.abs(sample[p]));
    if (seed >= SAMPLES)
      below = 2 * largestSize(ofEquations, TOLERANCE.band * largestSize(ofEquations, below));
  }
  return errors;
}

function toTracked(hi: Float64Array, lo: Float64Array, errors: Float64Array): Vector<Tracked> {
  const solution = tracked.vector(hi.length);
  for (let p = 0; p < hi.length; p++) {
    if (hi[p] !== 0)
      solution[p] = trackedSum(hi[p], lo[p], errors[p] + TOLERANCE.arithmetic * Math.abs(hi[p]));
  }
  return solution;
}

/** Each term `below` a size times a factor of either sign and a size from ½ to 1½; the same on every run. */
function disturb(
  terms: Float64Array,
  seed: number,
  below: number,
  disturbed: Float64Array,
): Float64Array {
  disturbed.fill(0);
  let state = Math.imul(seed, 0x9e3779b9);
  for (let k = 0; k < terms.length; k++) {
    if (terms[k] === 0 || terms[k] >= below) continue;
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    disturbed[k] = terms[k] * (state / 2 ** 31 + (state < 0 ? -0.5 : 0.5));
  }
  return disturbed;
}
