/** One number: a double, which stands for its shortest decimal, or text such as `"1/3"` or `"1e-3"`. */
export type Scalar = number | string;

/**
 * A vector of numbers as they were typed. A double stands for its shortest decimal, so `0.1` is
 * 1/10 to an exact backend; the few numbers that this would alter keep their text in `exact`.
 */
export interface Numbers {
  /** The nearest doubles. A missing limit is ±Infinity. */
  readonly values: Float64Array;
  /** By position: a decimal (`"-1.2345678901234567891e5"`) or a ratio of integers (`"1/3"`). */
  readonly exact?: ReadonlyMap<number, string>;
}

/**
 * A matrix by columns: column j holds the entries `start[j]` to `start[j + 1] − 1`.
 * Within a column the rows come in any order, each at most once.
 */
export interface SparseMatrix<Values> {
  readonly start: Int32Array;
  /** The row of each entry. */
  readonly index: Int32Array;
  readonly value: Values;
}

/** The matrix with entries `rowFactor[i] × colFactor[j]`, which is never written out. */
export interface OuterProduct<Values> {
  readonly rowFactor: Values;
  readonly colFactor: Values;
}

export type Sense = "min" | "max";

/**
 * min or max cᵀx + offset subject to rowLower ≤ Ax ≤ rowUpper and colLower ≤ x ≤ colUpper.
 * A row whose limits are equal is an equality. A model is never changed once made.
 */
export interface Model {
  readonly name: string;
  readonly sense: Sense;
  readonly objectiveName: string;
  readonly rowNames: readonly string[];
  readonly colNames: readonly string[];
  readonly cost: Numbers;
  readonly offset: Scalar;
  readonly matrix: SparseMatrix<Numbers>;
  readonly rowLower: Numbers;
  readonly rowUpper: Numbers;
  readonly colLower: Numbers;
  readonly colUpper: Numbers;
  /** Radii that came with the model. They are used unless a pattern is given. */
  readonly uncertainty?: Radii;
  /** What the reader had to decide. Results repeat these. */
  readonly warnings?: readonly string[];
}

/**
 * A radius ≥ 0 for each datum: at level α the datum may move by α × its radius.
 * Variable bounds and the offset are certain.
 */
export interface Radii {
  readonly cost: Numbers;
  /** May have entries where A has none. */
  readonly matrix: SparseMatrix<Numbers> | OuterProduct<Numbers>;
  /** The radius of an infinite limit is ignored. */
  readonly rowLower: Numbers;
  /** An equality has one right-hand side, so its two radii are equal. */
  readonly rowUpper: Numbers;
}

/** `relative`: each radius is |datum|. `absolute`: each radius is 1, zeros of A included. */
export type Pattern = "relative" | "absolute" | Radii;
