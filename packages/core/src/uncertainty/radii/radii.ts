import type { Point } from "../../lp/basis/vertex";
import type { Problem } from "../../lp/program/problem";
import { isOuterProduct, type Pattern } from "../../model/model";
import { compareLimits, isFiniteLimit, type Limit, type Vector } from "../../numeric/field";
import { toVector } from "../../numeric/literals/numbers";
import { absolute, dot, euclideanNorm, vectorOf } from "../../numeric/sparse";
import { writtenRadii } from "../patterns/written-radii";
import { productRadii, sparseRadii, type MatrixRadii } from "./matrix-radii";

/** The radii AΔ, bΔ and cΔ in a backend's field. An infinite limit has radius 0. */
export interface Uncertainty<T> {
  readonly cost: Vector<T>;
  readonly matrix: MatrixRadii<T>;
  readonly rowLower: Vector<T>;
  readonly rowUpper: Vector<T>;
}

export interface UncertainProblem<T> extends Problem<T> {
  readonly radii: Uncertainty<T>;
}

const relativeRadii = new WeakSet<object>();

/** The problem under the relative pattern: itself, if that is its own. */
export function withRelativeRadii<T>(problem: UncertainProblem<T>): UncertainProblem<T> {
  return relativeRadii.has(problem.radii) ? problem : withPattern(problem, "relative");
}

/** The radii of bounds are not among these: `withBoundRows` makes them those of rows first. */
export function withPattern<T>(problem: Problem<T>, pattern: Pattern): UncertainProblem<T> {
  if (pattern === "measured") return withPattern(problem, writtenRadii(problem.model, pattern));
  const { field, program } = problem;
  const m = program.rowLower.length;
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
    const sizes = { ...program.matrix, value: absolute(field, program.matrix.value) };
    const matrix = sparseRadii(field, sizes, m);
    const radii = { ...limits, matrix, cost: absolute(field, program.cost) };
    relativeRadii.add(radii);
    return { ...problem, radii };
  }
  if (pattern === "absolute") {
    const cost = ones(program.cost.length);
    const matrix = productRadii(field, { rowFactor: ones(m), colFactor: cost });
    return { ...problem, radii: { ...limits, matrix, cost } };
  }
  const given = pattern.matrix;
  const matrix = isOuterProduct(given)
    ? productRadii(field, {
        rowFactor: toVector(field, given.rowFactor),
        colFactor: toVector(field, given.colFactor),
      })
    : sparseRadii(field, { ...given, value: toVector(field, given.value) }, m);
  return { ...problem, radii: { ...limits, matrix, cost: toVector(field, pattern.cost) } };
}

/** AΔ|x|. */
export function rowWeights<T>({ field, radii }: UncertainProblem<T>, x: Vector<T>): Vector<T> {
  return radii.matrix.times(absolute(field, x));
}

/** AΔᵀ|y|. */
export function columnWeights<T>({ field, radii }: UncertainProblem<T>, y: Vector<T>): Vector<T> {
  return radii.matrix.transposedTimes(absolute(field, y));
}

/** bΔ of a row at the limit that the sign of its dual selects: the lower one for +1. */
export function limitRadius<T>(radii: Uncertainty<T>, row: number, sign: number): T {
  return sign > 0 ? radii.rowLower[row] : radii.rowUpper[row];
}

/** α(AΔ|x| + bΔ), as doubles: how far errors can move each row against its limits. */
export function marginsAt<T>(problem: UncertainProblem<T>, x: Vector<T>, alpha: T): Float64Array {
  const { field, radii } = problem;
  return Float64Array.from(rowWeights(problem, x), (weight, i) => {
    const limit = Math.max(field.toNumber(radii.rowLower[i]), field.toNumber(radii.rowUpper[i]));
    return field.toNumber(alpha) * (field.toNumber(weight) + limit);
  });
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
  const upper = vectorOf(field, radii.rowUpper.length, (i) =>
    compareLimits(field, program.rowLower[i], program.rowUpper[i]) === 0
      ? field.zero
      : radii.rowUpper[i],
  );
  const [c, l, u] = [radii.cost, radii.rowLower, upper].map((v) => euclideanNorm(field, v));
  return Math.hypot(radii.matrix.frobeniusNorm(), c, l, u);
}
