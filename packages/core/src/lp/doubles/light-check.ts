import type { Vector } from "../../numeric/field";
import { TOLERANCE } from "../../numeric/tolerances";
import type { LPOptimum } from "../backend/solver";
import type { LinearProgram } from "../program/program";

/**
 * The optimum of a minimising program, if a backend's x and y are optimal for data that differ from
 * the program's by at most the share `slack` of each datum. It takes a pass over the matrix and no
 * factorisation, and does not depend on units. Undefined proves nothing.
 */
export function lightlyChecked(
  program: LinearProgram<number>,
  proposed: LPOptimum<number>,
  slack: number,
): number | undefined {
  const { cost, colLower, colUpper } = program;
  for (const noise of TOLERANCE.sample.noise) {
    const x = without(noise, proposed.x);
    for (let j = 0; j < x.length; j++) x[j] = Math.min(Math.max(x[j], colLower[j]), colUpper[j]);
    if (!areOptimal(program, x, without(noise, proposed.y), slack)) continue;
    const objective = x.reduce((sum, value, j) => sum + cost[j] * value, 0);
    return Number.isFinite(objective) ? objective : undefined;
  }
  return undefined;
}

function without(noise: number, vector: Vector<number>): Float64Array {
  const cleaned = new Float64Array(vector as Float64Array);
  let largest = 0;
  for (let k = 0; k < cleaned.length; k++) largest = Math.max(largest, Math.abs(cleaned[k]));
  for (let k = 0; k < cleaned.length; k++)
    if (Math.abs(cleaned[k]) < noise * largest) cleaned[k] = 0;
  return cleaned;
}

/** Feasibility on both sides and complementary slackness, each to `slack` of its own terms. */
function areOptimal(
  { cost, matrix, rowLower, rowUpper, colLower, colUpper }: LinearProgram<number>,
  x: Float64Array,
  y: Float64Array,
  slack: number,
): boolean {
  const { start, index, value } = matrix;
  const [activity, size] = [new Float64Array(y.length), new Float64Array(y.length)];
  for (let j = 0; j < x.length; j++) {
    let reduced = cost[j];
    let terms = Math.abs(cost[j]);
    for (let k = start[j]; k < start[j + 1]; k++) {
      const i = index[k];
      activity[i] += value[k] * x[j];
      size[i] += Math.abs(value[k] * x[j]);
      reduced -= value[k] * y[i];
      terms += Math.abs(value[k] * y[i]);
    }
    if (Math.abs(reduced) <= slack * terms) continue;
    const bound = reduced > 0 ? colLower[j] : colUpper[j];
    if (!(Math.abs(x[j] - bound) <= slack * Math.abs(x[j]))) return false;
  }
  for (let i = 0; i < y.length; i++) {
    const room = slack * size[i];
    const least = y[i] < 0 ? rowUpper[i] : rowLower[i];
    const most = y[i] > 0 ? rowLower[i] : rowUpper[i];
    if (!(activity[i] >= least - room && activity[i] <= most + room)) return false;
  }
  return true;
}
