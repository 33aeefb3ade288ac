import { compareLimits, type Field, type Vector } from "../../numeric/field";
import { doubleVectors, vectorOf } from "../../numeric/sparse";
import { TOLERANCE } from "../../numeric/tolerances";
import {
  BasisStatus,
  isFixed,
  lowerOf,
  setBounds,
  upperOf,
  withOwnBounds,
  type Basis,
  type LinearProgram,
} from "../program/program";

/**
 * A checked optimal basic solution of a minimising program. Its ties are settled: a variable at a
 * bound equals it, and a zero is zero.
 */
export interface Vertex<T> {
  readonly status: "optimal";
  readonly basis: Basis;
  readonly objective: T;
  /** x, then the row activities. */
  readonly value: Vector<T>;
  /** The reduced costs, then y. */
  readonly dual: Vector<T>;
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
  { value }: Pick<Vertex<T>, "value">,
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

export function tiesOf<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  vertex: Vertex<T>,
  tight = tightBounds(field, program, vertex),
): Ties {
  const primal: number[] = [];
  const dual: number[] = [];
  for (let v = 0; v < tight.length; v++) {
    if (vertex.basis[v] === BasisStatus.basic) {
      if (tight[v]) primal.push(v);
    } else if (field.sign(vertex.dual[v]) === 0 && !isFixed(field, program, v)) dual.push(v);
  }
  return { primal, dual };
}

/** Ties at the solver's optimal basis. With none, the optimum and its prices are unique. */
export interface Degeneracy {
  /** Basic variables at a bound: the prices may not be unique. */
  readonly primal: number;
  /** Zero reduced costs outside the basis: the solution may not be unique. */
  readonly dual: number;
}

export function basicVariables(basis: Basis): number[] {
  let count = 0;
  for (let v = 0; v < basis.length; v++) if (basis[v] === BasisStatus.basic) count++;
  // Made at its full length, since growing a long array takes longer than this second pass.
  const basic = new Array<number>(count);
  for (let v = 0, p = 0; p < count; v++) if (basis[v] === BasisStatus.basic) basic[p++] = v;
  return basic;
}

export type Solved<T> =
  | Vertex<T>
  | {
      readonly status: "infeasible" | "unbounded";
      /** The weights of the rows in a proof of infeasibility, where one was made. */
      readonly farkas?: Vector<T>;
      /** A checked direction of endless improvement, where one is known: x, then the row activities. */
      readonly ray?: Vector<T>;
    };

/** The feasible x that keep some variables where a vertex has them; by default X*. It has no costs. */
export function withPricedFixed<T>(
  field: Field<T>,
  original: LinearProgram<T>,
  { value, dual }: Vertex<T>,
  isPriced = (variable: number): boolean => field.sign(dual[variable]) !== 0,
): LinearProgram<T> {
  const program = { ...withOwnBounds(original), cost: field.vector(original.cost.length) };
  for (let v = 0; v < value.length; v++) if (isPriced(v)) setBounds(program, v, value[v], value[v]);
  return program;
}

export function isNondegenerate<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  at: Vertex<T>,
): boolean {
  return Object.values(tiesOf(field, program, at)).every(({ length }) => length === 0);
}

/** False when rounding has decided a vertex's ties: settling them has visibly broken an equation. */
export function holdsEquations<T>(
  field: Field<T>,
  { cost, matrix }: LinearProgram<T>,
  { value, dual }: Vertex<T>,
): boolean {
  if (field.exact) return true;
  const n = cost.length;
  const [x, d, sums, terms] = doubleVectors(4, value.length);
  // Entry j of the sums is the dual equation of column j, and entry n + i is row i.
  for (let v = 0; v < value.length; v++) {
    x[v] = field.toNumber(value[v]);
    d[v] = field.toNumber(dual[v]);
    const given = v < n ? field.toNumber(cost[v]) : x[v];
    sums[v] = (v < n ? d[v] : 0) - given;
    terms[v] = Math.abs(given);
  }
  for (let j = 0; j < n; j++) {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const row = n + matrix.index[k];
      const entry = field.toNumber(matrix.value[k]);
      sums[row] += entry * x[j];
      terms[row] += Math.abs(entry * x[j]);
      sums[j] += entry * d[row];
      terms[j] += Math.abs(entry * d[row]);
    }
  }
  return sums.every((sum, v) => Math.abs(sum) <= TOLERANCE.brokenEquation * terms[v]);
}
