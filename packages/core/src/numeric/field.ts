/** An array of field elements; a `Float64Array` when they are doubles. */
export interface Vector<T> extends Iterable<T> {
  readonly length: number;
  [position: number]: T;
  slice(): Vector<T>;
}

/** A bound in any field: an element, or the double ±Infinity where there is none. */
export type Limit<T> = T | number;

export function isFiniteLimit<T>(limit: Limit<T>): limit is T {
  // Comparing an object with a number is a slow call, and this is in every inner loop.
  return typeof limit !== "number" || (limit !== Infinity && limit !== -Infinity);
}

/** The ordered field that a backend computes in. */
export interface Field<T> {
  /** True when arithmetic never rounds, so that no tolerance is needed. */
  readonly exact: boolean;
  readonly zero: T;
  readonly one: T;
  add(a: T, b: T): T;
  sub(a: T, b: T): T;
  mul(a: T, b: T): T;
  div(a: T, b: T): T;
  neg(a: T): T;
  abs(a: T): T;
  /** −1, 0 or 1, with no tolerance. */
  sign(a: T): number;
  /** The sign of a − b, with no tolerance. */
  compare(a: T, b: T): number;
  /** A finite double, read as its shortest decimal: 0.1 is 1/10. */
  fromNumber(value: number): T;
  /** A decimal, with or without an exponent, or a ratio of integers. */
  parse(text: string): T;
  /** The nearest double. */
  toNumber(a: T): number;
  /** Text that `parse` reads back to the same element, such as `77/3`. */
  format(a: T): string;
  /** A vector of zeros. */
  vector(length: number): Vector<T>;
  /** Σ value[k] × dense[index[k]] for from ≤ k < to, where the field has a quicker way than term by term. */
  sparseDot?(
    value: Vector<T>,
    index: Int32Array,
    from: number,
    to: number,
    dense: Vector<T>,
  ): T | undefined;
}

/** IEEE doubles. */
export const doubles: Field<number> = {
  exact: false,
  zero: 0,
  one: 1,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  neg: (a) => 0 - a,
  abs: (a) => Math.abs(a),
  sign: (a) => (a > 0 ? 1 : a < 0 ? -1 : 0),
  compare: (a, b) => (a > b ? 1 : a < b ? -1 : 0),
  fromNumber: (value) => value,
  parse(text) {
    const [numerator, denominator = "1"] = text.split("/");
    return Number(numerator) / Number(denominator);
  },
  toNumber: (a) => a,
  format: (a) => String(a),
  vector: (length) => new Float64Array(length),
};

/** The sign of a − b. */
export function compareLimits<T>(field: Field<T>, a: Limit<T>, b: Limit<T>): number {
  if (isFiniteLimit(a) && isFiniteLimit(b)) return field.compare(a, b);
  if (isFiniteLimit(a)) return -Math.sign(b as number);
  return isFiniteLimit(b) || a !== b ? Math.sign(a as number) : 0;
}

export function limitSign<T>(field: Field<T>, limit: Limit<T>): number {
  return isFiniteLimit(limit) ? field.sign(limit) : Math.sign(limit as number);
}

export function negateLimit<T>(field: Field<T>, limit: Limit<T>): Limit<T> {
  return isFiniteLimit(limit) ? field.neg(limit) : -(limit as number);
}

/** limit − origin. */
export function shiftLimit<T>(field: Field<T>, limit: Limit<T>, origin: T): Limit<T> {
  return isFiniteLimit(limit) ? field.sub(limit, origin) : limit;
}

export function limitVector<T>(
  field: Field<T>,
  length: number,
  entry: (position: number) => Limit<T>,
): Vector<Limit<T>> {
  const limits: Vector<Limit<T>> = field.vector(length);
  for (let k = 0; k < length; k++) limits[k] = entry(k);
  return limits;
}
