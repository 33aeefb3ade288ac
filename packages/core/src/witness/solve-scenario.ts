import type { Field, Limit, Vector } from "../field";
import type { Finding } from "../finding";
import { absolute, dot, positionsWhere } from "../linalg/sparse";
import { restrict } from "../lp/blocks";
import { shiftLimit } from "../lp/bounds";
import { solveProgram, type Request, type Solved } from "../lp/solve";
import type { Point } from "../lp/vertex";
import type { UncertainProblem } from "../model/uncertainty";
import type { Run } from "../run";
import { scenarioProgram } from "../scenario/program";
import type { Basis, LinearProgram } from "../solver";
import type { Level } from "./levels";

/** Solves a finding's scenario at one level, by the shortest way that still solves it. */
export async function solveScenario<T>(
  run: Run<T>,
  problem: UncertainProblem<T>,
  { verdict, point }: Finding<T>,
  { signs, near }: NonNullable<Finding<T>["scenario"]>,
  { text, slack }: Level,
): Promise<Solved<T>> {
  const { field, radii } = problem;
  const { program, basisAt } = scenarioProgram(problem, signs, field.parse(text));
  const start = basisAt(near);
  if (verdict === "turns-infeasible") {
    const expect = "infeasible";
    const part = await solveProgram(run, onRayRows(field, program, signs), { expect });
    // A restart from the optimum tends to stall on the nearly dependent rows; presolve does not.
    return part.status === "infeasible" ? part : solveProgram(run, program, { expect });
  }
  const request: Request = { start, close: true, slack, expect: "optimal" };
  if (!point || !("rowFactor" in radii.matrix)) return solveProgram(run, program, request);

  const sum = dot(field, radii.matrix.colFactor, absolute(field, point.x));
  const better = await guessBasis(run, withoutSum(field, program, sum, point), start, request);
  return solveProgram(run, program, { ...request, start: better });
}

/** Solves a program of `withoutSum`. The basis that comes in and the one that goes out have the sum. */
async function guessBasis<T>(
  run: Run<T>,
  sparse: LinearProgram<T>,
  start: Basis,
  request: Request,
): Promise<Basis> {
  const sum = sparse.cost.length;
  const sparseStart = start.filter((_, v) => v !== sum).subarray(0, -1);
  const guess = await solveProgram(run, sparse, { ...request, start: sparseStart });
  if (guess.status !== "optimal") return start;
  const basis = start.slice();
  basis.set(guess.basis.subarray(0, sum));
  basis.set(guess.basis.subarray(sum), sum + 1);
  return basis;
}

/** The rows that were on rays are often infeasible by themselves, and then so is the whole. */
function onRayRows<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  signs: Int8Array,
): LinearProgram<T> {
  const { start, index } = program.matrix;
  const colLower = program.colLower.slice();
  // Under an outer product the last column is a sum of sizes, whose own row is left out here.
  if (program.rowLower.length > signs.length) colLower[colLower.length - 1] = field.zero;
  const rows = positionsWhere(signs.length, (i) => signs[i] !== 0);
  const columns = positionsWhere(program.cost.length, (j) => {
    for (let k = start[j]; k < start[j + 1]; k++) if (signs[index[k]]) return true;
    return false;
  });
  const part = restrict(field, { ...program, colLower }, { columns, rows });
  return { ...part, cost: field.vector(columns.length) };
}

/**
 * The scenario of an outer product, to first order around the saddle point, without its dense last
 * column and row. Pivots are cheap in it, and its optimal basis is nearly always the scenario's.
 */
function withoutSum<T>(
  field: Field<T>,
  lifted: LinearProgram<T>,
  sum: T,
  { y }: Point<T>,
): LinearProgram<T> {
  const { start, index, value } = lifted.matrix;
  const [n, m] = [lifted.cost.length - 1, y.length];
  const all = (count: number): number[] => positionsWhere(count, () => true);
  const program = restrict(field, lifted, { columns: all(n), rows: all(m) });
  const shift = (limits: Vector<Limit<T>>, i: number, by: T): void => {
    limits[i] = shiftLimit(field, limits[i], by);
  };
  let price = field.zero;
  for (let k = start[n]; k < start[n + 1]; k++) {
    if (index[k] === m) continue;
    shift(program.rowLower, index[k], field.mul(value[k], sum));
    shift(program.rowUpper, index[k], field.mul(value[k], sum));
    price = field.add(price, field.mul(value[k], y[index[k]]));
  }
  for (let j = 0; j < n; j++) {
    for (let k = start[j]; k < start[j + 1]; k++) {
      if (index[k] === m) program.cost[j] = field.add(program.cost[j], field.mul(price, value[k]));
    }
  }
  return program;
}
