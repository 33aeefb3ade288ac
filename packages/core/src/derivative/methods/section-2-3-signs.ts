import type { Infinitesimal } from "../../lp/backend/solver";
import { isNondegenerate } from "../../lp/basis/vertex";
import { MOST } from "../../numeric/budgets";
import { rowSign } from "../../uncertainty/levels/scenario-program";
import { uncertainRows } from "../../uncertainty/radii/uncertain-rows";
import type { Finding, IntervalProgram } from "../finding/finding";
import { worstToFirstOrder } from "../signs/first-order-scenarios";
import { worstByInfinitesimal } from "../signs/infinitesimal-scenarios";
import { outOfReach, withAdvice } from "../signs/sign-vectors";

/**
 * Formula (2) and Section 2.3: the worst optimum is
 *
 *     f̄(α) = max over s ∈ {±1}^m of  f(A − α diag(s) AΔ, b + α diag(s) bΔ, c + α cΔ),
 *
 * and d_w is the limit of (f̄(α) − f) / α at 0⁺. Only an uncertain equality, or a ranged row with an
 * uncertain coefficient, has two signs to try: every other row is worst when it is tightened.
 */
export async function signs<T>(interval: IntervalProgram<T>): Promise<Finding<T>> {
  const { run, problem, optimum } = interval;
  const { field, program, model } = problem;
  const uncertain = uncertainRows(problem);
  const twoWay = uncertain.twoSided;
  if (twoWay.length > MOST.signVectors.rows) throw outOfReach(twoWay.length, "are out of reach");

  const infinitesimal = run.solver.infinitesimal as Infinitesimal<T> | undefined;
  const { shown, ...worst } = await withAdvice(
    infinitesimal
      ? worstByInfinitesimal(interval, infinitesimal, twoWay)
      : worstToFirstOrder(interval),
  );
  const named = uncertain.all.flatMap((i) => {
    const sign = rowSign(program, worst.scenario.signs, i);
    return sign === 0 ? [] : [{ row: model.rowNames[i], sign }];
  });
  return {
    ...worst,
    kind: "exact",
    unique: isNondegenerate(field, program, optimum),
    details: { worstSigns: { signs: named, ...shown } },
  };
}
