import { rowsOfIntegers } from "../../model/integers";
import { withColumnsFixed } from "../../model/kept";
import type { FixedIntegers, Model } from "../../model/model";
import { toDouble } from "../../numeric/literals/scalars";
import { TOLERANCE } from "../../numeric/tolerances";
import type { Run } from "../backend/run";
import type { NoOptimum } from "../no-optimum";
import { readProblem } from "../readings";
import { solveProblem } from "../solved-problem";
import { searchIntegers } from "./search";

/** The LP that is left when the integers keep their best values, or why there are none. */
export async function fixIntegers<T>(run: Run<T>, model: Model): Promise<Model | NoOptimum> {
  run.report({ phase: "solving the integer program" });
  const relaxation = await solveProblem(run, model, {});
  if (relaxation.status === "infeasible") {
    const message = `${relaxation.reason.message}, even with the integers relaxed`;
    return { ...relaxation, reason: { code: "infeasible", message } };
  }
  const optimal = relaxation.status === "optimal" ? relaxation : undefined;
  const rounding = optimal ? relaxation.rounding : TOLERANCE.roundedData;
  const { program } = readProblem(run.field, model, rounding);
  const found = await searchIntegers(run, program, model.integers ?? [], {
    relaxed: optimal?.optimum,
    // Values may miss a row only because its writer cut digits, which a model's solve allows for.
    async solveAgain(values) {
      const fixed = withColumnsFixed(model, values);
      const solved = await solveProblem(run.renewed(run.seconds), fixed, {});
      return solved.status === "optimal" ? solved.optimum : undefined;
    },
  });
  if (found.status === "unbounded" && relaxation.status === "unbounded") return relaxation;
  if (found.status !== "feasible") return { status: found.status, reason: found.reason };

  const { values, vertex, bound, provedBound, stopped } = found;
  const inOwnSense = (cost: number): number =>
    (model.sense === "min" ? cost : -cost) + toDouble(model.offset);
  const cost = run.field.toNumber(vertex.objective);
  const fixedIntegers: FixedIntegers = {
    solver: (run.integerSolver ?? run.solver).name,
    optimal: found.optimal,
    ...(stopped && { stopped: stopped.message }),
    bound: inOwnSense(bound),
    gap: stopped ? (cost - bound) / Math.abs(inOwnSense(cost)) : 0,
    ...(optimal && { relaxed: inOwnSense(run.field.toNumber(optimal.optimum.objective)) }),
    values: [...values].map(([j, value]) => ({ name: model.colNames[j], value })),
    certainRows: rowsOfIntegers(model).map((i) => model.rowNames[i]),
    proved: found.proved,
    ...(provedBound > -Infinity && { provedBound: inOwnSense(provedBound) }),
  };
  const warnings = [...(model.warnings ?? [])];
  if (stopped) warnings.push(`the integer values are not proved the best: ${stopped.message}`);
  return { ...withColumnsFixed(model, values), fixedIntegers, warnings };
}
