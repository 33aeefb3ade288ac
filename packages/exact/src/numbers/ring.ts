import type { Field } from "@lpsens/core";

/** An ordered ring with no zero divisors: the integers, or polynomials in α. */
export interface Ring<R> {
  readonly zero: R;
  readonly one: R;
  add(a: R, b: R): R;
  sub(a: R, b: R): R;
  mul(a: R, b: R): R;
  neg(a: R): R;
  /** a / b, where b is known to divide a. */
  quotient(a: R, b: R): R;
  /** The positive greatest common divisor. */
  gcd(a: R, b: R): R;
  sign(a: R): number;
  compare(a: R, b: R): number;
  /** Roughly log₂ |a|. It steers choices that cannot change an answer. */
  magnitude(a: R): number;
}

/** A field seen as the ratios of a ring, so that loops can share one denominator and skip gcds. */
export interface Ratios<T, R> {
  readonly field: Field<T>;
  readonly ring: Ring<R>;
  numerator(a: T): R;
  /** Positive. */
  denominator(a: T): R;
  /** In lowest terms. The denominator must be positive. */
  ratio(numerator: R, denominator: R): T;
}

/** The vector `numerators / denominator`, with a positive denominator. */
export interface Scaled<R> {
  readonly numerators: R[];
  readonly denominator: R;
}

/** The least common multiple of two positive elements. */
export function lcm<R>(ring: Ring<R>, a: R, b: R): R {
  if (a === b || b === ring.one) return a;
  return a === ring.one ? b : ring.mul(a, ring.quotient(b, ring.gcd(a, b)));
}

/** a × multiple, where `multiple` is a multiple of a's denominator. */
export function cleared<T, R>(ratios: Ratios<T, R>, a: T, multiple: R): R {
  const { ring } = ratios;
  const numerator = ratios.numerator(a);
  const denominator = ratios.denominator(a);
  if (denominator === multiple || ring.sign(numerator) === 0) return numerator;
  return ring.mul(numerator, ring.quotient(multiple, denominator));
}

export function overCommonDenominator<T, R>(ratios: Ratios<T, R>, values: readonly T[]): Scaled<R> {
  let denominator = ratios.ring.one;
  for (const value of values)
    denominator = lcm(ratios.ring, denominator, ratios.denominator(value));
  return { numerators: values.map((value) => cleared(ratios, value, denominator)), denominator };
}
