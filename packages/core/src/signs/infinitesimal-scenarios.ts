import { nameBasis } from "../bases/names";
import { isFiniteLimit, type Limit, type Vector } from "../field";
import type { Task } from "../finding";
import type { Infinitesimal } from "../infinitesimal";
import { vectorOf } from "../linalg/sparse";
import { limitVector } from "../lp/bounds";
import { solveProgram } from "../lp/solve";
import type { Point, Vertex } from "../lp/vertex";
import { modelObjective } from "../model/problem";
import { worstRate, type UncertainProblem } from "../model/uncertainty";
import { NoAnswer, Run } from "../run";
import { scenarioProgram, type ScenarioProgram } from "../scenario/program";
import { BasisStatus, type Basis } from "../solver";
import { describeFunction, leadingTerm } from "./function-of-alpha";
import { signVectors } from "./sign-vectors";
import type { Worst } from "./worst";

/** A scenario over the rational functions of α, with its optimum. */
interface Solved {
  readonly signs: Int8Array;
  readonly scenario: ScenarioProgram<unknown>;
  readonly vertex: Vertex<unknown>;
}

/**
 * Formula (2) for every small α > 0 at once: each scenario is solved by the simplex method with an
 * infinitesimal α, and the largest optimum is the worst one. Nothing here comes from `auto`.
 */
export async function worstByInfinitesimal<T>(
  task: Task<T>,
  extension: Infinitesimal<T>,
  rows: readonly number[],
): Promise<Worst<T>> {
  const { optimum, options } = task;
  const problem = extend(task.problem, extension);
  const run = new Run({ ...options, solver: extension.solver }, task.run.secondsLeft);
  let worst: Solved | undefined;
  let start: Basis | undefined;
  let scenarios = 0;
  for await (const chosen of signVectors(run, rows.length)) {
    const signs = new Int8Array(problem.program.rowLower.length).fill(1);
    rows.forEach((i, k) => (signs[i] = chosen[k]));
    const scenario = scenarioProgram(problem, signs, extension.alpha);
    start ??= scenario.basisAt({ ...optimum, value: embedAll(extension, optimum.value) });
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
  if (!worst) throw new NoAnswer(`${run.solver.name} calls every scenario unbounded`);
  return {
    ...verdictAt(task, extension, worst),
    scenario: { signs: worst.signs, near: optimum },
    shown: {
      scenarios,
      basis: nameBasis(task.problem, modelBasis(problem, worst)),
      optimum: describeFunction(
        task.problem.field,
        extension,
        modelObjective(problem, worst.vertex.objective),
      ),
    },
  };
}

/** Reads the verdict from the first term of the loss f̄(α) − f. */
function verdictAt<T>(
  { problem, optimum }: Task<T>,
  extension: Infinitesimal<T>,
  worst: Solved,
): Pick<Worst<T>, "verdict" | "value" | "point"> {
  const { field } = problem;
  const loss = extension.solver.field.sub(
    worst.vertex.objective,
    extension.embed(optimum.objective),
  );
  const { order, coefficient } = leadingTerm(field, extension, loss);
  if (order < 0 || field.sign(coefficient) < 0) {
    throw new NoAnswer("the backend's worst scenario contradicts its nominal optimum");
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
  { scenario, vertex }: Solved,
): Point<T> {
  const limit = (value: unknown): T => {
    const { order, coefficient } = leadingTerm(field, extension, value);
    return order === 0 ? coefficient : field.zero;
  };
  const n = program.cost.length;
  const x = vectorOf(field, n, (j) => limit(vertex.value[j]));
  scenario.split.forEach((j, k) => (x[j] = field.add(x[j], limit(vertex.value[n + k]))));
  const firstRow = scenario.program.cost.length;
  const y = vectorOf(field, program.rowLower.length, (i) => limit(vertex.dual[firstRow + i]));
  return { x, y };
}

/** The scenario's basis in the model's variables: a split column is basic if either part is. */
function modelBasis({ program }: UncertainProblem<unknown>, { scenario, vertex }: Solved): Basis {
  const n = program.cost.length;
  const firstRow = scenario.program.cost.length;
  const basis = new Uint8Array(n + program.rowLower.length);
  basis.set(vertex.basis.subarray(0, n));
  basis.set(vertex.basis.subarray(firstRow, firstRow + program.rowLower.length), n);
  scenario.split.forEach((j, k) => {
    if (vertex.basis[n + k] === BasisStatus.basic) basis[j] = BasisStatus.basic;
  });
  return basis;
}

/** The same problem, with its data as constant functions of α. */
function extend<T>(
  { model, program, radii }: UncertainProblem<T>,
  extension: Infinitesimal<T>,
): UncertainProblem<unknown> {
  const { field } = extension.solver;
  const all = (values: Vector<T>): Vector<unknown> => embedAll(extension, values);
  const limits = (values: Vector<Limit<T>>): Vector<unknown> =>
    limitVector(field, values.length, (k) => {
      const limit = values[k];
      return isFiniteLimit(limit) ? extension.embed(limit) : limit;
    });
  const { matrix } = radii;
  return {
    field,
    model,
    program: {
      sense: program.sense,
      cost: all(program.cost),
      matrix: { ...program.matrix, value: all(program.matrix.value) },
      rowLower: limits(program.rowLower),
      rowUpper: limits(program.rowUpper),
      colLower: limits(program.colLower),
      colUpper: limits(program.colUpper),
    },
    radii: {
      cost: all(radii.cost),
      rowLower: all(radii.rowLower),
      rowUpper: all(radii.rowUpper),
      matrix:
        "rowFactor" in matrix
          ? { rowFactor: all(matrix.rowFactor), colFactor: all(matrix.colFactor) }
          : { ...matrix, value: all(matrix.value) },
    },
  };
}

function embedAll<T>(extension: Infinitesimal<T>, values: Vector<T>): Vector<unknown> {
  return vectorOf(extension.solver.field, values.length, (k) => extension.embed(values[k]));
}
