import { isFiniteLimit, type Field, type Limit, type Vector } from "../field";
import {
  absolute,
  dot,
  multiply,
  multiplyTransposed,
  vectorOf,
  type Matrix,
} from "../linalg/sparse";
import { compareLimits } from "../lp/bounds";
import type { Point } from "../lp/vertex";
import type { OuterProduct, Pattern } from "./model";
import { toVector, type Problem } from "./problem";

/** The radii AΔ, bΔ and cΔ in a backend's field. An infinite limit has radius 0. */
export interface Uncertainty<T> {
  readonly cost: Vector<T>;
  readonly matrix: Matrix<T> | OuterProduct<Vector<T>>;
  readonly rowLower: Vector<T>;
  readonly rowUpper: Vector<T>;
}

export interface UncertainProblem<T> extends Problem<T> {
  readonly radii: Uncertainty<T>;
}

export function withPattern<T>(problem: Problem<T>, pattern: Pattern): UncertainProblem<T> {
  const { field, program } = problem;
  const ones = (length: number): Vector<T> => vectorOf(field, length, () => field.one);
  const ofLimits = (side: "rowLower" | "rowUpper"): Vector<T> => {
    const given = typeof pattern === "string" ? undefined : toVector(field, pattern[side]);
    return vectorOf(field, program[side].length, (i) => {
      const limit: Limit<T> = program[side][i];
      if (!isFiniteLimit(limit)) return field.zero;
      return given ? given[i] : pattern === "relative" ? field.abs(limit) : field.one;
    });
  };
  const limits = { rowLower: ofLimits("rowLower"), rowUpper: ofLimits("rowUpper") };
  if (pattern === "relative") {
    const matrix = { ...program.matrix, value: absolute(field, program.matrix.value) };
    return { ...problem, radii: { ...limits, matrix, cost: absolute(field, program.cost) } };
  }
  if (pattern === "absolute") {
    const cost = ones(program.cost.length);
    const matrix = { rowFactor: ones(program.rowLower.length), colFactor: cost };
    return { ...problem, radii: { ...limits, matrix, cost } };
  }
  const given = pattern.matrix;
  const matrix =
    "rowFactor" in given
      ? { rowFactor: toVector(field, given.rowFactor), colFactor: toVector(field, given.colFactor) }
      : { ...given, value: toVector(field, given.value) };
  return { ...problem, radii: { ...limits, matrix, cost: toVector(field, pattern.cost) } };
}

/** The same problem with the coefficients and limits of some rows made certain. */
export function holdRowsCertain<T>(
  problem: UncertainProblem<T>,
  rows: readonly number[],
): UncertainProblem<T> {
  const { field, radii } = problem;
  const held = new Uint8Array(radii.rowLower.length);
  for (const i of rows) held[i] = 1;
  const cleared = (values: Vector<T>, rowAt = (k: number): number => k): Vector<T> =>
    vectorOf(field, values.length, (k) => (held[rowAt(k)] ? field.zero : values[k]));
  const { matrix } = radii;
  return {
    ...problem,
    radii: {
      cost: radii.cost,
      rowLower: cleared(radii.rowLower),
      rowUpper: cleared(radii.rowUpper),
      matrix:
        "rowFactor" in matrix
          ? { ...matrix, rowFactor: cleared(matrix.rowFactor) }
          : { ...matrix, value: cleared(matrix.value, (k) => matrix.index[k]) },
    },
  };
}

/** AΔ|x|. */
export function rowWeights<T>({ field, radii }: UncertainProblem<T>, x: Vector<T>): Vector<T> {
  const { matrix } = radii;
  const size = absolute(field, x);
  if (!("rowFactor" in matrix)) return multiply(field, matrix, radii.rowLower.length, size);
  return times(field, matrix.rowFactor, dot(field, matrix.colFactor, size));
}

/** AΔᵀ|y|. */
export function columnWeights<T>({ field, radii }: UncertainProblem<T>, y: Vector<T>): Vector<T> {
  const { matrix } = radii;
  const size = absolute(field, y);
  if (!("rowFactor" in matrix)) return multiplyTransposed(field, matrix, size);
  return times(field, matrix.colFactor, dot(field, matrix.rowFactor, size));
}

/** bΔ of a row at the limit that the sign of its dual selects: the lower one for +1. */
export function limitRadius<T>(radii: Uncertainty<T>, row: number, sign: number): T {
  return sign > 0 ? radii.rowLower[row] : radii.rowUpper[row];
}

/** h(x, y) = |y|ᵀ(AΔ|x| + bΔ) + cΔᵀ|x|: the worst rate of change at one optimal pair. */
export function worstRate<T>(problem: UncertainProblem<T>, { x, y }: Point<T>): T {
  const { field, radii } = problem;
  const weights = rowWeights(problem, x);
  let rate = dot(field, radii.cost, absolute(field, x));
  for (let i = 0; i < y.length; i++) {
    const sign = field.sign(y[i]);
    if (sign === 0) continue;
    const weight = field.add(weights[i], limitRadius(radii, i, sign));
    rate = field.add(rate, field.mul(field.abs(y[i]), weight));
  }
  return rate;
}

/** ‖(AΔ, bΔ, cΔ)‖_F over the data as the user wrote them: an equality has one right-hand side. */
export function radiiNorm<T>({ field, program, radii }: UncertainProblem<T>): number {
  const { matrix } = radii;
  const upper = vectorOf(field, radii.rowUpper.length, (i) =>
    compareLimits(field, program.rowLower[i], program.rowUpper[i]) === 0
      ? field.zero
      : radii.rowUpper[i],
  );
  const ofMatrix =
    "rowFactor" in matrix
      ? norm(field, matrix.rowFactor) * norm(field, matrix.colFactor)
      : norm(field, matrix.value);
  return Math.hypot(ofMatrix, ...[radii.cost, radii.rowLower, upper].map((v) => norm(field, v)));
}

/** The Euclidean norm, safe from overflow. */
function norm<T>(field: Field<T>, vector: Vector<T>): number {
  let largest = 0;
  let sum = 0;
  for (let k = 0; k < vector.length; k++) {
    const size = field.toNumber(vector[k]);
    if (size > largest) {
      sum = sum * (largest / size) ** 2 + 1;
      largest = size;
    } else if (size > 0) sum += (size / largest) * (size / largest);
  }
  return largest * Math.sqrt(sum);
}

function times<T>(field: Field<T>, vector: Vector<T>, factor: T): Vector<T> {
  return vectorOf(field, vector.length, (k) => field.mul(vector[k], factor));
}
