// Exact arithmetic on numbers as they were typed. Every function returns the canonical form:
// a double when its shortest decimal is the value, and text otherwise.
import type { Numbers, Scalar } from "./model";

/** numerator / denominator × 10^exponent. The power of ten stays apart so decimals need no gcd. */
interface Ratio {
  readonly numerator: bigint;
  /** Positive. */
  readonly denominator: bigint;
  readonly exponent: number;
}

/** sign digits × 10^exponent, with no zero at either end of the digits; none at all for 0. */
interface Decimal {
  readonly sign: "" | "-";
  readonly digits: string;
  readonly exponent: number;
}

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

/**
 * Reads a decimal or a ratio; `undefined` if the text is neither. A value beyond the range of
 * doubles keeps its text: see `fitsDouble`. Callers limit the digits and exponents of a ratio.
 */
export function parseScalar(text: string): Scalar | undefined {
  if (text.includes("/")) {
    const ratio = parseRatio(text);
    return ratio && fromRatio(ratio);
  }
  const value = Number(text);
  if (Number.isFinite(value) && String(value) === text) return value;
  const decimal = parseDecimal(text);
  return decimal && fromDecimal(decimal);
}

/** The nearest double, also for a ratio whose terms are too large for doubles. */
export function toDouble(scalar: Scalar): number {
  if (typeof scalar === "number") return scalar;
  if (!scalar.includes("/")) return Number(scalar);
  const ratio = parseRatio(scalar);
  return ratio ? nearestDouble(...integerTerms(ratio)) : NaN;
}

/** False when a canonical scalar would round to 0 or to ±Infinity without being so. */
export function fitsDouble(scalar: Scalar): boolean {
  if (typeof scalar === "number") return true;
  const value = toDouble(scalar);
  return value !== 0 && Number.isFinite(value);
}

export function negateScalar(a: Scalar): Scalar {
  if (typeof a === "number") return 0 - a;
  return a.startsWith("-") ? a.slice(1) : `-${a.startsWith("+") ? a.slice(1) : a}`;
}

export function absScalar(a: Scalar): Scalar {
  if (typeof a === "number") return Math.abs(a);
  return a.startsWith("-") ? a.slice(1) : a;
}

/** a + b. An infinite term gives an infinite sum. */
export function addScalars(a: Scalar, b: Scalar): Scalar {
  if (a === 0) return b;
  if (b === 0) return a;
  if (isNonFinite(a) || isNonFinite(b)) return toDouble(a) + toDouble(b);
  if (isWhole(a) && isWhole(b) && isWhole(a + b)) return a + b;
  return fromRatio(addRatios(toRatio(a), toRatio(b)));
}

export function multiplyScalars(a: Scalar, b: Scalar): Scalar {
  if (a === 0 || b === 0) return 0;
  if (a === 1) return b;
  if (b === 1) return a;
  if (isNonFinite(a) || isNonFinite(b)) return toDouble(a) * toDouble(b);
  if (isWhole(a) && isWhole(b) && isWhole(a * b)) return a * b;
  const short = typeof a === "number" && typeof b === "number" ? shortProduct(a, b) : NaN;
  if (!Number.isNaN(short)) return short;
  const [x, y] = [toRatio(a), toRatio(b)];
  return fromRatio({
    numerator: x.numerator * y.numerator,
    denominator: x.denominator * y.denominator,
    exponent: x.exponent + y.exponent,
  });
}

/** The sign of a − b. */
export function compareScalars(a: Scalar, b: Scalar): number {
  if (a === b) return 0;
  const [x, y] = [toDouble(a), toDouble(b)];
  if (x !== y) return x < y ? -1 : 1;
  if (isNonFinite(a) || isNonFinite(b)) return isNonFinite(a) ? Math.sign(x) : -Math.sign(y);
  const { numerator } = addRatios(toRatio(a), toRatio(negateScalar(b)));
  return numerator < 0n ? -1 : numerator > 0n ? 1 : 0;
}

export function isIntegerScalar(a: Scalar): boolean {
  if (typeof a === "number") return Number.isInteger(a);
  const [numerator, denominator] = integerTerms(toRatio(a));
  return numerator % denominator === 0n;
}

export function scalarAt(numbers: Numbers, position: number): Scalar {
  return numbers.exact?.get(position) ?? numbers.values[position];
}

/** The vector whose entries are `at(0)` to `at(length − 1)`. */
export function tabulateNumbers(length: number, at: (position: number) => Scalar): Numbers {
  const builder = new NumbersBuilder(length);
  for (let position = 0; position < length; position++) builder.push(at(position));
  return builder.finish();
}

/** A growing `Numbers`. */
export class NumbersBuilder {
  length = 0;
  private values: Float64Array;
  private readonly exact = new Map<number, string>();

  constructor(capacity = 16) {
    this.values = new Float64Array(capacity);
  }

  /** How many entries are held as text. */
  get textCount(): number {
    return this.exact.size;
  }

  push(scalar: Scalar): void {
    if (this.length === this.values.length) {
      const grown = new Float64Array(2 * this.length + 16);
      grown.set(this.values);
      this.values = grown;
    }
    if (typeof scalar === "number") this.values[this.length++] = scalar;
    else this.set(this.length++, scalar);
  }

  /** Replaces an entry that was pushed before. */
  set(position: number, scalar: Scalar): void {
    this.values[position] = toDouble(scalar);
    if (typeof scalar === "string") this.exact.set(position, scalar);
    else if (this.exact.size > 0) this.exact.delete(position);
  }

  get(position: number): Scalar {
    return (this.exact.size > 0 && this.exact.get(position)) || this.values[position];
  }

  /** Hands over the storage: do not use the builder afterwards. */
  finish(): Numbers {
    const full = this.length === this.values.length;
    const values = full ? this.values : this.values.slice(0, this.length);
    return this.exact.size > 0 ? { values, exact: this.exact } : { values };
  }
}

function isNonFinite(a: Scalar): boolean {
  return typeof a === "number" && !Number.isFinite(a);
}

function isWhole(a: Scalar): a is number {
  return Number.isSafeInteger(a);
}

const POWERS_OF_TEN = Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));

/** A product of at most 15 digits is the shortest decimal of its double; NaN for any other. */
function shortProduct(a: number, b: number): number {
  const [p, q] = [decimalPlaces(a), decimalPlaces(b)];
  if (p < 0 || q < 0) return NaN;
  const digits = Math.round(a * POWERS_OF_TEN[p]) * Math.round(b * POWERS_OF_TEN[q]);
  return Math.abs(digits) < 1e15 ? digits / POWERS_OF_TEN[p + q] : NaN;
}

/** −1 if there are more than 11, so that two counts add up to an exact power of ten. */
function decimalPlaces(a: number): number {
  for (let places = 0; places <= 11; places++) {
    if (Math.round(a * POWERS_OF_TEN[places]) / POWERS_OF_TEN[places] === a) return places;
  }
  return -1;
}

function parseDecimal(text: string): Decimal | undefined {
  const match = DECIMAL.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  return trimZeros(sign === "-", whole + fraction, Number(exponent) - fraction.length);
}

function trimZeros(negative: boolean, digits: string, exponent: number): Decimal {
  let [start, end] = [0, digits.length];
  while (start < end && digits[start] === "0") start++;
  while (end > start && digits[end - 1] === "0") end--;
  return {
    sign: negative ? "-" : "",
    digits: digits.slice(start, end),
    exponent: start === end ? 0 : exponent + digits.length - end,
  };
}

function fromDecimal(decimal: Decimal): Scalar {
  if (decimal.digits === "") return 0;
  const text = decimal.sign + spell(decimal);
  const value = Number(text);
  return String(value) === text ? value : text;
}

/** Lays digits out as `String(number)` does, so that equal values have equal text. */
function spell({ digits, exponent }: Decimal): string {
  const point = digits.length + exponent;
  if (point > 21 || point <= -6) {
    const mantissa = digits.length > 1 ? `${digits[0]}.${digits.slice(1)}` : digits;
    return `${mantissa}e${point > 0 ? "+" : ""}${point - 1}`;
  }
  if (exponent >= 0) return digits + "0".repeat(exponent);
  if (point > 0) return `${digits.slice(0, point)}.${digits.slice(point)}`;
  return `0.${"0".repeat(-point)}${digits}`;
}

function parseRatio(text: string): Ratio | undefined {
  const slash = text.indexOf("/");
  const top = parseDecimal(slash < 0 ? text : text.slice(0, slash));
  const bottom = parseDecimal(slash < 0 ? "1" : text.slice(slash + 1));
  if (!top || !bottom || bottom.digits === "") return undefined;
  return {
    numerator: top.sign === bottom.sign ? BigInt(top.digits) : -BigInt(top.digits),
    denominator: BigInt(bottom.digits),
    exponent: top.exponent - bottom.exponent,
  };
}

function toRatio(scalar: Scalar): Ratio {
  const ratio = parseRatio(String(scalar));
  if (!ratio) throw new RangeError(`${scalar} is not a finite number`);
  return ratio;
}

function addRatios(x: Ratio, y: Ratio): Ratio {
  const exponent = Math.min(x.exponent, y.exponent);
  const scaled = (z: Ratio): bigint => z.numerator * 10n ** BigInt(z.exponent - exponent);
  return {
    numerator: scaled(x) * y.denominator + scaled(y) * x.denominator,
    denominator: x.denominator * y.denominator,
    exponent,
  };
}

function integerTerms({ numerator, denominator, exponent }: Ratio): [bigint, bigint] {
  const power = 10n ** BigInt(Math.abs(exponent));
  return exponent < 0 ? [numerator, denominator * power] : [numerator * power, denominator];
}

function fromRatio(ratio: Ratio): Scalar {
  // If the decimal expansion ends, it does so within as many places as the denominator has bits.
  const places = ratio.denominator === 1n ? 0 : bitLength(ratio.denominator);
  const shifted = magnitude(ratio.numerator) * 10n ** BigInt(places);
  if (shifted % ratio.denominator === 0n) {
    const digits = String(shifted / ratio.denominator);
    return fromDecimal(trimZeros(ratio.numerator < 0n, digits, ratio.exponent - places));
  }
  const [numerator, denominator] = integerTerms(ratio);
  const divisor = gcd(numerator, denominator);
  return `${numerator / divisor}/${denominator / divisor}`;
}

/** Rounds to 53 bits (fewer among the subnormals), ties to even. */
function nearestDouble(numerator: bigint, denominator: bigint): number {
  if (numerator === 0n) return 0;
  const size = magnitude(numerator);
  const scale = (shift: number): [bigint, bigint] =>
    shift < 0 ? [size, denominator << BigInt(-shift)] : [size << BigInt(shift), denominator];
  const guess = 53 - bitLength(size) + bitLength(denominator);
  const [trialTop, trialBottom] = scale(guess);
  const shift = Math.min(trialTop >= trialBottom << 53n ? guess - 1 : guess, 1074);
  const [top, bottom] = scale(shift);
  const [quotient, twiceRest] = [top / bottom, 2n * (top % bottom)];
  const up = twiceRest > bottom || (twiceRest === bottom && quotient % 2n === 1n);
  const half = shift >> 1;
  const value = Number(up ? quotient + 1n : quotient) * 2 ** -half * 2 ** (half - shift);
  return numerator < 0n ? -value : value;
}

function magnitude(a: bigint): bigint {
  return a < 0n ? -a : a;
}

function bitLength(a: bigint): number {
  return a.toString(2).length;
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return magnitude(a);
}
