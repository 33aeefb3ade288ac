// Two programs that always have an optimum, so that floating point can help to prove that another
// program has none.

import { isFiniteLimit, type Basis, type Limit, type LinearProgram } from "@lpsens/core";
import type Fraction from "fraction.js";
import { rationals } from "../numbers/rationals";
import { foldUnitColumns, withUnitColumns } from "./unit-columns";

type Program = LinearProgram<Fraction>;

const { zero, one } = rationals;
const minusOne = rationals.neg(one);

/** The least total violation of the rows. It is positive exactly when the program is infeasible. */
export function elasticProgram(program: Program): Program {
  const rows = program.rowLower.length;
  const added = <V>(value: V): V[] => new Array<V>(2 * rows).fill(value);
  return {
    ...program,
    sense: "min",
    cost: [...rationals.vector(program.cost.length), ...added(one)],
    matrix: withUnitColumns(program.matrix, rows, [one, minusOne]),
    colLower: [...program.colLower, ...added(zero)],
    colUpper: [...program.colUpper, ...added(Infinity)],
  };
}

export function toElasticBasis(program: Program, basis: Basis): Basis {
  const cols = program.cost.length;
  const wide = new Uint8Array(basis.length + 2 * program.rowLower.length);
  wide.set(basis.subarray(0, cols));
  wide.set(basis.subarray(cols), wide.length - (basis.length - cols));
  return wide;
}

/** A feasible basis, from a basis of the elastic program with no violation. */
export function fromElasticBasis(program: Program, wide: Basis): Basis {
  const [rows, cols] = [program.rowLower.length, program.cost.length];
  const basis = Uint8Array.from([...wide.subarray(0, cols), ...wide.subarray(cols + 2 * rows)]);
  return foldUnitColumns(basis, wide, rows);
}

/** The best ray within the unit box. It gains exactly when a feasible program is unbounded. */
export function rayProgram(program: Program): Program {
  const cone = (limits: Iterable<Limit<Fraction>>, open: Limit<Fraction>): Limit<Fraction>[] =>
    Array.from(limits, (limit) => (isFiniteLimit(limit) ? zero : open));
  return {
    ...program,
    rowLower: cone(program.rowLower, -Infinity),
    rowUpper: cone(program.rowUpper, Infinity),
    colLower: cone(program.colLower, minusOne),
    colUpper: cone(program.colUpper, one),
  };
}
