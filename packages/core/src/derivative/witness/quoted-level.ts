import { unlessNoAnswer } from "../../lp/backend/run";
import { holdsEquations } from "../../lp/basis/vertex";
import { modelObjective } from "../../lp/program/problem";
import { solveProgram } from "../../lp/solve/solve";
import { MOST, SHARE } from "../../numeric/budgets";
import { toElement } from "../../numeric/literals/numbers";
import { toDouble } from "../../numeric/literals/scalars";
import { scenarioProgram } from "../../uncertainty/levels/scenario-program";
import type { Finding, IntervalProgram } from "../finding/finding";
import type { Trial } from "../finding/types";

/** Solves the scenario of a finite rate at the level that a report will quote, if there is time. */
export async function tryQuotedLevel<T>(
  { run, problem, optimum, quotedLevel }: IntervalProgram<T>,
  { verdict, value, scenario }: Finding<T>,
): Promise<Trial | undefined> {
  if (!quotedLevel || verdict !== "finite" || value === undefined || !scenario) return undefined;
  const { field } = problem;
  const level = quotedLevel(field.toNumber(value));
  const alpha = toDouble(level);
  run.report({ phase: "trying the worst scenario at a larger level" });
  const { program, basisAt } = scenarioProgram(problem, scenario.signs, toElement(field, level));
  const brief = run.attempt(SHARE.trial, MOST.asideWork);
  const solved = await unlessNoAnswer(
    solveProgram(brief, program, { start: basisAt(scenario.near) }),
  );
  if (solved?.status !== "optimal") return solved && { alpha, status: solved.status };
  if (!holdsEquations(field, program, solved)) return undefined;
  return {
    alpha,
    status: "optimal",
    objective: field.toNumber(modelObjective(problem, solved.objective)),
    loss: field.toNumber(field.sub(solved.objective, optimum.objective)),
  };
}
