// Exact arithmetic on numbers as they were typed. Every function returns the canonical form:
// a double when its shortest decimal is the value, and text otherwise.
import { absoluteInteger, bitLength, gcd, nearestDouble } from "../integers";
import {
  integerTerms,
  parseDecimal,
  parseRatio,
  POWERS_OF_TEN,
  trimZeros,
  type Decimal,
  type Ratio,
} from "./decimals";

/** One number: a double, which stands for its shortest decimal, or text such as `"1/3"` or `"1e-3"`. */
export type Scalar = number | string;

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

/** a / b, for finite numbers and b ≠ 0. */
export function divideScalars(a: Scalar, b: Scalar): Scalar {
  if (a === 0 || b === 1) return a;
  const [x, y] = [toRatio(a), toRatio(b)];
  const sign = y.numerator < 0n ? -1n : 1n;
  return fromRatio({
    numerator: sign * x.numerator * y.denominator,
    denominator: sign * x.denominator * y.numerator,
    exponent: x.exponent - y.exponent,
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

function isNonFinite(a: Scalar): boolean {
  return typeof a === "number" && !Number.isFinite(a);
}

function isWhole(a: Scalar): a is number {
  return Number.isSafeInteger(a);
}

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

function fromRatio(ratio: Ratio): Scalar {
  // If the decimal expansion ends, it does so within as many places as the denominator has bits.
  const places = ratio.denominator === 1n ? 0 : bitLength(ratio.denominator);
  const shifted = absoluteInteger(ratio.numerator) * 10n ** BigInt(places);
  if (shifted % ratio.denominator === 0n) {
    const digits = String(shifted / ratio.denominator);
    return fromDecimal(trimZeros(ratio.numerator < 0n, digits, ratio.exponent - places));
  }
  const [numerator, denominator] = integerTerms(ratio);
  const divisor = gcd(numerator, denominator);
  return `${numerator / divisor}/${denominator / divisor}`;
}
