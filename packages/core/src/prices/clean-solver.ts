import type { Field, Vector } from "../field";
import { LU } from "../linalg/lu";
import { transpose, type Matrix } from "../linalg/sparse";
import { TOLERANCE } from "../tolerances";

/** A solution in which rounding has left no entry that should be zero. */
export interface Clean<T> {
  readonly value: Vector<T>;
  /** On doubles: how far each entry moves when each equation is disturbed by its own terms. */
  readonly noise?: Float64Array;
}

/** Rows and columns of B⁻¹, whose zeros decide a ratio test. */
export class CleanSolver<T> {
  private readonly lu: LU<T>;
  private readonly byRow: Matrix<T>;
  private readonly disturbance: Float64Array;

  constructor(
    private readonly field: Field<T>,
    private readonly byColumn: Matrix<T>,
    private readonly size: number,
  ) {
    this.lu = new LU(field, byColumn, size);
    this.byRow = transpose(field, byColumn, size);
    // Either sign and a size from ½ to 1½, in no pattern that a matrix would cancel.
    this.disturbance = new Float64Array(size).map((_, k) => {
      const wave = Math.sin((k + 1) ** 2);
      return wave + Math.sign(wave) / 2;
    });
  }

  get isRegular(): boolean {
    return this.lu.rank === this.size;
  }

  /** B⁻¹eₖ. */
  column(k: number): Clean<T> {
    return this.solveUnit(k, this.byColumn, (b) => this.lu.solve(b));
  }

  /** B⁻ᵀeₖ. */
  row(k: number): Clean<T> {
    return this.solveUnit(k, this.byRow, (c) => this.lu.solveTransposed(c));
  }

  private solveUnit(k: number, matrix: Matrix<T>, solve: (b: Vector<T>) => Vector<T>): Clean<T> {
    const unit = this.field.vector(this.size);
    unit[k] = this.field.one;
    const value = solve(unit);
    if (this.field.exact) return { value };
    const inDoubles = solve as unknown as (b: Float64Array) => Float64Array;
    const x = value as unknown as Float64Array;
    return { value, noise: this.refine(x, k, matrix as Matrix<number>, inDoubles) };
  }

  /** One step of iterative refinement, after which entries within their noise become zero. */
  private refine(
    x: Float64Array,
    k: number,
    { start, index, value }: Matrix<number>,
    solve: (b: Float64Array) => Float64Array,
  ): Float64Array {
    const residual = new Float64Array(x.length);
    const terms = new Float64Array(x.length);
    residual[k] = 1;
    for (let p = 0; p < x.length; p++) {
      if (x[p] === 0) continue;
      for (let at = start[p]; at < start[p + 1]; at++) {
        const term = value[at] * x[p];
        residual[index[at]] -= term;
        terms[index[at]] += Math.abs(term);
      }
    }
    for (let i = 0; i < terms.length; i++) terms[i] *= this.disturbance[i];
    const step = solve(residual);
    const noise = solve(terms);
    let largest = 0;
    for (let p = 0; p < x.length; p++) largest = Math.max(largest, Math.abs(noise[p]));
    const dust = (TOLERANCE.dust / TOLERANCE.tie) * largest;
    for (let p = 0; p < x.length; p++) {
      noise[p] = Math.abs(noise[p]) + dust;
      x[p] += step[p];
      if (Math.abs(x[p]) <= TOLERANCE.tie * noise[p]) x[p] = 0;
    }
    return noise;
  }
}
