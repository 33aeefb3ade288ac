import type { Field } from "../../numeric/field";

/** A sparse vector over a model's rows, or over its columns. It holds no zero. */
export type Terms<T> = ReadonlyMap<number, T>;

/** Up or down. */
export type Way = 1 | -1;

export const WAYS = [-1, 1] as const;

export const NO_TERMS: Terms<never> = new Map<number, never>();

export function addTerm<T>(field: Field<T>, terms: Map<number, T>, at: number, value: T): void {
  terms.set(at, field.add(terms.get(at) ?? field.zero, value));
}

/**
 * Zeros are dropped only once the sum is complete, so that a term that has cancelled still carries
 * its rounding error.
 */
export function withoutZeros<T>(field: Field<T>, terms: Map<number, T>): Terms<T> {
  for (const [at, value] of terms) if (field.sign(value) === 0) terms.delete(at);
  return terms.size > 0 ? terms : NO_TERMS;
}

/** Σ weight × terms. */
export function combine<T>(field: Field<T>, parts: Iterable<readonly [T, Terms<T>]>): Terms<T> {
  const sum = new Map<number, T>();
  for (const [weight, terms] of parts) {
    for (const [at, value] of terms) addTerm(field, sum, at, field.mul(weight, value));
  }
  return withoutZeros(field, sum);
}

export function dotTerms<T>(field: Field<T>, a: Terms<T>, b: Terms<T>): T {
  if (a.size > b.size) return dotTerms(field, b, a);
  let sum = field.zero;
  for (const [at, value] of a) sum = field.add(sum, field.mul(value, b.get(at) ?? field.zero));
  return sum;
}
