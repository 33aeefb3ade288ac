import { NoAnswer } from "../../lp/backend/reasons";
import type { Run } from "../../lp/backend/run";
import { basicSolution, isOptimal } from "../../lp/basis/basic-solution";
import { FactoredBasis } from "../../lp/basis/factored-basis";
import { basicVariables, tiesOf, type Vertex } from "../../lp/basis/vertex";
import {
  BasisStatus,
  isFixed,
  lowerOf,
  upperOf,
  type Basis,
  type LinearProgram,
} from "../../lp/program/program";
import type { Field } from "../../numeric/field";
import { Pivots } from "./pivots";

const LOST = "rounding hides whether a pivot stays optimal; the exact backend can settle it";

/**
 * Every optimal basis once, each found only when it is asked for. It throws `NoAnswer` in place of
 * ending when some may be missing.
 *
 * Any vertex of X* with any vertex of Y* has an optimal basis. Those of one y are joined by primal
 * pivots and those of one x by dual pivots, so a search along both kinds reaches them all.
 */
export async function* optimalBases<T>(
  run: Run<T>,
  program: LinearProgram<T>,
  optimum: Vertex<T>,
): AsyncGenerator<Vertex<T>, void> {
  const { field } = run;
  const first = await inStandardForm(run, program, optimum);
  const seen = new Set([keyOf(first.basis)]);
  const found = [first];
  let isLost = false;
  yield first;
  for (let vertex; (vertex = found.pop());) {
    for await (const basis of neighbours(run, program, vertex)) {
      const key = keyOf(basis);
      if (seen.has(key)) continue;
      await run.checkpoint();
      const next = vertexAt(field, program, basis);
      isLost ||= !next;
      if (!next) continue;
      seen.add(key);
      found.push(next);
      yield next;
    }
  }
  if (isLost) throw new NoAnswer("rounding", LOST);
}

/** The solution of a basis that a ratio test chose. Undefined when doubles do not confirm it. */
function vertexAt<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  basis: Basis,
): Vertex<T> | undefined {
  const solution = basicSolution(new FactoredBasis(field, program, basis));
  const { status, objective, value, dual, factored } = solution;
  return isOptimal(solution) && !factored.wasSingular
    ? { status, basis, objective, value, dual }
    : undefined;
}

async function* neighbours<T>(
  run: Run<T>,
  program: LinearProgram<T>,
  vertex: Vertex<T>,
): AsyncGenerator<Basis, void> {
  const { field } = run;
  const pivots = new Pivots(field, program, vertex);
  const ties = tiesOf(field, program, vertex);
  for (const leaving of ties.primal.filter((v) => !isFixed(field, program, v))) {
    await run.checkpoint();
    yield* pivots.dual(leaving);
  }
  for (const entering of ties.dual) {
    await run.checkpoint();
    yield* pivots.primal(entering);
  }
}

/**
 * An optimal basis as form (1) knows them, whichever one the backend ended on: a row without
 * limits is in it, and the slack of an equality or a fixed column only where the rank needs it.
 */
async function inStandardForm<T>(
  run: Run<T>,
  program: LinearProgram<T>,
  optimum: Vertex<T>,
): Promise<Vertex<T>> {
  const { field } = run;
  let vertex: Vertex<T> = { ...optimum, basis: plainStatuses(run, program, optimum.basis) };
  const pivot = async (choose: (pivots: Pivots<T>) => Basis[]): Promise<void> => {
    await run.checkpoint();
    const choices = choose(new Pivots(field, program, vertex));
    for (const basis of choices) {
      const next = vertexAt(field, program, basis);
      if (!next) continue;
      vertex = next;
      return;
    }
    if (choices.length > 0) throw new NoAnswer("rounding", LOST);
  };
  for (const v of basicVariables(optimum.basis)) {
    if (isFixed(field, program, v)) await pivot((pivots) => pivots.dual(v));
  }
  for (let v = program.cost.length; v < optimum.basis.length; v++) {
    if (vertex.basis[v] === BasisStatus.zero) await pivot((pivots) => pivots.primal(v));
  }
  return vertex;
}

/**
 * The same basis with a canonical status for each nonbasic variable, so that equal bases compare
 * equal.
 */
function plainStatuses<T>({ field }: Run<T>, program: LinearProgram<T>, basis: Basis): Basis {
  return basis.map((status, v) => {
    if (status === BasisStatus.basic) return status;
    const hasLower = lowerOf(program, v) !== -Infinity;
    if (upperOf(program, v) === Infinity) return hasLower ? BasisStatus.lower : BasisStatus.zero;
    if (!hasLower) return BasisStatus.upper;
    return isFixed(field, program, v) ? BasisStatus.lower : status;
  });
}

const decoder = new TextDecoder();

function keyOf(basis: Basis): string {
  return decoder.decode(basis);
}
