import { NoAnswer } from "../../lp/backend/reasons";
import { unlessNoAnswer, type Run } from "../../lp/backend/run";
import { modelObjective } from "../../lp/program/problem";
import type { Optimal } from "../../lp/solved-problem";
import { SHARE } from "../../numeric/budgets";
import { toElement } from "../../numeric/literals/numbers";
import { multiplyScalars, toDouble, type Scalar } from "../../numeric/literals/scalars";
import { hasSixDigits } from "../../numeric/tracked/tracked";
import { ParametricLP } from "../../parametric/parametric-lp";
import type { Parameter } from "../../uncertainty/parameters/parameter";
import { endOf } from "../../uncertainty/parameters/ranges";
import { changesOf } from "./changes";
import type { Driver, DriverPoint } from "./types";

/** Re-solves at both ends of the range of each of the rising levels, each from the basis of the one before. */
export async function pointsOf<T>(
  run: Run<T>,
  optimal: Optimal<T>,
  parameter: Pick<Parameter, "changes" | "range">,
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
    [-1, left, levels.filter((level) => level !== 0)],
    [1, right, levels],
  ] as const;
  for (const [way, slope, side] of sides) {
    let start = optimum.basis;
    for (const level of side) {
      const end = multiplyScalars(level, endOf(parameter, way));
      const theta = toDouble(end);
      const where = { theta, ...(parameter.range && { level: way * toDouble(level) }) };
      const tangent = Number.isFinite(slope) && { tangent: nominal + slope * theta };
      try {
        await run.checkpoint();
        const at = [toElement(field, end)];
        const { program, solved, value } = await parametric.solve(run, at, start);
        if (solved.status !== "optimal") {
          points.push({ ...where, status: solved.status, ...tangent });
          continue;
        }
        start = solved.basis;
        const objective = modelObjective(problem, value as T);
        const kind = !doubt && hasSixDigits(field, objective) ? "exact" : "estimate";
        points.push({
          ...where,
          status: "optimal",
          objective: field.toNumber(objective),
          ...tangent,
          kind,
          ...(withChanges &&
            (await unlessNoAnswer(
              changesOf(run.attempt(SHARE.nearestPlan), optimal, program, solved),
            ))),
        });
      } catch (error) {
        if (!(error instanceof NoAnswer)) throw error;
        const status = error.code === "time-limit" ? "limit" : "error";
        points.push({ ...where, status, ...tangent, reason: error.message });
      }
    }
  }
  return points.sort((a, b) => (a.level ?? a.theta) - (b.level ?? b.theta));
}
