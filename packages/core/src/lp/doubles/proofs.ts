// Proofs that a program has no optimum. A backend's word only says where to look for one.

import { doubles, type Field, type Vector } from "../../numeric/field";
import { absolute, multiply } from "../../numeric/sparse";
import { TOLERANCE } from "../../numeric/tolerances";
import { IllConditioned } from "../backend/reasons";
import { unlessNoAnswer } from "../backend/run";
import type { LPFailure } from "../backend/solver";
import { basicSolution } from "../basis/basic-solution";
import { FactoredBasis } from "../basis/factored-basis";
import { followEdge } from "../basis/pivot";
import { holdsEquations, pointOf, type Solved, type Vertex } from "../basis/vertex";
import { onRows } from "../program/blocks";
import { elasticProgram, recessionProgram } from "../program/certificates";
import { BasisStatus, type Basis, type LinearProgram } from "../program/program";

/** Solves a program that has an optimum. */
type Solve<T> = (program: LinearProgram<T>, start?: Basis) => Promise<Vertex<T>>;

/** A backend's failure. Its ray has become the speed of each variable, in the backend's units. */
export type Claim = LPFailure & { readonly speeds?: Float64Array };

export function claimOf(program: LinearProgram<number>, failure: LPFailure): Claim {
  const { matrix, cost, rowLower } = program;
  const { status, ray } = failure;
  if (status !== "unbounded" || ray?.length !== cost.length) return failure;
  const sizes = { ...matrix, value: absolute(doubles, matrix.value) };
  const terms = multiply(doubles, sizes, rowLower.length, absolute(doubles, ray));
  const ofRows = Array.from(multiply(doubles, matrix, rowLower.length, ray), (rate, i) =>
    Math.abs(rate) > TOLERANCE.backend * terms[i] ? rate : 0,
  );
  return { ...failure, speeds: Float64Array.from([...ray, ...ofRows], Math.abs) };
}

/** Why the program has no optimum, or else a feasible basis to go on from. */
export async function proveNoOptimum<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  claim: Claim,
  solve: Solve<T>,
): Promise<Solved<T> | Basis> {
  const edge = endlessEdge(field, program, claim);
  if (edge?.isFeasible) return { status: "unbounded", ray: edge.ray };
  const nearest = await leastViolation(field, program, solve, { suspects: claim.suspects });
  if ("farkas" in nearest) return { status: "infeasible", farkas: nearest.farkas };
  if (edge) return { status: "unbounded", ray: edge.ray };
  const { objective, value: ray } = await sound(field, recessionProgram(field, program), solve);
  return field.sign(objective) < 0 ? { status: "unbounded", ray } : nearest.basis;
}

/**
 * A ray in doubles breaks its equations by their rounding. So it only names a basis and the
 * variable that enters, and that edge is solved afresh from the data.
 */
function endlessEdge<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  { speeds, basis }: Claim,
): { ray: Vector<T>; isFeasible: boolean } | undefined {
  if (!speeds) return undefined;
  // The variables that move depend on each other, so mending their basis leaves one of them out.
  const start =
    basis?.length === speeds.length
      ? basis
      : Uint8Array.from(speeds, (speed) => (speed > 0 ? BasisStatus.basic : BasisStatus.lower));
  const solution = basicSolution(new FactoredBasis(field, program, start));
  const outside = speeds.map((speed, v) => (solution.basis[v] === BasisStatus.basic ? 0 : speed));
  const entering = outside.reduce(
    (fastest, speed, v) => (speed > outside[fastest] ? v : fastest),
    0,
  );
  if (!(Math.abs(field.toNumber(solution.dual[entering])) > 0)) return undefined;
  const end = followEdge(solution, entering);
  if (end instanceof Uint8Array) return undefined;
  const isFeasible = solution.brokenBound < 0 && holdsEquations(field, program, solution);
  return { ray: end.ray, isFeasible };
}

/**
 * Minimises the violation of the rows. That gives their weights in a proof of infeasibility, or
 * else a feasible basis. A few `suspects` are first tried on their own, which is quicker.
 */
export async function leastViolation<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  solve: Solve<T>,
  { suspects = [], start }: { readonly suspects?: readonly number[]; readonly start?: Basis } = {},
): Promise<{ readonly farkas: Vector<T> } | { readonly basis: Basis }> {
  const m = program.rowLower.length;
  if (suspects.length > 0 && 2 * suspects.length <= m) {
    const part = onRows(field, program, suspects);
    const among = await unlessNoAnswer(leastViolation(field, part, solve));
    if (among && "farkas" in among) {
      const farkas = field.vector(m);
      suspects.forEach((i, p) => (farkas[i] = among.farkas[p]));
      return { farkas };
    }
  }
  const elastic = elasticProgram(field, program);
  const nearest = await sound(field, elastic.program, solve, start && elastic.elasticBasis(start));
  return field.sign(nearest.objective) > 0
    ? { farkas: pointOf(field, elastic.program, nearest).y }
    : { basis: elastic.originalBasis(nearest.basis) };
}

async function sound<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  solve: Solve<T>,
  start?: Basis,
): Promise<Vertex<T>> {
  const optimum = await solve(program, start);
  if (holdsEquations(field, program, optimum)) return optimum;
  throw new IllConditioned();
}
