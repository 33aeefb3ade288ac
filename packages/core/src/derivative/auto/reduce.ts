import { NoAnswer } from "../../lp/backend/reasons";
import type { Run } from "../../lp/backend/run";
import { AT_BOTH, AT_LOWER, type Solved, type Vertex } from "../../lp/basis/vertex";
import { OptimalSets } from "../../lp/faces/optimal-sets";
import { findRay } from "../../lp/faces/rays";
import type { Terms } from "../../lp/faces/terms";
import { infeasibleRow } from "../../lp/program/activity";
import {
  isFixed,
  setBounds,
  sizeOf,
  withOwnBounds,
  type LinearProgram,
} from "../../lp/program/program";
import { solveProgram } from "../../lp/solve/solve";
import { MOST, WORK } from "../../numeric/budgets";
import { compareLimits, type Field } from "../../numeric/field";
import { positionsWhere } from "../../numeric/sparse";
import { limitRadius, type UncertainProblem } from "../../uncertainty/radii/radii";
import { holdRowsCertain } from "../../uncertainty/radii/transform";

/** The problem after some rays have been removed: the same worst optimum for every α > 0. */
export interface Reduced<T> {
  /** The program with some variables fixed, and an optimum of it. */
  readonly sets: OptimalSets<T>;
  /** The worst sign of each row that has been on a ray, and so has no uncertain datum left; else 0. */
  readonly signs: Int8Array;
  readonly rays: number;
  /**
   * Some column was fixed at zero only by errors in its own coefficients. In a scenario that shows
   * in terms of order α², so a check needs a larger α.
   */
  readonly fixedByRadii?: boolean;
}

export type Reduction<T> =
  | { readonly verdict: "finite"; readonly reduced: Reduced<T> }
  | {
      readonly verdict: "jump" | "turns-infeasible";
      /** The scenario that shows it. */
      readonly scenario: { readonly signs: Int8Array; readonly near: Vertex<T> };
      /** The size of a jump. */
      readonly value?: T;
      readonly blamed: readonly number[];
      /** See `Finding.lastPlan`. */
      readonly lastPlan: Vertex<T>;
      /** The last stage that still had the nominal optimal value. */
      readonly lastHarmless: Reduced<T>;
    };

/**
 * Step 1. In the scenario s = sgn r of a ray r of Y*, rᵀ(Ax − b) = 0 reads
 *
 *     (Aᵀr − α AΔᵀ|r|)ᵀx = α bΔᵀ|r|,
 *
 * whose left side is never positive. So bΔᵀ|r| > 0 leaves no feasible point, and otherwise each
 * column with (AΔᵀ|r|)ⱼ > 0 is forced to zero. Repeat until no ray has an uncertain row.
 */
export async function reduce<T>(
  run: Run<T>,
  problem: UncertainProblem<T>,
  sets: OptimalSets<T>,
): Promise<Reduction<T>> {
  const { field, program, radii } = problem;
  let stage: Reduced<T> = {
    sets,
    signs: new Int8Array(program.rowLower.length),
    rays: 0,
  };
  let lastHarmless: Reduced<T> | undefined;
  let blamed: number[] = [];
  for (let ray; (ray = await nextRay(run, problem, stage));) {
    const harmful = harmfulPart(problem, stage, ray);
    const { fixed, signs, feasible, fixedByRadii } = removeRay(problem, stage, ray);
    let { vertex } = stage.sets;
    if (harmful.length > 0) {
      const hopeless =
        !feasible || harmful.some((i) => field.sign(limitRadius(radii, i, signs[i])) > 0);
      const solved = hopeless ? undefined : await solveRestriction(run, fixed, vertex);
      if (solved?.status === "unbounded")
        throw new NoAnswer("rounding", "a restriction came out unbounded");
      if (solved?.status !== "optimal") {
        lastHarmless ??= stage;
        const scenario = {
          signs,
          near: lastHarmless.sets.vertex,
          restriction: solved?.farkas && { program: fixed, farkas: solved.farkas },
        };
        return {
          verdict: "turns-infeasible",
          scenario,
          blamed: harmful,
          lastPlan: vertex,
          lastHarmless,
        };
      }
      if (leavesOptimalSet(field, vertex, solved)) {
        lastHarmless ??= stage;
        blamed = blamed.concat(harmful);
      }
      vertex = solved;
    }
    stage = {
      sets: new OptimalSets(field, fixed, vertex),
      signs,
      rays: stage.rays + 1,
      fixedByRadii,
    };
  }
  if (!lastHarmless) return { verdict: "finite", reduced: stage };
  const near = stage.sets.vertex;
  const value = field.sub(near.objective, sets.vertex.objective);
  return {
    verdict: "jump",
    scenario: { signs: stage.signs, near },
    value,
    blamed,
    lastPlan: near,
    lastHarmless,
  };
}

/** A demand whose every supply has been fixed at zero is common, and takes no LP to see. */
async function solveRestriction<T>(
  run: Run<T>,
  program: LinearProgram<T>,
  near: Vertex<T>,
): Promise<Solved<T>> {
  const farkas = infeasibleRow(run.field, program);
  return farkas
    ? { status: "infeasible", farkas }
    : solveProgram(run, program, { start: near.basis });
}

/**
 * Resumes from the last stage that had the nominal optimum, and holds certain each row that would
 * move it.
 */
export async function reduceByHolding<T>(
  run: Run<T>,
  uncertain: UncertainProblem<T>,
  lastHarmless: Reduced<T>,
  blamed: readonly number[],
): Promise<{ problem: UncertainProblem<T>; reduced: Reduced<T>; held: readonly number[] }> {
  let held = blamed;
  let problem = holdRowsCertain(uncertain, blamed);
  let stage = lastHarmless;
  for (let ray; (ray = await nextRay(run, problem, stage));) {
    const harmful = harmfulPart(problem, stage, ray);
    if (harmful.length > 0) problem = holdRowsCertain(problem, harmful);
    held = held.concat(harmful);
    const { fixed, signs, fixedByRadii } = removeRay(problem, stage, ray);
    const sets = new OptimalSets(problem.field, fixed, stage.sets.vertex);
    stage = { sets, signs, rays: stage.rays + 1, fixedByRadii };
  }
  return { problem, reduced: stage, held };
}

async function nextRay<T>(
  run: Run<T>,
  problem: UncertainProblem<T>,
  { sets, signs, rays }: Reduced<T>,
): Promise<Terms<T> | undefined> {
  const { field, radii, program } = problem;
  const { tight, vertex } = sets;
  const n = program.cost.length;
  run.report({ phase: "looking for rows with no room to move", done: rays });
  await run.checkpoint(WORK.perEntry * sizeOf(program));
  const forcing = rays < MOST.forcingPasses && sets.dualForcing().unitRays((i) => !signs[i]);
  if (forcing && forcing.size > 0) return forcing;
  if (sets.dual().origin.length === 0) return undefined;

  const isDeleted = (j: number): boolean =>
    tight[j] === AT_BOTH && field.sign(vertex.value[j]) === 0;
  const hasRadius = radii.matrix.rowsOn((j) => !isDeleted(j));
  const isUncertain = (i: number): boolean =>
    signs[i] === 0 &&
    (hasRadius[i] === 1 || field.sign(limitRadius(radii, i, tight[n + i] & AT_LOWER ? 1 : -1)) > 0);
  const ray = await findRay(run, sets.dual(), isUncertain);
  if (
    ray &&
    [...ray.keys()].every((i) => signs[i]) &&
    sets.dualForcing().heldBy(ray).length === 0
  ) {
    throw new NoAnswer("rounding", "a ray of the dual optimal set is lost in rounding");
  }
  return ray;
}

/** The rows of a ray with an uncertain limit, or an uncertain coefficient on a column in use. */
function harmfulPart<T>(
  problem: UncertainProblem<T>,
  { sets, signs }: Reduced<T>,
  ray: Terms<T>,
): number[] {
  const { field, radii } = problem;
  const hasRadius = radii.matrix.rowsOn((j) => field.sign(sets.vertex.value[j]) !== 0);
  const radiusOf = (i: number): T => limitRadius(radii, i, field.sign(ray.get(i) as T));
  return [...ray.keys()].filter(
    (i) => signs[i] === 0 && (hasRadius[i] === 1 || field.sign(radiusOf(i)) > 0),
  );
}

/** Fixes what a ray holds at a bound, and fixes at zero the columns that are uncertain in its rows. */
function removeRay<T>(
  problem: UncertainProblem<T>,
  stage: Reduced<T>,
  ray: Terms<T>,
): { fixed: LinearProgram<T>; signs: Int8Array; feasible: boolean; fixedByRadii?: boolean } {
  const { field } = problem;
  const { value } = stage.sets.vertex;
  const fixed = withOwnBounds(stage.sets.program);
  const n = fixed.cost.length;
  const signs = stage.signs.slice();
  for (const j of stage.sets.dualForcing().heldBy(ray)) setBounds(fixed, j, value[j], value[j]);
  ray.forEach((weight, i) => {
    if (signs[i] !== 0) return;
    setBounds(fixed, n + i, value[n + i], value[n + i]);
    signs[i] = field.sign(weight);
  });
  const isExposed = problem.radii.matrix.columnsOn((i) => signs[i] !== stage.signs[i]);
  let feasible = true;
  let { fixedByRadii } = stage;
  for (const j of positionsWhere(n, (column) => isExposed[column] === 1)) {
    feasible &&=
      compareLimits(field, fixed.colLower[j], field.zero) <= 0 &&
      compareLimits(field, fixed.colUpper[j], field.zero) >= 0;
    fixedByRadii ||= !isFixed(field, fixed, j);
    setBounds(fixed, j, field.zero, field.zero);
  }
  return { fixed, signs, feasible, fixedByRadii };
}

/** Complementary slackness tells a worse optimum from an equal one without comparing sums. */
function leavesOptimalSet<T>(field: Field<T>, before: Vertex<T>, after: Vertex<T>): boolean {
  for (let v = 0; v < before.value.length; v++) {
    const moved = field.compare(before.value[v], after.value[v]) !== 0;
    if (moved && field.sign(before.dual[v]) !== 0) return true;
  }
  return false;
}
