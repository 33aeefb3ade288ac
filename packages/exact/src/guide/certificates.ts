// A program that always has an optimum, so that floating point can help to prove that another
// program is infeasible.

import type { Basis, LinearProgram } from "@lpsens/core";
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
