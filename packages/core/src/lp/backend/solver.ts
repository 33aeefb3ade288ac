import { WORK } from "../../numeric/budgets";
import type { Field, Vector } from "../../numeric/field";
import { sizeOf, type Basis, type LinearProgram } from "../program/program";

export interface SolveOptions {
  /** Seconds for this solve. When they run out the status is `limit`. */
  readonly timeLimit?: number;
  /** Simplex pivots for this solve. When they run out the status is `limit`. */
  readonly iterationLimit?: number;
  /** When it fires, the solve rejects with its reason as soon as the backend is able to. */
  readonly signal?: AbortSignal;
  /** Where to start. Only a hint: it may be singular, infeasible or ignored. */
  readonly basis?: Basis;
  /**
   * A hint that pivots have stalled on this program, so that an interior-point method with crossover
   * may be quicker. Its steps count as the pivots that take as long.
   */
  readonly interiorPoint?: boolean;
}

export type Hints = Pick<SolveOptions, "interiorPoint">;

/**
 * An optimum. For min and max alike, `y[i]` is the slope of the optimum in the limit that row i is
 * at, and `reducedCosts` is c − Aᵀy.
 */
export interface LPOptimum<T> {
  readonly status: "optimal";
  readonly objective: T;
  readonly x: Vector<T>;
  readonly y: Vector<T>;
  readonly reducedCosts: Vector<T>;
  /** Given by backends with the `basis` capability. */
  readonly basis?: Basis;
  /** The pivots that it took, where the backend counts them. */
  readonly iterations?: number;
}

/** `unbounded` means feasible and unbounded. */
export interface LPFailure {
  readonly status: "infeasible" | "unbounded" | "limit" | "error";
  readonly message?: string;
  /** With `error`: memory ran out, so that fractions, which need more, are not tried. */
  readonly outOfMemory?: boolean;
  /** The basis that the backend stopped at, which core may be able to finish from. */
  readonly basis?: Basis;
  /** The pivots that it took, where the backend counts them. */
  readonly iterations?: number;
  /** With `infeasible`: the rows of the backend's own proof, on which core tries its check first. */
  readonly suspects?: readonly number[];
  /**
   * With `unbounded`, in doubles: a direction of the columns along which the objective improves for
   * ever. Core checks it, and needs no further solve if `basis` is feasible and has it as an edge.
   */
  readonly ray?: Vector<number>;
}

export type LPResult<T> = LPOptimum<T> | LPFailure;

/** A simplex method that takes this many pivots has stalled, as it can on a tiny ill-conditioned program. */
export function stallLimit({ cost, rowLower }: LinearProgram<unknown>): number {
  return WORK.stall.fixed + WORK.stall.perVariable * (cost.length + rowLower.length);
}

/** The work of building, solving and checking a program: this much, and more for each pivot. */
export function workOn(program: LinearProgram<unknown>): Record<"perSolve" | "perPivot", number> {
  const size = Math.min(sizeOf(program), Math.sqrt(WORK.largeSize * sizeOf(program)));
  return {
    perSolve: WORK.perSolve + size,
    perPivot: WORK.perPivot.fixed + WORK.perPivot.ofSize * size,
  };
}

/** Abilities that make things faster. Without them the answers are the same. */
export interface Capabilities {
  /** An optimum comes with its basis. */
  readonly basis?: boolean;
  /** A solve can start from a given basis. */
  readonly warmStart?: boolean;
}

/** A backend: it solves linear programs over one field. */
export interface LPSolver<T = number> {
  readonly name: string;
  readonly field: Field<T>;
  readonly capabilities: Capabilities;
  /** Trouble with the program is a status, never an exception. Writes nothing to the console. */
  solve(program: LinearProgram<T>, options?: SolveOptions): Promise<LPResult<T>>;
  /** The same backend over its field extended by an infinitesimal α, where it has one. */
  readonly infinitesimal?: Infinitesimal<T>;
  /** Its solver of integer programs, where it has one. */
  readonly integer?: IntegerSolver;
  /** Frees memory or workers early. An idle solver never keeps a process alive. */
  dispose?(): void;
}

/**
 * A backend's field T extended by an α that is positive and below every positive element of T:
 * the rational functions of α, ordered by their values at 0⁺. One solve over it answers for every
 * small enough α > 0 at once (paper, Section 2.3).
 *
 * The elements E are opaque: make and combine them with `embed`, `alpha` and `solver.field`, whose
 * `toNumber` gives the limit at 0⁺.
 */
export interface Infinitesimal<T, E = unknown> {
  readonly solver: LPSolver<E>;
  readonly alpha: E;
  /** The constant function. */
  embed(value: T): E;
  /**
   * The coefficients of 1, α, α², … in lowest terms: integers with no common factor, the last of
   * each list nonzero and the denominator's first nonzero one positive. Zero has an empty numerator.
   */
  coefficients(value: E): { readonly numerator: T[]; readonly denominator: T[] };
}

/** Solves a program in which some columns must be whole. Core checks the values that it gives. */
export interface IntegerSolver {
  readonly name: string;
  /** @param integers The positions of those columns. Their bounds are whole. */
  solve(
    program: LinearProgram<number>,
    integers: readonly number[],
    options?: IntegerOptions,
  ): Promise<IntegerResult>;
}

export interface IntegerOptions extends Omit<
  SolveOptions,
  "basis" | "iterationLimit" | "interiorPoint"
> {
  /** Asks for the tightest tolerance on whole values, after the usual one has misled. */
  readonly strict?: boolean;
}

export interface IntegerResult {
  readonly status: "optimal" | "infeasible" | "limit" | "error";
  /** The best point found. */
  readonly x?: Vector<number>;
  /** An objective that no point beats. With `optimal` it is that of `x`. */
  readonly bound?: number;
  readonly message?: string;
}
