import { NoAnswer } from "../../lp/backend/reasons";
import type { Run } from "../../lp/backend/run";
import { pointOf, withPricedFixed, type Point, type Solved } from "../../lp/basis/vertex";
import { OptimalSets } from "../../lp/faces/optimal-sets";
import { findRay } from "../../lp/faces/rays";
import { solveProgram } from "../../lp/solve/solve";
import { listNames } from "../../model/name-lists";
import { limitSign } from "../../numeric/field";
import { vectorOf } from "../../numeric/sparse";
import { columnWeights, worstRate } from "../../uncertainty/radii/radii";
import { uncertainRows } from "../../uncertainty/radii/uncertain-rows";
import type { Finding, IntervalProgram } from "../finding/finding";

/**
 * Remark 1: when the dual optimum y* is unique, or AΔ = 0 and bΔ = 0, one LP gives the bound of
 * Proposition 2:
 *
 *     max d_w(B) = max over x ∈ X* of  |y*|ᵀAΔ|x| + |y*|ᵀbΔ + cΔᵀ|x|,
 *
 * of which only cΔᵀ|x| is left in the second case. In both, d_w is the minimum of the same
 * function, so its value at any optimal x is a bound too. That is the answer where the maximum is
 * infinite or is not an LP.
 */
export async function tractable<T>(interval: IntervalProgram<T>): Promise<Finding<T>> {
  const { run, problem, optimum } = interval;
  const { field, program, model } = problem;
  const optimal = optimalSet(interval);
  run.report({ phase: "testing whether the dual optimum is unique" });
  const moving = await findRay(run, optimal.dual(), () => true);
  if (moving && uncertainRows(problem).all.length > 0) {
    throw new NoAnswer(
      "method",
      "Remark 1 needs a unique dual optimum, or certain A and b, but the dual can move on " +
        `${listNames("row", model.rowNames, [...moving.keys()])}; use the method auto or bases`,
    );
  }
  run.report({ phase: "maximising over the optimal set" });
  const base = pointOf(field, program, optimum);
  const { point, shortfall } = await maximise(interval, optimal, base);
  return {
    verdict: "finite",
    kind: "upper-bound",
    value: worstRate(problem, point),
    reason: shortfall
      ? {
          code: "method",
          message: `${shortfall}, so this bound on d_w may be below the largest d_w(B) of a basis`,
        }
      : undefined,
    point,
    unique: !moving && interval.sets.primal().origin.length === 0,
    details: { uniqueDual: !moving },
  };
}

/**
 * X* as the feasible set of a program without costs. That program's dual optimal set is the cone
 * of the directions in which y* can move on Y*, so y* is unique exactly when it has no ray.
 */
function optimalSet<T>({
  problem: { field, program },
  optimum,
}: IntervalProgram<T>): OptimalSets<T> {
  const vertex = { ...optimum, objective: field.zero, dual: field.vector(optimum.dual.length) };
  return new OptimalSets(field, withPricedFixed(field, program, optimum), vertex);
}

/** The auxiliary LP, with each |xⱼ| read as xⱼ or −xⱼ. */
async function maximise<T>(
  { run, problem }: IntervalProgram<T>,
  optimal: OptimalSets<T>,
  base: Point<T>,
): Promise<{ point: Point<T>; shortfall?: string }> {
  const { field, radii, model } = problem;
  const ofMatrix = columnWeights(problem, base.y);
  const cost = field.vector(base.x.length);
  const eitherSign: number[] = [];
  for (const j of optimal.primal().origin) {
    const weight = field.add(ofMatrix[j], radii.cost[j]);
    if (field.sign(weight) === 0) continue;
    const rises = await takesSign(run, optimal, j, 1);
    const falls = await takesSign(run, optimal, j, -1);
    if (rises && falls) eitherSign.push(j);
    cost[j] = rises && field.sign(base.x[j]) >= 0 ? field.neg(weight) : weight;
  }
  const solved = await minimise(run, optimal, cost);
  if (solved.status !== "optimal") {
    return { point: base, shortfall: "the optimal set is unbounded" };
  }
  return {
    point: { x: pointOf(field, optimal.program, solved).x, y: base.y },
    shortfall:
      eitherSign.length > 0
        ? `optimal solutions differ in the sign of ${listNames("column", model.colNames, eitherSign)}`
        : undefined,
  };
}

/** Whether a column may have this sign on X*. It takes an LP only where its bounds allow both. */
async function takesSign<T>(
  run: Run<T>,
  optimal: OptimalSets<T>,
  column: number,
  sign: 1 | -1,
): Promise<boolean> {
  const { field } = run;
  const { program, vertex } = optimal;
  const allows = (side: number): boolean =>
    limitSign(field, (side > 0 ? program.colUpper : program.colLower)[column]) === side;
  if (!allows(sign)) return false;
  if (!allows(-sign) || field.sign(vertex.value[column]) === sign) return true;
  const cost = vectorOf(field, program.cost.length, (j) =>
    j === column ? field.fromNumber(-sign) : field.zero,
  );
  const solved = await minimise(run, optimal, cost);
  return solved.status !== "optimal" || field.sign(solved.value[column]) === sign;
}

async function minimise<T>(
  run: Run<T>,
  { program, vertex }: OptimalSets<T>,
  cost: Point<T>["x"],
): Promise<Solved<T>> {
  const solved = await solveProgram(run, { ...program, cost }, { start: vertex.basis });
  if (solved.status === "infeasible")
    throw new NoAnswer("rounding", "the optimal set is lost in rounding");
  return solved;
}
