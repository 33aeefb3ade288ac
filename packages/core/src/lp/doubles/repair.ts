import { MOST } from "../../numeric/budgets";
import type { Tracked } from "../../numeric/tracked/tracked";
import type { Run } from "../backend/run";
import type { LPFailure } from "../backend/solver";
import { basicSolution, isOptimal, type BasicSolution } from "../basis/basic-solution";
import { FactoredBasis } from "../basis/factored-basis";
import { pivotFrom } from "../basis/pivot";
import type { Solved, Vertex } from "../basis/vertex";
import type { Basis, LinearProgram } from "../program/program";
import { correctionProgram, type Correction, type RefinementScale } from "./iterative-refinement";
import type { Claim } from "./proofs";
import { afterFewPivots, propose } from "./propose";

const FIRST_SCALE: RefinementScale = { primal: 1e3, dual: 1e3 };
const UNCHECKED: LPFailure = {
  status: "error",
  message: "its answer could not be made feasible and optimal",
};

export interface CheckOptions {
  /** A relative error to allow the data, which saves work. The result's errors then include it. */
  readonly slack?: number;
  /** The backend's answer is of no use to the caller, so it comes back unrepaired: it proves nothing. */
  readonly isFutile?: (proposal: Vertex<unknown>) => boolean;
  /** Only the basis is wanted, as a start for a solve that is checked. The first repair of it will do. */
  readonly isGuess?: boolean;
}

/**
 * Solves for a proposed basis, and has the backend improve it for as long as it is not optimal.
 * What the backend then still cannot see is left to pivots of our own. A status that comes back
 * without `claim` is proved.
 */
export async function repairBasis(
  run: Run<Tracked>,
  program: LinearProgram<Tracked>,
  proposal: Basis,
  { slack, isFutile, isGuess, trustsClaims }: CheckOptions & { trustsClaims: boolean },
): Promise<Solved<Tracked> | { readonly claim: Claim }> {
  const solutionOf = (basis: Basis): BasicSolution<Tracked> =>
    basicSolution(new FactoredBasis(run.field, program, basis, slack));
  let solution = solutionOf(proposal);
  if (isFutile?.(solution)) return solution;
  const isLost = (): boolean =>
    [solution.value, solution.dual].some((vector) =>
      (vector as Tracked[]).some(({ hi }) => !Number.isFinite(hi)),
    );
  let claim: Claim = UNCHECKED;

  for (let round = 0, scale = FIRST_SCALE; round < MOST.lpRefinements; round++) {
    if (isOptimal(solution) || isLost()) break;
    const correction = correctionProgram(program, solution, scale);
    const proposed = await improve(run, correction, round < MOST.fewPivots.rounds);
    if (!(proposed instanceof Uint8Array)) {
      // A ray of the correction program would name other variables.
      claim = { ...proposed, speeds: undefined };
      if (trustsClaims && claim.status === "infeasible") return { claim };
      break;
    }
    const basis = correction.originalBasis(proposed);
    if (basis.every((status, v) => status === solution.basis[v])) break;
    if (isGuess) return { ...solution, basis };
    solution = solutionOf(basis);
    scale = correction.scale;
  }
  const most = Math.max(
    MOST.ownPivots.least,
    MOST.ownPivots.work / (program.matrix.index.length + proposal.length + 500),
  );
  for (let pivots = 0; pivots < most && !isLost(); pivots++) {
    if (isOptimal(solution)) return solution;
    await run.checkpoint(program.matrix.index.length + proposal.length);
    const next = pivotFrom(solution);
    if (!(next instanceof Uint8Array)) return next;
    solution = solutionOf(next);
  }
  return { claim };
}

async function improve(
  run: Run<Tracked>,
  { program, start }: Correction,
  triesOwnPivots: boolean,
): Promise<Basis | Claim> {
  const own = triesOwnPivots ? await afterFewPivots(run, program, { start }) : undefined;
  const hasMoved = own instanceof Uint8Array && own.some((status, v) => status !== start[v]);
  return hasMoved ? own : propose(run, program, start);
}
