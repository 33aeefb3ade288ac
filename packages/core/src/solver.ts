import type { Field, Limit, Vector } from "./field";
import type { Infinitesimal } from "./infinitesimal";
import type { Sense, SparseMatrix } from "./model/model";

/**
 * min or max cᵀx subject to rowLower ≤ Ax ≤ rowUpper and colLower ≤ x ≤ colUpper, in a backend's
 * field. It has no names and no constant. Nobody changes its arrays once it has been solved, so a
 * backend may recognise a `matrix` it has seen and keep its work.
 */
export interface LinearProgram<T> {
  readonly sense: Sense;
  readonly cost: Vector<T>;
  readonly matrix: SparseMatrix<Vector<T>>;
  readonly rowLower: Vector<Limit<T>>;
  readonly rowUpper: Vector<Limit<T>>;
  readonly colLower: Vector<Limit<T>>;
  readonly colUpper: Vector<Limit<T>>;
}

/** Where a variable stands in a basis. `zero` is a free variable outside it. */
export const BasisStatus = { lower: 0, basic: 1, upper: 2, zero: 3 } as const;

/** One {@link BasisStatus} for each column, then one for each row's activity. */
export type Basis = Uint8Array;

export interface SolveOptions {
  /** Seconds for this solve. When they run out the status is `limit`. */
  readonly timeLimit?: number;
  /** When it fires, the solve rejects with its reason as soon as the backend is able to. */
  readonly signal?: AbortSignal;
  /** Where to start. Only a hint: it may be singular, infeasible or ignored. */
  readonly basis?: Basis;
}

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
}

/** `unbounded` means feasible and unbounded. */
export interface LPFailure {
  readonly status: "infeasible" | "unbounded" | "limit" | "error";
  readonly message?: string;
  /** With `error`: the basis the backend gave up at, which core may be able to finish from. */
  readonly basis?: Basis;
}

export type LPResult<T> = LPOptimum<T> | LPFailure;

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
  /** Frees memory or workers early. An idle solver never keeps a process alive. */
  dispose?(): void;
}
