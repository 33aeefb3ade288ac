import type { LPSolver } from "./solver";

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
