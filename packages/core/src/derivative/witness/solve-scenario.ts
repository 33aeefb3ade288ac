import { unlessNoAnswer, type Run } from "../../lp/backend/run";
import type { Point, Solved } from "../../lp/basis/vertex";
import type { SolveRequest } from "../../lp/doubles/checked-solve";
import { onRows, restrict, variablesOf } from "../../lp/program/blocks";
import { withOwnBounds, type LinearProgram } from "../../lp/program/program";
import { irreducibleLimits } from "../../lp/solve/conflict";
import { solveProgram } from "../../lp/solve/solve";
import { isFiniteLimit, type Field } from "../../numeric/field";
import { absolute, dot, positionsWhere } from "../../numeric/sparse";
import { mover } from "../../uncertainty/levels/scenario-matrix";
import { scenarioProgram, type ScenarioProgram } from "../../uncertainty/levels/scenario-program";
import type { UncertainProblem } from "../../uncertainty/radii/radii";
import type { Finding } from "../finding/finding";

/** Solves a finding's scenario at one level, by the shortest way that still solves it. */
export async function solveScenario<T>(
  run: Run<T>,
  problem: UncertainProblem<T>,
  { verdict, point }: Finding<T>,
  { signs, near, restriction }: NonNullable<Finding<T>["scenario"]>,
  alpha: T,
  slack: number | undefined,
): Promise<Solved<T>> {
  const { field } = problem;
  const scenario = scenarioProgram(problem, signs, alpha);
  const { program, sum } = scenario;
  const start = scenario.basisAt(near);
  if (verdict === "turns-infeasible") {
    const expect = "infeasible";
    const limits = restriction
      ? await irreducibleLimits(run, restriction.program, restriction.farkas)
      : [];
    const others = limits
      .map(({ variable }) => variable - problem.program.cost.length)
      .filter((row) => row >= 0);
    const part = await unlessNoAnswer(
      solveProgram(run, onRayRows(field, scenario, signs, others), { expect }),
    );
    // A warm start from the optimum tends to stall on nearly dependent rows, which a cold start's
    // presolve removes.
    return part?.status === "infeasible" ? part : solveProgram(run, program, { expect });
  }
  const request: SolveRequest = { start, startIsNear: true, slack, expect: "optimal" };
  if (!point || !sum) return solveProgram(run, program, request);

  // In a function of its own, so that the large sparse program and its solution can be freed.
  const improveStart = async (): Promise<void> => {
    const { sparse, variables } = withoutSum(field, program, sum, point);
    const from = new Uint8Array(variables.length).map((_, p) => start[variables[p]]);
    const guess = await solveProgram(run, sparse, { ...request, start: from, isGuess: true });
    if (guess.status === "optimal") variables.forEach((v, p) => (start[v] = guess.basis[p]));
  };
  await improveStart();
  return solveProgram(run, program, request);
}

/** The rows that were on rays, with some others, are often infeasible by themselves, and then so is the whole. */
function onRayRows<T>(
  field: Field<T>,
  { program, sum }: ScenarioProgram<T>,
  signs: Int8Array,
  others: readonly number[],
): LinearProgram<T> {
  const colLower = program.colLower.slice();
  // The row that makes this column a sum of sizes is left out here.
  if (sum) colLower[sum.column] = field.zero;
  const isKept = signs.slice();
  for (const i of others) isKept[i] = 1;
  const rows = positionsWhere(signs.length, (i) => isKept[i] !== 0);
  return onRows(field, { ...program, colLower }, rows);
}

/**
 * The scenario of an outer product, to first order around the saddle point, without its dense
 * column and row. Pivots are cheap in it, and its optimal basis is nearly always the scenario's.
 */
function withoutSum<T>(
  field: Field<T>,
  whole: LinearProgram<T>,
  sum: NonNullable<ScenarioProgram<T>["sum"]>,
  { x, y }: Point<T>,
): { sparse: LinearProgram<T>; variables: number[] } {
  const { start, index, value } = whole.matrix;
  const columns = positionsWhere(whole.cost.length, (j) => j !== sum.column);
  const rows = positionsWhere(whole.rowLower.length, (i) => i !== sum.row);
  const total = dot(field, sum.weights, absolute(field, x));
  const program = { ...withOwnBounds(whole), cost: whole.cost.slice() };
  const move = mover(field);
  let price = field.zero;
  for (let k = start[sum.column]; k < start[sum.column + 1]; k++) {
    const i = index[k];
    if (i === sum.row) continue;
    for (const limits of [program.rowLower, program.rowUpper])
      if (isFiniteLimit(limits[i])) limits[i] = move(limits[i] as T, -1, total, value[k]);
    price = field.add(price, field.mul(value[k], y[i]));
  }
  for (const j of columns) {
    for (let k = start[j]; k < start[j + 1]; k++) {
      if (index[k] === sum.row) program.cost[j] = move(program.cost[j], 1, price, value[k]);
    }
  }
  return {
    sparse: restrict(field, program, { columns, rows }),
    variables: variablesOf({ columns, rows }, whole.cost.length),
  };
}
