// Where bases come from. None of them is checked yet.

import { MOST } from "../../numeric/budgets";
import { doubles } from "../../numeric/field";
import type { Tracked } from "../../numeric/tracked/tracked";
import type { Run } from "../backend/run";
import { workOn } from "../backend/solver";
import { recoverBasis } from "../basis/recover-basis";
import { sizeOf, variableCount, type Basis, type LinearProgram } from "../program/program";
import { claimOf, type Claim } from "./proofs";
import { Simplex } from "./simplex";

/** The backend's basis for a program. */
export async function propose(
  run: Run<Tracked>,
  program: LinearProgram<number>,
  start?: Basis,
): Promise<Basis | Claim> {
  const result = await run.callBackend(program, start);
  if (result.status === "unbounded" && result.ray) return claimOf(program, result);
  if (result.basis?.length === variableCount(program)) return result.basis;
  return result.status === "optimal" ? recoverBasis(doubles, program, result) : result;
}

/**
 * Most auxiliary programs are a few pivots from their optimum, and a backend would take longer to
 * load one than to solve it. So we try those pivots first. They give an `optimal` basis, or else
 * the backend goes on from the one that they have `reached`.
 */
export async function afterFewPivots(
  run: Run<Tracked>,
  program: LinearProgram<number>,
  start: Basis | undefined,
): Promise<{ readonly optimal?: Basis; readonly reached?: Basis }> {
  const size = sizeOf(program);
  const { pivots, passes, largest } = MOST.fewPivots;
  if (size > largest) return { reached: start };
  await run.checkpoint();
  const simplex = new Simplex(program, start);
  const isSolved = simplex.solve(
    pivots,
    (start ? passes.warm : passes.cold) * Math.max(size, 1000),
  );
  const { perSolve, perPivot } = workOn(program);
  run.charge((isSolved ? perSolve : 0) + perPivot * simplex.pivots);
  // Without a start, the backend's presolve is worth more than these pivots.
  const reached = start && simplex.pivots > 0 ? simplex.status : start;
  return isSolved ? { optimal: simplex.status, reached } : { reached };
}
