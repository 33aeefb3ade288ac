import type { Numbers } from "../numeric/literals/numbers";
import type { Scalar } from "../numeric/literals/scalars";
import type { OuterProduct, SparseMatrix } from "../numeric/sparse";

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
  /** The positions of the integer columns, ascending, where the reader was asked to keep them. */
  readonly integers?: readonly number[];
  /** On the `model` that `solve` gives under `fixIntegers`: how its integers got their values. */
  readonly fixedIntegers?: FixedIntegers;
  /** A metabolic network, as from SBML or COBRA JSON: the matrix is stoichiometry. */
  readonly flux?: boolean;
  /** Radii that came with the model. They are used unless a pattern is given. */
  readonly uncertainty?: Radii;
  /** What the reader had to decide. Results repeat these. */
  readonly warnings?: readonly string[];
}

/** A basis by names. A column that is not listed is at its lower bound, and such a row is basic. */
export interface StartingBasis {
  readonly columns: readonly NamedStatus[];
  /** A row's status is that of its activity. */
  readonly rows: readonly NamedStatus[];
}

interface NamedStatus {
  readonly name: string;
  /** `zero` is a free variable outside the basis. */
  readonly status: "basic" | "lower" | "upper" | "zero";
}

/** The decisions that an analysis of an integer program keeps. It speaks of this plan alone. */
export interface FixedIntegers {
  /** The backend that solved the integer program, in doubles. */
  readonly solver: string;
  /** Whether it found that no other decisions do better. That they are feasible is checked. */
  readonly optimal: boolean;
  /** Whether lpsens has proved that too. If not, `optimal` and `bound` are the word of `solver`. */
  readonly proved?: boolean;
  /** The bound that lpsens has proved. */
  readonly provedBound?: number;
  /** Why they are not known to be optimal. */
  readonly stopped?: string;
  /** No decisions give a better optimum than this. */
  readonly bound: number;
  /** The distance from the optimum to `bound`, as a share of the optimum. */
  readonly gap: number;
  /** The optimum of the LP relaxation. */
  readonly relaxed?: number;
  readonly values: readonly { readonly name: string; readonly value: number }[];
  /** The rows of integers alone in which nothing errs. A named pattern leaves them all certain. */
  readonly certainRows: readonly string[];
}

/**
 * A radius ≥ 0 for each datum: at level α the datum may move by α × its radius.
 * The offset is certain.
 */
export interface Radii {
  readonly cost: Numbers;
  /** May have entries where A has none. */
  readonly matrix: SparseMatrix<Numbers> | OuterProduct<Numbers>;
  /** The radius of an infinite limit is ignored. */
  readonly rowLower: Numbers;
  /** An equality has one right-hand side, so its two radii are equal. */
  readonly rowUpper: Numbers;
  /** Bounds are certain where these are left out. The radius of an infinite bound is ignored. */
  readonly colLower?: Numbers;
  /** A fixed variable is an equality, so its two radii are equal. */
  readonly colUpper?: Numbers;
}

/**
 * - `relative`: each radius is |datum|, and bounds are certain.
 * - `absolute`: each radius is 1, zeros of A included, and bounds are certain.
 * - `measured`: `relative` with the bounds, but without the ±1 of A, costs that are all ±1, and a
 *   column that stands for the objective's constant.
 */
export type Pattern = "relative" | "absolute" | "measured" | Radii;

export function isNamedPattern(pattern: unknown): pattern is Extract<Pattern, string> {
  return pattern === "relative" || pattern === "absolute" || pattern === "measured";
}

/** How messages name a column, or the activity of a row. */
export function variableName({ colNames, rowNames }: Model, variable: number): string {
  const n = colNames.length;
  return variable < n ? `column ${colNames[variable]}` : `row ${rowNames[variable - n]}`;
}

export function isOuterProduct(matrix: Radii["matrix"]): matrix is OuterProduct<Numbers> {
  return "rowFactor" in matrix;
}
