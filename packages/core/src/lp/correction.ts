import { doubles } from "../field";
import { gatherVariables, positionsWhere, type Matrix } from "../linalg/sparse";
import { BasisStatus, type Basis, type LinearProgram } from "../solver";
import { lowerOf, upperOf } from "./bounds";
import { equilibrate } from "./scaling";
import { wrongSign } from "./ties";
import type { Vertex } from "./vertex";

/** The size to which the largest violation is magnified: far above any backend's tolerance. */
const VISIBLE = 0.1;
/** Magnified bounds and costs are cut off here, where they are far from mattering. */
const FAR = 1e9;

/** By how much a correction magnifies the primal and the dual side. */
export interface Zoom {
  readonly primal: number;
  readonly dual: number;
}

export interface Correction {
  readonly program: LinearProgram<number>;
  readonly start: Basis;
  readonly zoom: Zoom;
}

const withActivities = new WeakMap<Matrix<number>, Matrix<number>>();

/**
 * Iterative refinement for linear programs (Gleixner, Steffy and Wolter): the same program with
 * its origin at an almost optimal vertex, magnified until what is still violated is large enough
 * for a backend's tolerances to see. Row activities become columns, since they now have costs.
 */
export function correctionAt(
  original: LinearProgram<number>,
  { basis, value, dual }: Vertex<number>,
  previous: Zoom,
): Correction {
  const scaled = equilibrate(original);
  const n = original.cost.length;
  const m = original.rowLower.length;
  const cost = new Float64Array(n + m);
  const colLower = new Float64Array(n + m);
  const colUpper = new Float64Array(n + m);
  let primalViolation = 0;
  let dualViolation = 0;
  for (let v = 0; v < n + m; v++) {
    const unit = v < n ? scaled.column[v] : 1 / scaled.row[v - n];
    colLower[v] = ((lowerOf(original, v) - value[v]) / unit) * scaled.primal;
    colUpper[v] = ((upperOf(original, v) - value[v]) / unit) * scaled.primal;
    cost[v] = colLower[v] === colUpper[v] ? 0 : dual[v] * unit * scaled.dual;
    primalViolation = Math.max(primalViolation, colLower[v], -colUpper[v]);
    dualViolation = Math.max(dualViolation, wrongSign(basis[v], cost[v]));
  }
  const zoom = {
    primal: primalViolation > 0 ? Math.max(1, VISIBLE / primalViolation) : previous.primal,
    dual: dualViolation > 0 ? Math.max(1, VISIBLE / dualViolation) : previous.dual,
  };
  magnify(colLower, zoom.primal);
  magnify(colUpper, zoom.primal);
  magnify(cost, zoom.dual);

  const matrix =
    withActivities.get(scaled.matrix) ??
    gatherVariables(
      doubles,
      visiblePart(scaled.matrix),
      positionsWhere(n + m, () => true),
    );
  withActivities.set(scaled.matrix, matrix);
  const zeros = new Float64Array(m);
  const start = new Uint8Array(n + 2 * m).fill(BasisStatus.lower);
  start.set(basis);
  return {
    program: { sense: "min", cost, matrix, colLower, colUpper, rowLower: zeros, rowUpper: zeros },
    start,
    zoom,
  };
}

/** The basis of the original program that a basis of its correction stands for. */
export function originalBasis(original: LinearProgram<number>, corrected: Basis): Basis {
  const n = original.cost.length;
  const m = original.rowLower.length;
  const basis = corrected.slice(0, n + m);
  for (let i = 0; i < m; i++) {
    if (corrected[n + m + i] === BasisStatus.basic) basis[n + i] = BasisStatus.basic;
  }
  return basis;
}

/**
 * A scaled matrix without the entries that are too small for any backend. Only a basis is taken
 * from a solve with it, and that basis is then evaluated on the true data.
 */
export function visiblePart(matrix: Matrix<number>): Matrix<number> {
  const INVISIBLE = 2e-9;
  const values = matrix.value as Float64Array;
  const isInvisible = (entry: number): boolean => Math.abs(entry) <= INVISIBLE;
  if (!values.some(isInvisible)) return matrix;
  return { ...matrix, value: values.map((entry) => (isInvisible(entry) ? 0 : entry)) };
}

function magnify(vector: Float64Array, factor: number): void {
  for (let k = 0; k < vector.length; k++) {
    if (Number.isFinite(vector[k])) vector[k] = Math.max(-FAR, Math.min(FAR, vector[k] * factor));
  }
}
