import { doubles, type Basis, type LinearProgram, type LPSolver } from "@lpsens/core";
import { mapProgram, recoverBasis } from "@lpsens/core/adapter";
import { stallLimit } from "@lpsens/core/internal";
import type Fraction from "fraction.js";
import type { Clock } from "../clock";
import { rationals } from "../numbers/rationals";

/** What a floating-point backend believes. It is never trusted, so it may be anything. */
export type Advice = Basis | "infeasible" | "unbounded" | "none";

export async function ask(
  start: LPSolver<number>,
  program: LinearProgram<number>,
  clock: Clock,
  basis?: Basis,
): Promise<Advice> {
  let advice: Advice = "none";
  try {
    const iterationLimit = stallLimit(program);
    const result = await start.solve(program, { ...clock.remaining, iterationLimit, basis });
    if (result.status === "limit") advice = result.basis ?? "none";
    if (result.status === "optimal")
      advice = result.basis ?? recoverBasis(doubles, program, result);
    if (result.status === "infeasible" || result.status === "unbounded") advice = result.status;
  } catch {
    // The exact simplex method can go on without a proposal. If the signal caused the failure, the
    // clock rethrows it.
  }
  await clock.breathe();
  return advice;
}

export function inDoubles(program: LinearProgram<Fraction>): LinearProgram<number> {
  return mapProgram(doubles, program, rationals.toNumber);
}
