import { NoAnswer } from "../../lp/backend/reasons";
import { unlessNoAnswer, type Run } from "../../lp/backend/run";
import { modelObjective } from "../../lp/program/problem";
import type { Optimal } from "../../lp/solved-problem";
import { SHARE } from "../../numeric/budgets";
import { toElement } from "../../numeric/literals/numbers";
import { negateScalar, toDouble, type Scalar } from "../../numeric/literals/scalars";
import { hasSixDigits } from "../../numeric/tracked/tracked";
import { ParametricLP } from "../../parametric/parametric-lp";
import type { Parameter } from "../../uncertainty/parameters/parameter";
import { changesOf } from "./changes";
import type { Driver, DriverPoint } from "./types";

/** Re-solves at ±each of the rising levels, each from the basis of the one before. */
export async function pointsOf<T>(
  run: Run<T>,
  optimal: Optimal<T>,
  parameter: Pick<Parameter, "changes">,
  { left, right }: Pick<Driver, "left" | "right">,
  levels: readonly Scalar[],
  { withChanges = false } = {},
): Promise<DriverPoint[]> {
  const { problem, optimum, doubt } = optimal;
  const { field } = problem;
  const parametric = new ParametricLP(problem, [parameter]);
  const nominal = field.toNumber(modelObjective(problem, optimum.objective));
  const points: DriverPoint[] = [];
  const sides = [
    [left, levels.filter((level) => level !== 0).map(negateScalar)],
    [right, levels],
  ] as const;
  for (const [slope, side] of sides) {
    let start = optimum.basis;
    for (const level of side) {
      const theta = toDouble(level);
      const tangent = Number.isFinite(slope) && { tangent: nominal + slope * theta };
      try {
        await run.checkpoint();
        const at = [toElement(field, level)];
        const { program, solved, value } = await parametric.solve(run, at, start);
        if (solved.status !== "optimal") {
          points.push({ theta, status: solved.status, ...tangent });
          continue;
        }
        start = solved.basis;
        const objective = modelObjective(problem, value as T);
        const kind = !doubt && hasSixDigits(field, objective) ? "exact" : "estimate";
        points.push({
          theta,
          status: "optimal",
          objective: field.toNumber(objective),
          ...tangent,
          kind,
          ...(withChanges &&
            (await unlessNoAnswer(
              changesOf(run.share(SHARE.nearestPlan), optimal, program, solved),
            ))),
        });
      } catch (error) {
        if (!(error instanceof NoAnswer)) throw error;
        const status = error.code === "time-limit" ? "limit" : "error";
        points.push({ theta, status, ...tangent, reason: error.message });
      }
    }
  }
  return points.sort((a, b) => a.theta - b.theta);
}
