import type { SparseMatrix } from "@lpsens/core";
import type { Clock } from "../clock";
import type { Scaled } from "../numbers/ring";

/** A matrix of any shape over a ring. */
export interface Block<R> extends SparseMatrix<readonly R[]> {
  readonly rows: number;
  readonly cols: number;
}

/**
 * Solves with a large nonsingular submatrix K of a block. Vectors are indexed like the block:
 * outside K a right-hand side is ignored and a solution is zero.
 */
export interface Factors<R> {
  readonly pivotRows: ArrayLike<number>;
  readonly pivotCols: ArrayLike<number>;
  /** Kx = b. */
  solve(b: readonly R[]): Scaled<R>;
  /** Kᵀy = c. */
  solveTransposed(c: readonly R[]): Scaled<R>;
}

/** `regular` promises that the block is square and nonsingular; K is then all of it. */
export type Factorize<R> = (block: Block<R>, regular: boolean, clock: Clock) => Factors<R>;
