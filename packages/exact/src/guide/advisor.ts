import {
  BasisStatus,
  isFiniteLimit,
  type Basis,
  type Limit,
  type LinearProgram,
  type LPOptimum,
  type LPSolver,
  type SparseMatrix,
  type Vector,
} from "@lpsens/core";
import type Fraction from "fraction.js";
import type { Clock } from "../clock";
import { rationals } from "../numbers/rationals";

/** What a floating-point backend believes. It is never trusted, so it may be anything. */
export type Advice = Basis | "infeasible" | "unbounded" | "none";

export async function ask(
  start: LPSolver<number>,
  program: LinearProgram<number>,
  clock: Clock,
  basis?: Basis,
): Promise<Advice> {
  let advice: Advice = "none";
  try {
    const result = await start.solve(program, { ...clock.remaining, basis });
    if (result.status === "optimal") advice = result.basis ?? guessBasis(program, result);
    if (result.status === "infeasible" || result.status === "unbounded") advice = result.status;
  } catch {
    // The simplex method needs no advice. If the cause was the signal, the clock rethrows it.
  }
  await clock.breathe();
  return advice;
}

const roundedMatrices = new WeakMap<object, SparseMatrix<Float64Array>>();

/** The nearest program in doubles. A matrix keeps its copy, so that a backend can recognise it. */
export function rounded(program: LinearProgram<Fraction>): LinearProgram<number> {
  const round = (values: Vector<Limit<Fraction>>): Float64Array =>
    Float64Array.from(values, (a) => (isFiniteLimit(a) ? rationals.toNumber(a) : a));
  const { start, index, value } = program.matrix;
  const matrix = roundedMatrices.get(program.matrix) ?? { start, index, value: round(value) };
  roundedMatrices.set(program.matrix, matrix);
  return {
    sense: program.sense,
    cost: round(program.cost),
    matrix,
    rowLower: round(program.rowLower),
    rowUpper: round(program.rowUpper),
    colLower: round(program.colLower),
    colUpper: round(program.colUpper),
  };
}

/** How near counts as equal in a guess. A wrong guess costs pivots and nothing else. */
const NEAR = 1e-9;

/** For a backend that gives no basis: the variables off their bounds, then those with no price. */
function guessBasis(program: LinearProgram<number>, optimum: LPOptimum<number>): Basis {
  const { start, index, value } = program.matrix;
  const activity = new Float64Array(program.rowLower.length);
  for (let j = 0; j < optimum.x.length; j++) {
    for (let k = start[j]; k < start[j + 1]; k++) activity[index[k]] += value[k] * optimum.x[j];
  }
  const lower = [...program.colLower, ...program.rowLower];
  const upper = [...program.colUpper, ...program.rowUpper];
  const status = Uint8Array.from([...optimum.x, ...activity], (z, j) => {
    const near = (bound: number): boolean => Math.abs(z - bound) <= NEAR * (1 + Math.abs(z));
    if (near(lower[j])) return BasisStatus.lower;
    return near(upper[j]) ? BasisStatus.upper : BasisStatus.basic;
  });
  const prices = [...optimum.reducedCosts, ...optimum.y];
  let missing = activity.length - status.filter((state) => state === BasisStatus.basic).length;
  for (let j = status.length - 1; j >= 0 && missing > 0; j--) {
    if (status[j] === BasisStatus.basic || Math.abs(prices[j]) > NEAR) continue;
    status[j] = BasisStatus.basic;
    missing--;
  }
  return status;
}
