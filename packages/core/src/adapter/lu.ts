import type { Field, Vector } from "../numeric/field";
import { LU as WholeLU, type LUOptions } from "../numeric/lu/lu";
import type { Matrix } from "../numeric/sparse";

/**
 * A sparse LU factorisation over any field, of a matrix of any shape and rank. The solves use the
 * pivot rows and columns, and give zero in the others. This is the part of core's that is public.
 */
export class LU<T> {
  private readonly lu: WholeLU<T>;

  constructor(field: Field<T>, matrix: Matrix<T>, rowCount: number, options?: LUOptions) {
    this.lu = new WholeLU(field, matrix, rowCount, options);
  }

  get rank(): number {
    return this.lu.rank;
  }

  /** A largest independent set of columns. */
  get pivotColumns(): readonly number[] {
    return Array.from(this.lu.pivotColumns);
  }

  /** The rows that are combinations of the others. */
  get dependentRows(): number[] {
    return this.lu.dependentRows;
  }

  /** The x, by column, with Bx = b. Overwrites b. */
  solve(b: Vector<T>): Vector<T> {
    return this.lu.solve(b);
  }

  /** The y, by row, with Bᵀy = c. Overwrites c. */
  solveTransposed(c: Vector<T>): Vector<T> {
    return this.lu.solveTransposed(c);
  }
}
