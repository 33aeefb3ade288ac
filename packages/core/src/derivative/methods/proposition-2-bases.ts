import { NoAnswer } from "../../lp/backend/reasons";
import { pointOf, type Point } from "../../lp/basis/vertex";
import type { Basis } from "../../lp/program/program";
import { refuseAt } from "../../model/errors";
import { listNames } from "../../model/name-lists";
import { MOST } from "../../numeric/budgets";
import { radiiNorm, worstRate, type UncertainProblem } from "../../uncertainty/radii/radii";
import { uncertainRows } from "../../uncertainty/radii/uncertain-rows";
import { reduce } from "../auto/reduce";
import { optimalBases } from "../bases/enumerate";
import { nameBasis } from "../bases/names";
import type { Finding, IntervalProgram } from "../finding/finding";
import type { OptimalBasis } from "../finding/types";

interface Rated<T> {
  readonly basis: Basis;
  readonly point: Point<T>;
  readonly rate: T;
}

/**
 * Proposition 2: over all optimal bases B,
 *
 *     d_w ≤ max d_w(B),   d_w(B) = |y(B)|ᵀAΔ|x(B)| + |y(B)|ᵀbΔ + cΔᵀ|x(B)|.
 *
 * For any optimal x, d_w ≤ max over Y* of the convex h(x, ·), which is taken at a vertex unless a
 * ray of Y* has an uncertain row. So X* may be unbounded, and a variable may take either sign.
 */
export async function bases<T>(interval: IntervalProgram<T>): Promise<Finding<T>> {
  const { problem, options } = interval;
  const { maxBases = MOST.bases } = options;
  if (!(maxBases >= 1 && (Number.isInteger(maxBases) || maxBases === Infinity))) {
    refuseAt("maxBases", `must be a whole number from 1 up, not ${String(maxBases)}`);
  }
  const irregular = await findIrregularity(interval);
  const { found, unfinished } = await enumerate(interval, maxBases);
  found.sort((a, b) => problem.field.compare(b.rate, a.rate));
  const message = [irregular, unfinished].filter(Boolean).join("; ");
  const norm = radiiNorm(problem);
  return {
    verdict: "finite",
    kind: message ? "estimate" : "upper-bound",
    value: found[0].rate,
    reason: message ? { code: "method", message } : undefined,
    point: found[0].point,
    unique: found.length === 1 && !unfinished,
    details: { bases: found.map((one) => listed(problem, one, norm)), allBases: !unfinished },
  };
}

/** Why the bound cannot be trusted on this model, if step 1 finds a ray on an uncertain row. */
async function findIrregularity<T>({
  run,
  problem,
  sets,
}: IntervalProgram<T>): Promise<string | undefined> {
  const rows = (at: readonly number[]): string => listNames("row", problem.model.rowNames, at);
  try {
    const reduction = await reduce(run, problem, sets);
    if (reduction.verdict !== "finite") {
      const harm = reduction.verdict === "jump" ? "the optimum jump" : "the model infeasible";
      return `d_w is infinite, since the least error in ${rows(reduction.blamed)} can make ${harm}; use the method auto`;
    }
    const onRay = uncertainRows(problem).all.filter((i) => reduction.reduced.signs[i] !== 0);
    if (onRay.length === 0) return undefined;
    return `the dual optimal set is unbounded on the uncertain ${rows(onRay)}, so the bound need not hold; use the method auto`;
  } catch (error) {
    if (!(error instanceof NoAnswer)) throw error;
    return `the bound's assumption could not be checked: ${error.message}`;
  }
}

async function enumerate<T>(
  { run, problem, optimum }: IntervalProgram<T>,
  cap: number,
): Promise<{ found: Rated<T>[]; unfinished?: string }> {
  const { field, program } = problem;
  const found: Rated<T>[] = [];
  try {
    for await (const vertex of optimalBases(run, program, optimum)) {
      if (found.length === cap) {
        return { found, unfinished: `there are more optimal bases than the cap of ${cap}` };
      }
      const point = pointOf(field, program, vertex);
      found.push({ basis: vertex.basis, point, rate: worstRate(problem, point) });
      run.report({ phase: "listing the optimal bases", done: found.length });
    }
    return { found };
  } catch (error) {
    if (!(error instanceof NoAnswer) || found.length === 0) throw error;
    return { found, unfinished: `some optimal bases may be missing: ${error.message}` };
  }
}

function listed<T>(
  problem: UncertainProblem<T>,
  { basis, rate }: Rated<T>,
  norm: number,
): OptimalBasis {
  const { field } = problem;
  const dw = field.toNumber(rate);
  return {
    ...nameBasis(problem, basis),
    dw,
    dr: dw === 0 ? 0 : dw / norm,
    ...(field.exact && { rational: { dw: field.format(rate) } }),
  };
}
