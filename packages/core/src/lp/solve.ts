import { isFiniteLimit, type Field, type Limit, type Vector } from "../field";
import { vectorOf } from "../linalg/sparse";
import { NoAnswer, type Run } from "../run";
import { BasisStatus, type Basis, type LinearProgram } from "../solver";
import { findCrossedBounds } from "./bounds";
import { recoverBasis } from "./recover-basis";
import { solveInDoubles } from "./solve-doubles";
import type { Vertex } from "./vertex";

export interface Request {
  readonly start?: Basis;
  /** The data have barely changed since `start` was optimal, perhaps by less than a backend sees. */
  readonly close?: boolean;
  /** Violations to accept, as a multiple of their noise; `TOLERANCE.tie` by default. */
  readonly slack?: number;
  /** What theory says the status is. An `infeasible` that was expected needs no further proof. */
  readonly expect?: "optimal" | "infeasible";
}

export type Solved<T> = Vertex<T> | { readonly status: "infeasible" | "unbounded" };

/**
 * Solves a minimising program and checks the answer, whatever the backend.
 * Throws `NoAnswer` when the time runs out or no answer passes the check.
 */
export async function solveProgram<T>(
  run: Run<T>,
  program: LinearProgram<T>,
  request: Request = {},
): Promise<Solved<T>> {
  if (findCrossedBounds(run.field, program) >= 0) return { status: "infeasible" };
  if (run.field.exact) return solveExactly(run, program, request.start);
  const inDoubles = run as Run<unknown> as Run<number>;
  return (await solveInDoubles(inDoubles, program as LinearProgram<number>, request)) as Solved<T>;
}

/** `solveProgram` for a program that is known to have an optimum. */
export async function optimumOf<T>(
  run: Run<T>,
  program: LinearProgram<T>,
  request: Request = {},
): Promise<Vertex<T>> {
  const solved = await solveProgram(run, program, { ...request, expect: "optimal" });
  if (solved.status === "optimal") return solved;
  throw new NoAnswer(`${run.solver.name} calls a program ${solved.status} that has an optimum`);
}

async function solveExactly<T>(
  run: Run<T>,
  program: LinearProgram<T>,
  start: Basis | undefined,
): Promise<Solved<T>> {
  const { field } = run;
  const result = await run.ask(program, start);
  if (result.status === "infeasible" || result.status === "unbounded") {
    return { status: result.status };
  }
  if (result.status !== "optimal") throw new NoAnswer(result.message ?? "the solver failed");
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

/** Sums of fractions are dear, and a row outside the basis is simply at its limit. */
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
  const activity = field.vector(rowLower.length);
  for (let j = 0; j < x.length; j++) {
    if (field.sign(x[j]) === 0) continue;
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const i = matrix.index[k];
      if (isFiniteLimit(limitOf(i))) continue;
      activity[i] = field.add(activity[i], field.mul(matrix.value[k], x[j]));
    }
  }
  return vectorOf(field, activity.length, (i) => {
    const limit = limitOf(i);
    return isFiniteLimit(limit) ? limit : activity[i];
  });
}
