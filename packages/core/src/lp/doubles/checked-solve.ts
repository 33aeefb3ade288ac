import type { Tracked } from "../../numeric/tracked/tracked";
import { IllConditioned, NoAnswer } from "../backend/reasons";
import type { Run } from "../backend/run";
import type { Hints } from "../backend/solver";
import type { Solved, Vertex } from "../basis/vertex";
import { BasisStatus, variableCount, type Basis, type LinearProgram } from "../program/program";
import { equilibrate, isTame } from "../program/scaling";
import { inDoubles, visiblePart } from "./iterative-refinement";
import { proveNoOptimum, type Claim } from "./proofs";
import { afterFewPivots, propose, type StartRequest } from "./propose";
import { repairBasis, type CheckOptions } from "./repair";

export interface SolveRequest extends CheckOptions, StartRequest, Hints {
  /** The data have barely changed since `start` was optimal, perhaps by less than a backend sees. */
  readonly startIsNear?: boolean;
  /** The stage within which a basis must be proposed. The repair of that basis may go on beyond it. */
  readonly proposeWithin?: Run<unknown>;
}

/**
 * A floating-point backend only proposes. Its basis is solved afresh from the data and repaired
 * until it is feasible on both sides, which closes the duality gap; a claim that there is no
 * optimum must be proved by a certificate that passes the same check.
 */
export async function solveInDoubles(
  run: Run<Tracked>,
  program: LinearProgram<Tracked>,
  request: SolveRequest,
): Promise<Solved<Tracked>> {
  const { expect, proposeWithin = run } = request;
  let claim: Claim | undefined;
  let isFeasible = expect === "optimal";
  for await (const proposal of proposals(proposeWithin as Run<Tracked>, program, request)) {
    const repair = (basis: Basis): ReturnType<typeof repairBasis> =>
      repairBasis(run, program, basis, { ...request, trustsClaims: !isFeasible });
    let outcome = proposal instanceof Uint8Array ? await repair(proposal) : { claim: proposal };
    if ("claim" in outcome && !isFeasible && outcome.claim.status !== "error") {
      if (outcome.claim.status === "infeasible" && expect === "infeasible")
        return { status: "infeasible" };
      const proof = await proveNoOptimum(run.field, program, outcome.claim, (of) =>
        certificate(run, of),
      );
      if (!(proof instanceof Uint8Array)) return proof;
      isFeasible = true;
      outcome = await repair(proof);
    }
    if (!("claim" in outcome)) return outcome;
    ({ claim } = outcome);
    claim = claim.message
      ? claim
      : { ...claim, message: `it calls a program ${claim.status}, which could not be confirmed` };
  }
  throw new NoAnswer("backend-failed", `${run.solver.name} failed: ${claim?.message}`);
}

/** The backend's basis for a program that only leads the way to another, so that it needs no check. */
export async function uncheckedBasis(
  run: Run<Tracked>,
  program: LinearProgram<Tracked>,
): Promise<Basis | undefined> {
  const first = await proposals(run, program, {}).next();
  return first.value instanceof Uint8Array ? first.value : undefined;
}

/** The bases to try, from the cheapest. */
async function* proposals(
  run: Run<Tracked>,
  program: LinearProgram<Tracked>,
  request: SolveRequest,
): AsyncGenerator<Basis | Claim> {
  const { start, startIsNear, interiorPoint, takesFewPivots = start !== undefined } = request;
  if (start && startIsNear) yield start;
  const seen = inDoubles(program);
  const rescaled = (): LinearProgram<number> => {
    const scaled = equilibrate(seen).program;
    return { ...scaled, matrix: visiblePart(scaled.matrix) };
  };
  const isScaledWell = isTame(seen);
  const first = isScaledWell ? seen : rescaled();
  const own = takesFewPivots && (await afterFewPivots(run, first, request));
  if (own) yield own;
  if (isScaledWell || start || interiorPoint)
    yield await propose(run, first, start, { interiorPoint });
  const fresh = await propose(run, isScaledWell ? rescaled() : first);
  yield fresh;
  // Where scale has defeated the backend, our own pivots can still solve a small program.
  if (fresh instanceof Uint8Array || (isScaledWell && fresh.status === "error")) return;
  yield (
    start ?? new Uint8Array(variableCount(program)).fill(BasisStatus.basic, program.cost.length)
  );
}

async function certificate(
  run: Run<Tracked>,
  program: LinearProgram<Tracked>,
): Promise<Vertex<Tracked>> {
  const solved = await solveInDoubles(run, program, { expect: "optimal", takesFewPivots: true });
  if (solved.status === "optimal") return solved;
  throw new IllConditioned();
}
