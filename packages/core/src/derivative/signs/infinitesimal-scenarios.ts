import { NoAnswer } from "../../lp/backend/reasons";
import type { Infinitesimal } from "../../lp/backend/solver";
import type { Point, Vertex } from "../../lp/basis/vertex";
import { modelObjective } from "../../lp/program/problem";
import { BasisStatus, type Basis } from "../../lp/program/program";
import { solveProgram } from "../../lp/solve/solve";
import { vectorOf } from "../../numeric/sparse";
import { scenarioProgram, type ScenarioProgram } from "../../uncertainty/levels/scenario-program";
import { worstRate, type UncertainProblem } from "../../uncertainty/radii/radii";
import { embedProblem } from "../../uncertainty/radii/transform";
import { nameBasis } from "../bases/names";
import type { IntervalProgram } from "../finding/finding";
import { describeFunction, leadingTerm } from "./function-of-alpha";
import { signVectors, type WorstScenario } from "./sign-vectors";

/** A scenario over the rational functions of α, with its optimum. */
interface SolvedScenario {
  readonly signs: Int8Array;
  readonly scenario: ScenarioProgram<unknown>;
  readonly vertex: Vertex<unknown>;
}

/**
 * Formula (2) for every small α > 0 at once: each scenario is solved by the simplex method with an
 * infinitesimal α, and the largest optimum is the worst one. Nothing here comes from `auto`.
 */
export async function worstByInfinitesimal<T>(
  interval: IntervalProgram<T>,
  extension: Infinitesimal<T>,
  rows: readonly number[],
): Promise<WorstScenario<T>> {
  const { optimum } = interval;
  const problem = embedProblem(interval.problem, extension.solver.field, (value) =>
    extension.embed(value),
  );
  const run = interval.run.on(extension.solver);
  let worst: SolvedScenario | undefined;
  let start: Basis | undefined;
  let scenarios = 0;
  for await (const chosen of signVectors(run, rows.length)) {
    const signs = new Int8Array(problem.program.rowLower.length).fill(1);
    rows.forEach((i, k) => (signs[i] = chosen[k]));
    const scenario = scenarioProgram(problem, signs, extension.alpha);
    start ??= scenario.basisAt({
      ...optimum,
      value: Array.from(optimum.value, (x) => extension.embed(x)),
    });
    const vertex = await solveProgram(run, scenario.program, { start });
    scenarios++;
    if (vertex.status === "infeasible") {
      const verdict = "turns-infeasible";
      return { verdict, scenario: { signs, near: optimum }, shown: { scenarios } };
    }
    if (vertex.status !== "optimal") continue;
    start = vertex.basis;
    if (!worst || run.field.compare(vertex.objective, worst.vertex.objective) > 0) {
      worst = { signs, scenario, vertex };
    }
  }
  if (!worst)
    throw new NoAnswer("backend-failed", `${run.solver.name} calls every scenario unbounded`);
  return {
    ...verdictAt(interval, extension, worst),
    scenario: { signs: worst.signs, near: optimum },
    shown: {
      scenarios,
      basis: nameBasis(interval.problem, modelBasis(problem, worst)),
      optimum: describeFunction(
        interval.problem.field,
        extension,
        modelObjective(problem, worst.vertex.objective),
      ),
    },
  };
}

/** Reads the verdict from the first term of the loss f̄(α) − f. */
function verdictAt<T>(
  { problem, optimum }: IntervalProgram<T>,
  extension: Infinitesimal<T>,
  worst: SolvedScenario,
): Pick<WorstScenario<T>, "verdict" | "value" | "point"> {
  const { field } = problem;
  const loss = extension.solver.field.sub(
    worst.vertex.objective,
    extension.embed(optimum.objective),
  );
  const { order, coefficient } = leadingTerm(field, extension, loss);
  if (order < 0 || field.sign(coefficient) < 0) {
    throw new NoAnswer(
      "backend-failed",
      "the backend's worst scenario contradicts its nominal optimum",
    );
  }
  if (order === 0) return { verdict: "jump", value: coefficient };
  const value = order === 1 ? coefficient : field.zero;
  const point = limitPoint(problem, extension, worst);
  const splitsValue = field.compare(worstRate(problem, point), value) === 0;
  return { verdict: "finite", value, point: splitsValue ? point : undefined };
}

/** The scenario's x and y as α → 0⁺, with zero where there is no limit. */
function limitPoint<T>(
  { field, program }: UncertainProblem<T>,
  extension: Infinitesimal<T>,
  { scenario, vertex }: SolvedScenario,
): Point<T> {
  const limit = (value: unknown): T => {
    const { order, coefficient } = leadingTerm(field, extension, value);
    return order === 0 ? coefficient : field.zero;
  };
  const n = program.cost.length;
  const x = vectorOf(field, n, (j) => limit(vertex.value[j]));
  const { split, firstRow } = scenario;
  for (const { positive: j, negative } of split)
    x[j] = field.add(x[j], limit(vertex.value[negative]));
  const y = vectorOf(field, program.rowLower.length, (i) => limit(vertex.dual[firstRow + i]));
  return { x, y };
}

/** The scenario's basis in the model's variables: a split column is basic if either part is. */
function modelBasis(
  { program }: UncertainProblem<unknown>,
  { scenario, vertex }: SolvedScenario,
): Basis {
  const n = program.cost.length;
  const { split, firstRow } = scenario;
  const basis = new Uint8Array(n + program.rowLower.length);
  basis.set(vertex.basis.subarray(0, n));
  basis.set(vertex.basis.subarray(firstRow, firstRow + program.rowLower.length), n);
  for (const { positive, negative } of split) {
    if (vertex.basis[negative] === BasisStatus.basic) basis[positive] = BasisStatus.basic;
  }
  return basis;
}
