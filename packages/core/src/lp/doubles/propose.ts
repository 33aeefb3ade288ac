// Where bases come from. None of them is checked yet.

import { MOST } from "../../numeric/budgets";
import { doubles } from "../../numeric/field";
import type { Tracked } from "../../numeric/tracked/tracked";
import type { Run } from "../backend/run";
import { workOn, type Hints } from "../backend/solver";
import { recoverBasis } from "../basis/recover-basis";
import { sizeOf, variableCount, type Basis, type LinearProgram } from "../program/program";
import { claimOf, type Claim } from "./proofs";
import { Simplex } from "./simplex";

/** The backend's basis for a program. */
export async function propose(
  run: Run<Tracked>,
  program: LinearProgram<number>,
  start?: Basis,
  hints?: Hints,
): Promise<Basis | Claim> {
  const result = await run.callBackend(program, start, hints);
  if (result.status === "unbounded" && result.ray) return claimOf(program, result);
  if (result.basis?.length === variableCount(program)) return result.basis;
  return result.status === "optimal" ? recoverBasis(doubles, program, result) : result;
}

export interface StartRequest {
  readonly start?: Basis;
  /** Whether a few pivots are tried without the backend. By default they are, from a start. */
  readonly takesFewPivots?: boolean;
  /** What theory says the status is. An `infeasible` that was expected needs no further proof. */
  readonly expect?: "optimal" | "infeasible";
}

const INFEASIBLE: Claim = { status: "infeasible" };

/** For each matrix, how many more times our pivots have fallen short than they have sufficed. */
const misses = new WeakMap<object, number>();

/**
 * Most auxiliary programs are a few pivots from their optimum, and a backend would take longer to
 * load one than to solve it. This is the optimal basis, if so few pivots of our own reach it. One
 * that is only on the way is dropped: it is feasible on neither side, and a backend can stall on it.
 */
export async function afterFewPivots(
  run: Run<Tracked>,
  program: LinearProgram<number>,
  { start, takesFewPivots, expect }: StartRequest,
): Promise<Basis | Claim | undefined> {
  const size = sizeOf(program);
  const { pivots, passes, passSize, largest } = MOST.fewPivots;
  // Scenarios must not learn from each other, or their ties would depend on how threads share them.
  const missed = (takesFewPivots && misses.get(program.matrix)) || 0;
  if (size > largest) return undefined;
  if (missed > MOST.fewPivots.misses - 1) {
    misses.set(program.matrix, missed - 1 / MOST.fewPivots.pause);
    return undefined;
  }
  await run.checkpoint();
  const simplex = new Simplex(program, start);
  const pass = Math.min(Math.max(size, passSize.least), passSize.most);
  const effort = (start ? passes.warm : passes.cold) * pass;
  const isSolved = simplex.solve(pivots, effort);
  const claim = expect === "infeasible" && simplex.seemsInfeasible ? INFEASIBLE : undefined;
  const found = isSolved ? simplex.status : claim;
  const { perSolve, perPivot } = workOn(program);
  run.charge((found ? perSolve : 0) + perPivot * simplex.pivots);
  if (takesFewPivots)
    misses.set(program.matrix, missed + (found || simplex.seemsInfeasible ? -1 : 1));
  return found;
}
