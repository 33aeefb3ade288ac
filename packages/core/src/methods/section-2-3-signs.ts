import { isFiniteLimit } from "../field";
import type { Finding, Task } from "../finding";
import { isFixed } from "../lp/bounds";
import { tiesOf } from "../lp/vertex";
import { rowSign } from "../scenario/program";
import { worstToFirstOrder } from "../signs/first-order-scenarios";
import { worstByInfinitesimal } from "../signs/infinitesimal-scenarios";
import { outOfReach, withAdvice } from "../signs/sign-vectors";
import { uncertainRows } from "./uncertain-rows";

const MOST_ROWS = 20;

/**
 * Formula (2) and Section 2.3: the worst optimum is
 *
 *     f̄(α) = max over s ∈ {±1}^m of  f(A − α diag(s) AΔ, b + α diag(s) bΔ, c + α cΔ),
 *
 * and d_w is the limit of (f̄(α) − f) / α at 0⁺. Only an uncertain equality, or a ranged row with an
 * uncertain coefficient, has two signs to try: every other row is worst when it is tightened.
 */
export async function signs<T>(task: Task<T>): Promise<Finding<T>> {
  const { run, problem, optimum } = task;
  const { field, program, model } = problem;
  const uncertain = uncertainRows(problem);
  const twoWay = uncertain.all.filter(
    (i) =>
      isFiniteLimit(program.rowLower[i]) &&
      isFiniteLimit(program.rowUpper[i]) &&
      (uncertain.inMatrix.has(i) || isFixed(field, program, program.cost.length + i)),
  );
  if (twoWay.length > MOST_ROWS) throw outOfReach(twoWay.length, "are out of reach");

  const { infinitesimal } = run.solver;
  const { shown, ...worst } = await withAdvice(
    infinitesimal ? worstByInfinitesimal(task, infinitesimal, twoWay) : worstToFirstOrder(task),
  );
  const named = uncertain.all.flatMap((i) => {
    const sign = rowSign(program, worst.scenario.signs, i);
    return sign === 0 ? [] : [{ row: model.rowNames[i], sign }];
  });
  const { primal, dual } = tiesOf(field, program, optimum);
  return {
    ...worst,
    kind: "exact",
    unique: primal.length + dual.length === 0,
    details: { worstSigns: { signs: named, ...shown } },
  };
}
