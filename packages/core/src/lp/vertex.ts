import type { Field, Vector } from "../field";
import { vectorOf } from "../linalg/sparse";
import type { Degeneracy } from "../result";
import { BasisStatus, type Basis, type LinearProgram } from "../solver";
import { compareLimits, isFixed, lowerOf, upperOf } from "./bounds";
import type { Evaluation } from "./evaluate";

/**
 * A checked optimal basic solution of a minimising program. Its ties are settled: a variable at a
 * bound equals it, and a zero is zero, so that no other code needs a tolerance.
 */
export interface Vertex<T> {
  readonly status: "optimal";
  readonly basis: Basis;
  readonly objective: T;
  /** x, then the row activities. */
  readonly value: Vector<T>;
  /** The reduced costs, then y. */
  readonly dual: Vector<T>;
  /** On doubles: the numbers before ties were settled, and their noise. */
  readonly rounding?: Evaluation;
}

/** A primal and a dual solution. */
export interface Point<T> {
  readonly x: Vector<T>;
  readonly y: Vector<T>;
}

export function pointOf<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  vertex: Vertex<T>,
): Point<T> {
  const n = program.cost.length;
  return {
    x: vectorOf(field, n, (j) => vertex.value[j]),
    y: vectorOf(field, program.rowLower.length, (i) => vertex.dual[n + i]),
  };
}

export const AT_LOWER = 1;
export const AT_UPPER = 2;
export const AT_BOTH = AT_LOWER | AT_UPPER;

/** For each variable, the bounds it is at: 0, `AT_LOWER`, `AT_UPPER` or `AT_BOTH`. */
export function tightBounds<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  { value }: Vertex<T>,
): Uint8Array {
  const tight = new Uint8Array(value.length);
  for (let v = 0; v < tight.length; v++) {
    if (compareLimits(field, value[v], lowerOf(program, v)) === 0) tight[v] |= AT_LOWER;
    if (compareLimits(field, value[v], upperOf(program, v)) === 0) tight[v] |= AT_UPPER;
  }
  return tight;
}

/** The variables that make a vertex degenerate. */
export interface Ties {
  /** Basic, yet at a bound. */
  readonly primal: readonly number[];
  /** Outside the basis and free to move, yet with zero reduced cost. */
  readonly dual: readonly number[];
}

export function tiesOf<T>(field: Field<T>, program: LinearProgram<T>, vertex: Vertex<T>): Ties {
  const tight = tightBounds(field, program, vertex);
  const primal: number[] = [];
  const dual: number[] = [];
  for (let v = 0; v < tight.length; v++) {
    if (vertex.basis[v] === BasisStatus.basic) {
      if (tight[v]) primal.push(v);
    } else if (field.sign(vertex.dual[v]) === 0 && !isFixed(field, program, v)) dual.push(v);
  }
  return { primal, dual };
}

export function countTies({ primal, dual }: Ties): Degeneracy {
  return { primal: primal.length, dual: dual.length };
}

export function basicVariables(basis: Basis): number[] {
  const basic: number[] = [];
  for (let v = 0; v < basis.length; v++) if (basis[v] === BasisStatus.basic) basic.push(v);
  return basic;
}
