// Iterative refinement of a basis (after Gleixner, Steffy and Wolter). What is wrong with a nearly
// optimal vertex is too small for doubles to see. So move the origin to that vertex, take its
// reduced costs as the objective, and scale both up until the errors are near 1. That is the same
// program, and a floating-point solver can now make the pivots that remain.

import { BasisStatus, type LinearProgram, type LPSolver } from "@lpsens/core";
import { integers } from "../numbers/integers";
import { nearestDouble } from "@lpsens/core/adapter";
import type { SimplexSetup } from "../simplex/factored-basis";
import { BasicSolution } from "../simplex/basic-solution";
import { ask, type Advice } from "./advisor";

const MOST_ROUNDS = 20;
/** Once scaled, a bound beyond this is dropped, and a reduced cost beyond it fixes its variable. */
const FAR = 1e6;
/** A scale below 2 to this power shows little that doubles do not see anyway. */
const LEAST_SCALE = 24;

/** Powers of two by which the distances to the bounds, and the prices, are multiplied. */
interface RefinementScale {
  readonly primal: number;
  readonly dual: number;
}

export interface Improved {
  readonly vertex: BasicSolution<bigint>;
  /** Why the vertex may have stayed short of an optimum. */
  readonly suspicion?: "infeasible" | "unbounded";
}

export async function refineBasis(
  start: LPSolver<number>,
  program: LinearProgram<number>,
  setup: SimplexSetup<bigint>,
  vertex: BasicSolution<bigint>,
): Promise<Improved> {
  if (!start.capabilities.basis) return { vertex };
  let matrix: LinearProgram<number>["matrix"] | undefined;
  let scale: RefinementScale = { primal: 0, dual: 0 };
  const seen = new Set<string>();
  while (seen.size < MOST_ROUNDS) {
    const errors = errorMagnitudes(vertex);
    if (errors.primal === -Infinity && errors.dual === -Infinity) break;
    const key = vertex.basis.status.join("");
    if (seen.has(key)) break;
    seen.add(key);
    const fit = (side: keyof RefinementScale): number =>
      errors[side] === -Infinity ? scale[side] : Math.max(0, -Math.round(errors[side]));
    matrix ??= withSlacks(program);

    let next: RefinementScale | undefined = { primal: fit("primal"), dual: fit("dual") };
    let advice: Advice = "none";
    while (next) {
      scale = next;
      advice = await solveCorrection(start, matrix, setup, vertex, scale);
      next = smallerScale(scale, advice);
    }
    if (advice === "none") break;
    if (typeof advice === "string") return { vertex, suspicion: advice };
    vertex = BasicSolution.near(setup, advice);
  }
  return { vertex, suspicion: vertex.feasible ? undefined : "infeasible" };
}

/**
 * A smaller scale, if this one may be why there was no optimum: dropped bounds can open a ray, and
 * fixed variables can cut off every point.
 */
function smallerScale(scale: RefinementScale, advice: Advice): RefinementScale | undefined {
  const side = advice === "unbounded" ? "primal" : "dual";
  if (typeof advice !== "string" || scale[side] === 0) return undefined;
  return { ...scale, [side]: scale[side] > LEAST_SCALE ? scale[side] >> 1 : 0 };
}

/** [A −I]: row activities become columns, because they need costs. */
function withSlacks(program: LinearProgram<number>): LinearProgram<number>["matrix"] {
  const { start, index, value } = program.matrix;
  const rows = [...Array(program.rowLower.length).keys()];
  return {
    start: Int32Array.from([...start, ...rows.map((i) => index.length + i + 1)]),
    index: Int32Array.from([...index, ...rows]),
    value: Float64Array.from([...value, ...rows.map(() => -1)]),
  };
}

/** What takes a vertex's numerators back to the units of the program. */
function unitsOf({ form, point, prices }: BasicSolution<bigint>): {
  primal: bigint;
  dual: bigint;
  of(variable: number): bigint;
} {
  const { cols, rowScale } = form.matrix;
  return {
    primal: point.denominator * form.boundScale,
    dual: prices.denominator * form.costScale,
    of: (j) => (j < cols ? 1n : rowScale[j - cols]),
  };
}

/** log₂ of the largest violation of a bound, and of the largest price of the wrong sign. */
function errorMagnitudes(vertex: BasicSolution<bigint>): RefinementScale {
  const { lower, upper } = vertex.form;
  const { magnitude } = integers;
  const units = unitsOf(vertex);
  let [primal, dual] = [-Infinity, -Infinity];
  vertex.violations.forEach((side, j) => {
    if (side !== 0) {
      const distance = vertex.distance(j, (side < 0 ? lower[j] : upper[j]) as bigint);
      primal = Math.max(primal, magnitude(distance) - magnitude(units.of(j)));
    }
    if (vertex.descent(j) !== 0) {
      dual = Math.max(dual, magnitude(vertex.prices.numerators[j] * units.of(j)));
    }
  });
  return { primal: primal - magnitude(units.primal), dual: dual - magnitude(units.dual) };
}

async function solveCorrection(
  start: LPSolver<number>,
  matrix: LinearProgram<number>["matrix"],
  { form, clock }: SimplexSetup<bigint>,
  vertex: BasicSolution<bigint>,
  scale: RefinementScale,
): Promise<Advice> {
  const { status } = vertex.basis;
  const { rows } = form.matrix;
  const units = unitsOf(vertex);
  const cost = Float64Array.from(vertex.prices.numerators, (price, j) =>
    nearestDouble((price * units.of(j)) << BigInt(scale.dual), units.dual),
  );
  const fixed = Array.from(
    cost,
    (c, j) => scale.dual > 0 && Math.abs(c) > FAR && !vertex.descent(j),
  );
  const scaledBounds = (bounds: typeof form.lower, none: number): Float64Array =>
    Float64Array.from(bounds, (bound, j) => {
      if (fixed[j]) return 0;
      if (bound === undefined) return none;
      const distance = vertex.distance(j, bound) << BigInt(scale.primal);
      const limit = nearestDouble(distance, units.primal * units.of(j));
      return scale.primal > 0 && Math.abs(limit) > FAR ? none : limit;
    });
  const program: LinearProgram<number> = {
    sense: "min",
    cost: cost.map((c, j) => (fixed[j] || Math.abs(c) === Infinity ? 0 : c)),
    matrix,
    rowLower: new Float64Array(rows),
    rowUpper: new Float64Array(rows),
    colLower: scaledBounds(form.lower, -Infinity),
    colUpper: scaledBounds(form.upper, Infinity),
  };
  const hint = new Uint8Array(status.length + rows).fill(BasisStatus.lower);
  hint.set(status);
  const advice = await ask(start, program, clock, hint);
  if (typeof advice === "string") return advice;
  const narrow = status.map((state, j) =>
    fixed[j] && advice[j] !== BasisStatus.basic ? state : advice[j],
  );
  // The activity of a row is parallel to the column that stands for it.
  for (let j = status.length; j < advice.length; j++) {
    if (advice[j] === BasisStatus.basic) narrow[j - rows] = BasisStatus.basic;
  }
  return narrow;
}
