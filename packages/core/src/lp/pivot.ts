import { doubles } from "../field";
import { BasisStatus, type Basis, type LinearProgram, type LPFailure } from "../solver";
import { lowerOf, upperOf } from "./bounds";
import { Tableau } from "./tableau";
import { wrongSign } from "./ties";
import type { Vertex } from "./vertex";

type Program = LinearProgram<number>;

/**
 * One simplex pivot from a basic solution that is not optimal: a dual one while a bound is broken,
 * then a primal one, both by Bland's rule. It is slow, but sees violations that no backend does.
 */
export function pivotFrom(program: Program, vertex: Vertex<number>): Basis | LPFailure {
  const { basis, value, dual } = vertex;
  const tableau = new Tableau(doubles, program, basis);
  const isFixed = (v: number): boolean => lowerOf(program, v) === upperOf(program, v);
  const leaving = basis.findIndex(
    (_, v) => value[v] < lowerOf(program, v) || value[v] > upperOf(program, v),
  );
  if (leaving >= 0) {
    const wanted = value[leaving] < lowerOf(program, leaving) ? 1 : -1;
    const rates = tableau.row(leaving);
    const entering = smallest(basis, (v) => {
      if (basis[v] === BasisStatus.basic || isFixed(v) || rates[v] === 0) return Infinity;
      // A move that helps is one that a reduced cost of the opposite sign would ask for.
      if (wrongSign(basis[v], -wanted * rates[v]) === 0) return Infinity;
      return wrongSign(basis[v], dual[v]) > 0 ? 0 : Math.abs(dual[v] / rates[v]);
    });
    return entering < 0 ? { status: "infeasible" } : exchange(basis, entering, leaving, -wanted);
  }

  const entering = basis.findIndex((status, v) => !isFixed(v) && wrongSign(status, dual[v]) > 0);
  if (entering < 0) return { status: "error" };
  const direction = -Math.sign(dual[entering]);
  const rates = tableau.column(entering);
  const blocking = smallest(basis, (v) => {
    const rate = direction * rates[v];
    if (rate === 0) return Infinity;
    return ((rate > 0 ? upperOf : lowerOf)(program, v) - value[v]) / rate;
  });
  if (blocking < 0) return { status: "unbounded" };
  return exchange(basis, entering, blocking, direction * rates[blocking]);
}

/** The first variable with the smallest finite ratio, or −1. */
function smallest(basis: Basis, ratioOf: (variable: number) => number): number {
  let best = -1;
  for (let v = 0, least = Infinity; v < basis.length; v++) {
    const ratio = ratioOf(v);
    if (ratio < least) [best, least] = [v, ratio];
  }
  return best;
}

/** @param side Positive when the leaving variable, which may be the entering one, ends at its upper bound. */
function exchange(basis: Basis, entering: number, leaving: number, side: number): Basis {
  const next = basis.slice();
  next[entering] = BasisStatus.basic;
  next[leaving] = side > 0 ? BasisStatus.upper : BasisStatus.lower;
  return next;
}
