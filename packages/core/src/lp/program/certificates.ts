import {
  isFiniteLimit,
  limitVector,
  negateLimit,
  type Field,
  type Limit,
} from "../../numeric/field";
import { gatherVariables, positionsWhere, vectorOf } from "../../numeric/sparse";
import { BasisStatus, type Basis, type LinearProgram } from "./program";

/** A program that always has an optimum, which is positive just when the original is infeasible. */
export interface Elastic<T> {
  /** The original columns at no cost, then one of cost 1 for each finite row limit. */
  readonly program: LinearProgram<T>;
  /** The limit that each of those added columns loosens. */
  readonly limits: readonly { readonly row: number; readonly side: "lower" | "upper" }[];
  /** The original's basis that one of `program` stands for. */
  originalBasis(basis: Basis): Basis;
  /** The other way round. */
  elasticBasis(basis: Basis): Basis;
}

/**
 * Minimises the total violation of the rows. Its y is a Farkas certificate.
 * @param mayGive Leaves out some limits, and the program may then be infeasible itself.
 */
export function elasticProgram<T>(
  field: Field<T>,
  original: LinearProgram<T>,
  mayGive: (row: number, side: "lower" | "upper") => boolean = () => true,
): Elastic<T> {
  const n = original.cost.length;
  const m = original.rowLower.length;
  const lowered = positionsWhere(
    m,
    (i) => isFiniteLimit(original.rowUpper[i]) && mayGive(i, "upper"),
  );
  const raised = positionsWhere(
    m,
    (i) => isFiniteLimit(original.rowLower[i]) && mayGive(i, "lower"),
  );
  const rows = [...lowered, ...raised];
  const variables = positionsWhere(n, () => true).concat(rows.map((i) => n + i));
  const count = variables.length;
  const matrix = gatherVariables(field, original.matrix, variables);
  for (let k = matrix.start[count - raised.length]; k < matrix.index.length; k++) {
    matrix.value[k] = field.one;
  }
  return {
    program: {
      ...original,
      sense: "min",
      matrix,
      cost: vectorOf(field, count, (j) => (j < n ? field.zero : field.one)),
      colLower: limitVector(field, count, (j) => (j < n ? original.colLower[j] : field.zero)),
      colUpper: limitVector(field, count, (j) => (j < n ? original.colUpper[j] : Infinity)),
    },
    limits: rows.map((row, k) => ({ row, side: k < lowered.length ? "upper" : "lower" })),
    elasticBasis(basis) {
      const result = new Uint8Array(count + m);
      result.set(basis.subarray(0, n));
      result.set(basis.subarray(n), count);
      return result;
    },
    originalBasis(basis) {
      const result = new Uint8Array(n + m);
      result.set(basis.subarray(0, n));
      result.set(basis.subarray(count), n);
      rows.forEach((i, k) => {
        if (basis[n + k] === BasisStatus.basic) result[n + i] = BasisStatus.basic;
      });
      return result;
    },
  };
}

/**
 * The directions of recession, with each column cut off at ±`radius`. In the unit box, the least
 * cost is negative just when the dual is infeasible.
 */
export function recessionProgram<T>(
  field: Field<T>,
  original: LinearProgram<T>,
  radius: Limit<T> = field.one,
): LinearProgram<T> {
  const { rowLower, rowUpper, colLower, colUpper } = original;
  const cone = (limits: typeof rowLower, open: Limit<T>): typeof rowLower =>
    limitVector(field, limits.length, (k) => (isFiniteLimit(limits[k]) ? field.zero : open));
  return {
    ...original,
    rowLower: cone(rowLower, -Infinity),
    rowUpper: cone(rowUpper, Infinity),
    colLower: cone(colLower, negateLimit(field, radius)),
    colUpper: cone(colUpper, radius),
  };
}
