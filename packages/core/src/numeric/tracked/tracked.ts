import { isFiniteLimit, type Field, type Limit, type Vector } from "../field";
import type { Scalar } from "../literals/scalars";
import { TOLERANCE } from "../tolerances";
import { productRest, sumRest } from "./double-double";
import { splitLiteral } from "./split-literal";

/** The number hi + lo, of 32 digits, with an estimate of how far it may be from the one meant. */
export class Tracked {
  declare readonly hi: number;
  declare readonly lo: number;
  declare readonly error: number;

  // A class and not an object literal: V8 would see a model's data live long, and then allocate
  // every temporary of that literal in its old heap.
  constructor(hi: number, lo: number, error: number) {
    this.hi = hi;
    this.lo = lo;
    this.error = error;
  }
}

export function trackedSum(large: number, small: number, error: number): Tracked {
  const hi = large + small;
  const lo = sumRest(large, small, hi);
  // Near the end of the range there is no room for a second double.
  if (Number.isNaN(lo))
    return new Tracked(large, 0, error + Math.abs(large) * TOLERANCE.roundedData.error);
  return new Tracked(hi, lo, error);
}

const zero = trackedSum(0, 0, 0);
// Most entries of a real matrix are these two, and a product with them needs no new number.
const one = trackedSum(1, 0, TOLERANCE.arithmetic);
const minusOne = trackedSum(-1, 0, TOLERANCE.arithmetic);

function add(a: Tracked, b: Tracked): Tracked {
  if (a === zero || b === zero) return a === zero ? b : a;
  const sum = a.hi + b.hi;
  return trackedSum(sum, sumRest(a.hi, b.hi, sum) + a.lo + b.lo, a.error + b.error);
}

function sub(a: Tracked, b: Tracked): Tracked {
  if (a === b || b === zero) return a === b ? zero : a;
  const sum = a.hi - b.hi;
  return trackedSum(sum, sumRest(a.hi, -b.hi, sum) + a.lo - b.lo, a.error + b.error);
}

function mul(a: Tracked, b: Tracked): Tracked {
  if (a === zero || b === zero) return zero;
  if (a === one || b === one) return a === one ? b : a;
  if (a === minusOne || b === minusOne) return neg(a === minusOne ? b : a);
  const product = a.hi * b.hi;
  const rest = productRest(a.hi, b.hi, product) + a.hi * b.lo + a.lo * b.hi;
  return trackedSum(product, rest, Math.abs(a.hi) * b.error + Math.abs(b.hi) * a.error);
}

function div(a: Tracked, b: Tracked): Tracked {
  if (a === zero || b === one) return a;
  const quotient = a.hi / b.hi;
  const back = quotient * b.hi;
  const rest = a.hi - back - productRest(quotient, b.hi, back) + a.lo - quotient * b.lo;
  return trackedSum(
    quotient,
    rest / b.hi,
    (a.error + Math.abs(quotient) * b.error) / Math.abs(b.hi),
  );
}

function neg(a: Tracked): Tracked {
  if (a === one || a === minusOne) return a === one ? minusOne : one;
  return a === zero ? zero : new Tracked(-a.hi, -a.lo, a.error);
}

/** `mul` and `add` in one loop, which makes no object for each term. It gives up near the end of the range. */
function sparseDot(
  value: Vector<Tracked>,
  index: Int32Array,
  from: number,
  to: number,
  dense: Vector<Tracked>,
): Tracked | undefined {
  let hi = 0;
  let lo = 0;
  let error = 0;
  let terms = 0;
  let last = from;
  for (let k = from; k < to; k++) {
    const b = dense[index[k]];
    if (b === zero || signBeyond(b.hi, b.error) === 0) continue;
    const a = value[k];
    const product = a.hi * b.hi;
    const sum = hi + product;
    const rest = productRest(a.hi, b.hi, product) + a.hi * b.lo + a.lo * b.hi;
    const small = sumRest(hi, product, sum) + lo + rest;
    hi = sum + small;
    lo = sumRest(sum, small, hi);
    error +=
      Math.abs(a.hi) * b.error + (a === one || a === minusOne ? 0 : Math.abs(b.hi) * a.error);
    terms++;
    last = k;
  }
  if (terms <= 1) return terms === 0 ? zero : mul(value[last], dense[index[last]]);
  return Number.isNaN(lo) ? undefined : trackedSum(hi, lo, error);
}

let zeros: Tracked[] = [];

/** Copying a long array is many times faster than filling one. */
function vector(length: number): Tracked[] {
  if (zeros.length < length) zeros = Array.from({ length: 2 * length }, () => zero);
  return zeros.slice(0, length);
}

function signBeyond(value: number, error: number, watch?: Watch): number {
  watch?.difference(value, error);
  return Math.abs(value) < error || value === 0 ? 0 : value > 0 ? 1 : -1;
}

/** Sees what a field adds and compares. */
export interface Watch {
  terms(a: Tracked, b: Tracked): void;
  difference(value: number, error: number): void;
}

/** Data with at least these many significant digits were rounded, and have this relative error. */
export interface Rounding {
  readonly digits: number;
  readonly error: number;
}

/**
 * The field in which core works on a backend in doubles. Its arithmetic carries errors along, and
 * its comparisons call numbers equal that are within them, so algorithms need no tolerance.
 */
export function trackedField(rounding?: Rounding, watch?: Watch): Field<Tracked> {
  const read = (scalar: Scalar): Tracked => {
    if (scalar === 0) return zero;
    if (scalar === 1 || scalar === -1) return scalar === 1 ? one : minusOne;
    const { hi, lo, isRounded } = splitLiteral(scalar, rounding?.digits ?? Infinity);
    const share = rounding && isRounded ? rounding.error : TOLERANCE.arithmetic;
    return trackedSum(hi, lo, share * Math.abs(hi));
  };
  return {
    exact: false,
    zero,
    one,
    // Watched or not, these are the same functions, or V8 would stop inlining them everywhere.
    add: (a, b) => (watch?.terms(a, b), add(a, b)),
    sub: (a, b) => (watch?.terms(a, b), sub(a, b)),
    mul,
    div,
    neg,
    abs: (a) => (a.hi < 0 ? neg(a) : a),
    sign: (a) => signBeyond(a.hi, a.error, watch),
    compare: (a, b) => signBeyond(a.hi - b.hi + (a.lo - b.lo), a.error + b.error, watch),
    fromNumber: read,
    parse: read,
    toNumber: (a) => (Math.abs(a.hi) < a.error ? 0 : a.hi),
    format: (a) => String(a.hi),
    vector,
    // A watch must see each term.
    sparseDot: watch ? undefined : sparseDot,
  };
}

/** Reads every number as it is typed. */
export const tracked = trackedField();

/** The error of an element of the field that core works in. */
export function errorOf<T>(field: Field<T>, value: Limit<T>): number {
  return field.exact || !isFiniteLimit(value) ? 0 : (value as Tracked).error;
}

/**
 * A result, taken as a datum that means what it says. The errors of several results of the same
 * rounded data go together, and a solve that took them for independent would see ties everywhere.
 */
export function asDatum<T>(field: Field<T>, value: T): T {
  if (field.exact) return value;
  const { hi, lo, error } = value as Tracked;
  if (Math.abs(hi) < error) return field.zero;
  return new Tracked(hi, lo, Math.min(error, TOLERANCE.computedData * Math.abs(hi))) as T;
}

/** Whether a number may be called exact: it is right to six digits of its own size, or a tie. */
export function hasSixDigits<T>(field: Field<T>, value: Limit<T>): boolean {
  if (field.exact || !isFiniteLimit(value)) return true;
  const size = Math.abs(field.toNumber(value));
  return size === 0 || errorOf(field, value) <= TOLERANCE.sixDigits * size;
}

/** Whether a difference that is within its error has truly cancelled, beside one of its terms. */
export function isClearTie<T>(field: Field<T>, difference: T, term: T): boolean {
  if (field.exact) return true;
  return (
    Math.abs((difference as Tracked).hi) <= TOLERANCE.clearTie * Math.abs((term as Tracked).hi)
  );
}

export function isRoundedDatum<T>(field: Field<T>, datum: Limit<T>): boolean {
  const error = errorOf(field, datum);
  return error > 0 && error > 2 * TOLERANCE.arithmetic * Math.abs((datum as Tracked).hi);
}
