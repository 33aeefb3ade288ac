import { compareLimits, isFiniteLimit, type Field } from "../../numeric/field";
import { columnDot, multiply, vectorOf } from "../../numeric/sparse";
import {
  BasisStatus,
  isFixed,
  lowerOf,
  upperOf,
  type Basis,
  type LinearProgram,
} from "../program/program";
import type { FactoredBasis } from "./factored-basis";
import type { Vertex } from "./vertex";

/** A basis's solution with its ties settled. It is a `Vertex` when nothing is violated. */
export interface BasicSolution<T> extends Vertex<T> {
  readonly factored: FactoredBasis<T>;
  /** The first basic variable beyond a bound, or −1. */
  readonly brokenBound: number;
  /** The first other variable whose reduced cost has the wrong sign, or −1. */
  readonly wrongSign: number;
}

export function isOptimal<T>({ brokenBound, wrongSign }: BasicSolution<T>): boolean {
  return brokenBound < 0 && wrongSign < 0;
}

/** Solves for a basis from the data, trusting no backend. */
export function basicSolution<T>(factored: FactoredBasis<T>): BasicSolution<T> {
  const { field, program, basis, basic, factors } = factored;
  const { cost, matrix } = program;
  const [n, m] = [cost.length, basic.length];
  const value = vectorOf(field, n + m, (v) => restingValue(field, program, basis, v));
  const activity = multiply(field, matrix, m, value);
  const solved = factors.solve(vectorOf(field, m, (i) => field.sub(value[n + i], activity[i])));
  const y = factors.solveTransposed(vectorOf(field, m, (p) => cost[basic[p]] ?? field.zero));
  basic.forEach((v, p) => (value[v] = solved[p]));
  // With a slack allowed, values are snapped to bounds that they are only near. The objective is
  // taken from the values before that.
  const unsettled = factored.leastError ? value.slice() : value;

  const dual = field.vector(n + m);
  let [brokenBound, wrongSign] = [-1, -1];
  for (let v = n + m - 1; v >= 0; v--) {
    if (basis[v] === BasisStatus.basic) {
      const lower = lowerOf(program, v);
      const upper = upperOf(program, v);
      const above = compareLimits(field, value[v], lower);
      const below = compareLimits(field, upper, value[v]);
      if (above === 0 || below === 0) value[v] = (above === 0 ? lower : upper) as T;
      else if (field.sign(value[v]) === 0) value[v] = field.zero;
      if (above * below < 0) brokenBound = v;
      continue;
    }
    const reduced = v < n ? field.sub(cost[v], columnDot(field, matrix, v, y)) : y[v - n];
    if (field.sign(reduced) === 0) continue;
    dual[v] = reduced;
    if (basis[v] !== statusFor(field.sign(reduced)) && !isFixed(field, program, v)) wrongSign = v;
  }
  let objective = field.zero;
  for (let j = 0; j < n; j++) objective = field.add(objective, field.mul(cost[j], unsettled[j]));
  return { status: "optimal", basis, objective, value, dual, factored, brokenBound, wrongSign };
}

/** Where a variable with a reduced cost of this sign must rest. */
export function statusFor(sign: number): number {
  return sign > 0 ? BasisStatus.lower : BasisStatus.upper;
}

/** Where a variable outside the basis is. Its status is made to name a bound that it has. */
function restingValue<T>(field: Field<T>, program: LinearProgram<T>, basis: Basis, v: number): T {
  if (basis[v] === BasisStatus.basic) return field.zero;
  const lower = lowerOf(program, v);
  const upper = upperOf(program, v);
  if (isFiniteLimit(upper) && (basis[v] === BasisStatus.upper || lower === -Infinity)) {
    basis[v] = BasisStatus.upper;
    return upper;
  }
  basis[v] = isFiniteLimit(lower) ? BasisStatus.lower : BasisStatus.zero;
  return isFiniteLimit(lower) ? lower : field.zero;
}
