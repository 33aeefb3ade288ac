import { isFiniteLimit, type Field, type Limit, type Vector } from "../../numeric/field";
import { multiply, vectorOf } from "../../numeric/sparse";
import type { Tracked } from "../../numeric/tracked/tracked";
import { NoAnswer } from "../backend/reasons";
import type { Run } from "../backend/run";
import { recoverBasis } from "../basis/recover-basis";
import type { Solved, Vertex } from "../basis/vertex";
import { solveInDoubles, type SolveRequest } from "../doubles/checked-solve";
import { BasisStatus, findCrossedBounds, type Basis, type LinearProgram } from "../program/program";

/**
 * Solves a minimising program and checks the answer, whatever the backend.
 * Throws `NoAnswer` when the time runs out or no answer passes the check.
 */
export async function solveProgram<T>(
  run: Run<T>,
  program: LinearProgram<T>,
  request: SolveRequest = {},
): Promise<Solved<T>> {
  if (findCrossedBounds(run.field, program) >= 0) return { status: "infeasible" };
  const { start, proposeWithin = run } = request;
  if (run.field.exact) return solveExactly(proposeWithin as Run<T>, program, start);
  return (await solveInDoubles(
    run as Run<unknown> as Run<Tracked>,
    program as LinearProgram<Tracked>,
    request,
  )) as Solved<T>;
}

/** `solveProgram` for a program that is known to have an optimum. */
export async function optimumOf<T>(
  run: Run<T>,
  program: LinearProgram<T>,
  request: SolveRequest = {},
): Promise<Vertex<T>> {
  const solved = await solveProgram(run, program, {
    takesFewPivots: true,
    ...request,
    expect: "optimal",
  });
  if (solved.status === "optimal") return solved;
  throw new NoAnswer(
    "backend-failed",
    `${run.solver.name} calls a program ${solved.status} that has an optimum`,
  );
}

async function solveExactly<T>(
  run: Run<T>,
  program: LinearProgram<T>,
  start: Basis | undefined,
): Promise<Solved<T>> {
  const { field } = run;
  const result = await run.callBackend(program, start);
  if (result.status === "infeasible" || result.status === "unbounded") {
    return { status: result.status };
  }
  if (result.status !== "optimal")
    throw new NoAnswer("backend-failed", result.message ?? "the solver failed");
  const { x, y, reducedCosts, objective } = result;
  const n = x.length;
  const basis = result.basis ?? recoverBasis(field, program, result);
  const activity = rowActivities(field, program, basis, x);
  return {
    status: "optimal",
    objective,
    basis,
    value: vectorOf(field, n + y.length, (v) => (v < n ? x[v] : activity[v - n])),
    dual: vectorOf(field, n + y.length, (v) => (v < n ? reducedCosts[v] : y[v - n])),
  };
}

/** Sums of fractions are expensive, and a row outside the basis is simply at its limit. */
function rowActivities<T>(
  field: Field<T>,
  { matrix, rowLower, rowUpper }: LinearProgram<T>,
  basis: Basis,
  x: Vector<T>,
): Vector<T> {
  const limitOf = (i: number): Limit<T> => {
    const status = basis[x.length + i];
    if (status === BasisStatus.lower) return rowLower[i];
    return status === BasisStatus.upper ? rowUpper[i] : Infinity;
  };
  const needed = vectorOf(field, matrix.index.length, (k) =>
    isFiniteLimit(limitOf(matrix.index[k])) ? field.zero : matrix.value[k],
  );
  const activity = multiply(field, { ...matrix, value: needed }, rowLower.length, x);
  return vectorOf(field, activity.length, (i) =>
    isFiniteLimit(limitOf(i)) ? (limitOf(i) as T) : activity[i],
  );
}
