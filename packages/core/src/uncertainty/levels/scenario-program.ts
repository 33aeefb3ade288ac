import type { Vertex } from "../../lp/basis/vertex";
import { BasisStatus, type Basis, type LinearProgram } from "../../lp/program/program";
import {
  compareLimits,
  isFiniteLimit,
  limitVector,
  type Limit,
  type Vector,
} from "../../numeric/field";
import { absolute, multiply, positionsWhere, vectorOf } from "../../numeric/sparse";
import { TOLERANCE } from "../../numeric/tolerances";
import { errorOf } from "../../numeric/tracked/tracked";
import { columnSigns } from "../radii/column-signs";
import type { UncertainProblem } from "../radii/radii";
import { mover, scenarioMatrix, type SignedParts } from "./scenario-matrix";

/** The model's columns and rows keep their numbers. The others have names here. */
export interface ScenarioProgram<T> {
  readonly program: LinearProgram<T>;
  /** The uncertain columns that may take either sign. Each keeps its own number for x⁺. */
  readonly split: readonly { readonly positive: number; readonly negative: number }[];
  /** Under an outer product: the column t, and the row that makes it weightsᵀ|x|. */
  readonly sum?: { readonly column: number; readonly row: number; readonly weights: Vector<T> };
  /** The variable that is the activity of the model's row 0. */
  readonly firstRow: number;
  /** A basis of `program` that matches a vertex of the nominal program. */
  basisAt(vertex: Pick<Vertex<T>, "basis" | "value">): Basis;
}

/**
 * The scenario s of formula (2): (A − α diag(s) AΔ, b + α diag(s) bΔ, c + α cΔ), where a variable
 * that may be negative is x⁺ − x⁻, each part with the full radii.
 *
 * A one-sided row takes its own worst sign whatever s says; a ranged row is narrowed at both ends.
 * sᵢ = 0 leaves a row's coefficients, and an equality's right-hand side, as they are. That is the
 * safe choice where yᵢ = 0: a wrong sign there can open a direction that beats the nominal optimum.
 */
export function scenarioProgram<T>(
  problem: UncertainProblem<T>,
  signs: ArrayLike<number>,
  alpha: T,
): ScenarioProgram<T> {
  const { field, program, radii } = problem;
  const n = program.cost.length;
  const m = program.rowLower.length;
  let marks: Uint8Array | undefined;
  const hasRadius = (j: number): boolean => (marks ??= radii.matrix.columnsOn(() => true))[j] === 1;
  const columnSign = columnSigns(problem);
  const split = positionsWhere(
    n,
    (j) => columnSign[j] === 0 && (hasRadius(j) || field.sign(radii.cost[j]) > 0),
  );
  const parts: SignedParts = {
    count: n + split.length,
    column: (p) => (p < n ? p : split[p - n]),
    isNegative: (p) => p >= n || columnSign[p] < 0,
  };
  const { product } = radii.matrix;
  const lifted = product ? 1 : 0;
  const shifts = [field.neg(alpha), field.zero, alpha];
  const shift = vectorOf(field, m, (i) => shifts[rowSign(program, signs, i) + 1]);

  const colLower = limitVector(field, parts.count + lifted, (p) =>
    p < parts.count ? program.colLower[parts.column(p)] : -Infinity,
  );
  const colUpper = limitVector(field, parts.count + lifted, (p) =>
    p < n ? program.colUpper[p] : p < parts.count ? field.zero : Infinity,
  );
  for (const j of split) colLower[j] = field.zero;
  const move = mover(field);
  const cost = field.vector(parts.count + lifted);
  for (let p = 0; p < parts.count; p++) {
    const j = parts.column(p);
    cost[p] = move(program.cost[j], parts.isNegative(p) ? -1 : 1, alpha, radii.cost[j]);
  }
  const limits = (side: "rowLower" | "rowUpper", inward: T): Vector<Limit<T>> =>
    limitVector(field, m + lifted, (i) => {
      const limit = i < m ? program[side][i] : field.zero;
      if (i === m || !isFiniteLimit(limit)) return limit;
      const isEquality = compareLimits(field, program.rowLower[i], program.rowUpper[i]) === 0;
      return move(limit, 1, isEquality ? shift[i] : inward, radii[side][i]);
    });

  return {
    split: split.map((positive, k) => ({ positive, negative: n + k })),
    sum: product && { column: parts.count, row: m, weights: product.colFactor },
    firstRow: parts.count + lifted,
    program: {
      sense: "min",
      cost,
      matrix: scenarioMatrix(problem, parts, shift),
      rowLower: limits("rowLower", alpha),
      rowUpper: limits("rowUpper", field.neg(alpha)),
      colLower,
      colUpper,
    },
    basisAt({ basis, value }) {
      const start = new Uint8Array(parts.count + m + 2 * lifted);
      start.set(basis.subarray(0, n));
      start.set(basis.subarray(n), parts.count + lifted);
      if (lifted) start[parts.count] = BasisStatus.basic;
      split.forEach((j, k) => {
        const sign = field.sign(value[j]);
        start[n + k] = sign < 0 ? basis[j] : BasisStatus.upper;
        if (sign < 0 || (sign === 0 && basis[j] !== BasisStatus.basic))
          start[j] = BasisStatus.lower;
      });
      return start;
    },
  };
}

/** The sign that a row takes in the scenario s. */
export function rowSign<T>(
  program: LinearProgram<T>,
  signs: ArrayLike<number>,
  row: number,
): 1 | 0 | -1 {
  if (program.rowUpper[row] === Infinity) return 1;
  if (program.rowLower[row] === -Infinity) return -1;
  return signs[row] < 0 ? -1 : signs[row] > 0 ? 1 : 0;
}

/** On doubles: whether each uncertain limit, cost and row moves well beyond its error. */
export function movesVisibly<T>({ field, program, radii }: UncertainProblem<T>, alpha: T): boolean {
  const level = field.toNumber(alpha);
  const isVisible = (data: Vector<Limit<T>>, sizes: Vector<T>): boolean =>
    positionsWhere(data.length, (k) => field.sign(sizes[k]) > 0).every(
      (k) => errorOf(field, data[k]) <= TOLERANCE.sixDigits * level * field.toNumber(sizes[k]),
    );
  const ones = vectorOf(field, program.cost.length, () => field.one);
  const rowSizes = multiply(
    field,
    { ...program.matrix, value: absolute(field, program.matrix.value) },
    program.rowLower.length,
    ones,
  );
  return (
    level === 0 ||
    (isVisible(rowSizes, radii.matrix.times(ones)) &&
      (["cost", "rowLower", "rowUpper"] as const).every((key) =>
        isVisible(program[key], radii[key]),
      ))
  );
}
