import { doubles } from "../field";
import { NoAnswer, type Run } from "../run";
import type { Basis, LinearProgram, LPFailure } from "../solver";
import { TOLERANCE } from "../tolerances";
import { variableCount } from "./bounds";
import { elasticProgram, recessionProgram } from "./certificates";
import { conditionOf, ILL_CONDITIONED } from "./condition";
import { correctionAt, originalBasis, visiblePart, type Zoom } from "./correction";
import { evaluateBasis, resample } from "./evaluate";
import { recoverBasis } from "./recover-basis";
import { equilibrate, isTame } from "./scaling";
import type { Request, Solved } from "./solve";
import { settleTies } from "./ties";
import type { Vertex } from "./vertex";

const MOST_CORRECTIONS = 8;
const FIRST_ZOOM: Zoom = { primal: 1e3, dual: 1e3, far: 1e9 };
/** How much nearer the cut-off comes each time a backend fails to see a violation. */
const NARROWING = 1e3;
const UNCHECKED = "its answer is not feasible and optimal to the precision of doubles";

type Program = LinearProgram<number>;

/**
 * A floating-point backend only proposes. Its basis is evaluated afresh from the data and corrected
 * until it is feasible on both sides, which closes the duality gap; a claim that there is no
 * optimum must be proved by a certificate that passes the same check.
 */
export async function solveInDoubles(
  run: Run<number>,
  program: Program,
  { start, close, slack = TOLERANCE.tie, expect }: Request,
): Promise<Solved<number>> {
  const proposals: (() => Basis | Promise<Basis | LPFailure>)[] = [];
  if (start && close) proposals.push(() => start);
  if (isTame(program)) proposals.push(() => propose(run, program, start));
  else if (start) proposals.push(() => propose(run, rescaled(program), start));
  proposals.push(() => propose(run, rescaled(program)));

  let trouble = UNCHECKED;
  for (const proposal of proposals) {
    let outcome = await correct(run, program, await proposal(), slack);
    if (outcome.status === "infeasible" && expect === "infeasible") return { status: "infeasible" };
    if (expect !== "optimal" && ["infeasible", "unbounded"].includes(outcome.status)) {
      const proof = await proveNoOptimum(run, program);
      if (typeof proof === "string") return { status: proof };
      outcome = await correct(run, program, proof, slack);
    }
    if (outcome.status === "optimal") return outcome;
    trouble =
      outcome.message ?? `it calls a program ${outcome.status}, which could not be confirmed`;
  }
  throw new NoAnswer(`${run.solver.name} failed: ${trouble}`);
}

function rescaled(program: Program): Program {
  const scaled = equilibrate(program).program;
  return { ...scaled, matrix: visiblePart(scaled.matrix) };
}

async function propose(
  run: Run<number>,
  program: Program,
  start?: Basis,
): Promise<Basis | LPFailure> {
  const result = await run.ask(program, start);
  if (result.basis?.length === variableCount(program)) return result.basis;
  return result.status === "optimal" ? recoverBasis(doubles, program, result) : result;
}

/** Evaluates a proposed basis, and has the backend correct it for as long as it is not optimal. */
async function correct(
  run: Run<number>,
  program: Program,
  proposal: Basis | LPFailure,
  slack: number,
): Promise<Vertex<number> | LPFailure> {
  let zoom = FIRST_ZOOM;
  for (let round = 0; proposal instanceof Uint8Array; round++) {
    const evaluation = evaluateBasis(program, proposal, 2 * round);
    let settled = settleTies(program, evaluation, slack);
    if (settled.borderline && slack === TOLERANCE.tie) {
      settled = settleTies(program, resample(program, evaluation, 2 * round + 1), slack);
    }
    const { vertex, violated } = settled;
    if (!violated) return vertex;
    if (round === MOST_CORRECTIONS || zoom.far < NARROWING || !Number.isFinite(vertex.objective)) {
      return { status: "error", message: UNCHECKED };
    }
    const correction = correctionAt(program, vertex, zoom);
    const corrected = await propose(run, correction.program, correction.start);
    proposal = corrected instanceof Uint8Array ? originalBasis(program, corrected) : corrected;
    zoom = correction.zoom;
    // Tolerances that are relative to the largest datum hide the violation; so make that smaller.
    if (isSameBasis(proposal, vertex.basis)) zoom = { ...zoom, far: zoom.far / NARROWING };
  }
  return proposal;
}

function isSameBasis(proposal: Basis | LPFailure, basis: Basis): boolean {
  return proposal instanceof Uint8Array && proposal.every((status, v) => status === basis[v]);
}

/** Why the program has no optimum, or else a feasible basis to go on from. */
async function proveNoOptimum(
  run: Run<number>,
  program: Program,
): Promise<"infeasible" | "unbounded" | Basis> {
  const scaled = equilibrate(program).program;
  const elastic = elasticProgram(doubles, scaled);
  const nearest = await certificate(run, elastic.program);
  if (nearest.sign > 0) return "infeasible";
  const direction = await certificate(run, recessionProgram(doubles, scaled));
  return direction.sign < 0 ? "unbounded" : elastic.originalBasis(nearest.basis);
}

/** The sign of the optimum of a certificate's program, where it stands clear of rounding. */
async function certificate(
  run: Run<number>,
  program: Program,
): Promise<{ sign: number; basis: Basis }> {
  const vertex = (await solveInDoubles(run, program, { expect: "optimal" })) as Vertex<number>;
  if (conditionOf(program, vertex) > TOLERANCE.condition) {
    throw new NoAnswer(ILL_CONDITIONED);
  }
  const isClear =
    Math.abs(vertex.objective) > TOLERANCE.tie * (vertex.rounding?.objectiveNoise ?? 0);
  return { sign: isClear ? Math.sign(vertex.objective) : 0, basis: vertex.basis };
}
