import { doubles, isFiniteLimit, type Limit } from "../../numeric/field";
import { columnCount, gatherVariables, positionsWhere, type Matrix } from "../../numeric/sparse";
import { TOLERANCE } from "../../numeric/tolerances";
import { tracked, type Tracked } from "../../numeric/tracked/tracked";
import { statusFor } from "../basis/basic-solution";
import type { Vertex } from "../basis/vertex";
import {
  BasisStatus,
  lowerOf,
  mapProgram,
  upperOf,
  type Basis,
  type LinearProgram,
} from "../program/program";
import { equilibrate } from "../program/scaling";

/** The factors by which the distances to the bounds, and the reduced costs, are scaled up. */
export interface RefinementScale {
  readonly primal: number;
  readonly dual: number;
}

export interface Correction {
  readonly program: LinearProgram<number>;
  readonly start: Basis;
  readonly scale: RefinementScale;
  /** The basis of the original program that one of `program` stands for. */
  originalBasis(basis: Basis): Basis;
}

/**
 * Iterative refinement for linear programs (Gleixner, Steffy and Wolter): the same program with its
 * origin at an almost optimal vertex, scaled up until what is still violated is large enough for a
 * backend's tolerances to see. The costs are now the reduced costs.
 */
export function correctionProgram(
  original: LinearProgram<Tracked>,
  { basis, value, dual }: Vertex<Tracked>,
  previous: RefinementScale,
): Correction {
  const scaled = equilibrate(inDoubles(original));
  const n = original.cost.length;
  const m = original.rowLower.length;
  const cost = new Float64Array(n + m);
  const lower = new Float64Array(n + m);
  const upper = new Float64Array(n + m);
  let primalViolation = 0;
  let dualViolation = 0;
  for (let v = 0; v < n + m; v++) {
    const unit = v < n ? scaled.column[v] : 1 / scaled.row[v - n];
    lower[v] = (distance(lowerOf(original, v), value[v]) / unit) * scaled.primal;
    upper[v] = (distance(upperOf(original, v), value[v]) / unit) * scaled.primal;
    cost[v] = lower[v] === upper[v] ? 0 : dual[v].hi * unit * scaled.dual;
    primalViolation = Math.max(primalViolation, lower[v], -upper[v]);
    if (basis[v] !== statusFor(cost[v])) dualViolation = Math.max(dualViolation, Math.abs(cost[v]));
  }
  const { visible } = TOLERANCE.refinement;
  const scale = {
    primal: primalViolation > 0 ? Math.max(1, visible / primalViolation) : previous.primal,
    dual: dualViolation > 0 ? Math.max(1, visible / dualViolation) : previous.dual,
  };
  scaleUp(lower, scale.primal);
  scaleUp(upper, scale.primal);
  scaleUp(cost, scale.dual);

  return { scale, ...withCostlyRows(visiblePart(scaled.matrix), { cost, lower, upper }, basis) };
}

/** A program with a cost on every variable: each row activity that has one becomes a column. */
function withCostlyRows(
  matrix: Matrix<number>,
  { cost, lower, upper }: Record<"cost" | "lower" | "upper", Float64Array>,
  basis: Basis,
): Omit<Correction, "scale"> {
  const n = columnCount(matrix);
  const variables = positionsWhere(cost.length, (v) => v < n || cost[v] !== 0);
  const count = variables.length;
  const ofColumns = (values: Float64Array): Float64Array =>
    new Float64Array(count).map((_, p) => values[variables[p]]);
  const ofRows = (limits: Float64Array): Float64Array =>
    limits.subarray(n).map((limit, i) => (cost[n + i] === 0 ? limit : 0));
  // Only a row outside the basis has a cost, and both its column and the row itself stay outside.
  const start = new Uint8Array(count + cost.length - n);
  variables.forEach((v, p) => (start[p] = basis[v]));
  start.set(basis.subarray(n), count);
  return {
    start,
    program: {
      sense: "min",
      matrix: gatherVariables(doubles, matrix, variables),
      cost: ofColumns(cost),
      colLower: ofColumns(lower),
      colUpper: ofColumns(upper),
      rowLower: ofRows(lower),
      rowUpper: ofRows(upper),
    },
    originalBasis(corrected) {
      const original = new Uint8Array(cost.length);
      original.set(corrected.subarray(count), n);
      variables.forEach((v, p) => {
        if (original[v] !== BasisStatus.basic) original[v] = corrected[p];
      });
      return original;
    },
  };
}

/**
 * A scaled matrix without the entries that are too small for any backend. Only a basis is taken
 * from a solve with it, and that basis is then evaluated on the true data.
 */
export function visiblePart(matrix: Matrix<number>): Matrix<number> {
  const values = matrix.value as Float64Array;
  const isInvisible = (entry: number): boolean => Math.abs(entry) <= TOLERANCE.invisible;
  if (!values.some(isInvisible)) return matrix;
  return { ...matrix, value: values.map((entry) => (isInvisible(entry) ? 0 : entry)) };
}

function scaleUp(vector: Float64Array, factor: number): void {
  const { far } = TOLERANCE.refinement;
  for (let k = 0; k < vector.length; k++) {
    if (Number.isFinite(vector[k])) vector[k] = Math.max(-far, Math.min(far, vector[k] * factor));
  }
}

function distance(limit: Limit<Tracked>, from: Tracked): number {
  return isFiniteLimit<Tracked>(limit) ? tracked.toNumber(tracked.sub(limit, from)) : limit;
}

/** What a backend sees of a program. */
export function inDoubles(program: LinearProgram<Tracked>): LinearProgram<number> {
  return mapProgram(doubles, program, tracked.toNumber);
}
