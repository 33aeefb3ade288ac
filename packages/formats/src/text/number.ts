import type { Scalar } from "@lpsens/core";
import { fitsDouble, parseScalar, toDouble } from "@lpsens/core/internal";
import { LIMITS } from "../limits";
import { fault, quote, type Where } from "./messages";

const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));
const [PLUS, MINUS, POINT, ZERO, LOWER_E] = [43, 45, 46, 48, 101];

export function isDigit(code: number): boolean {
  return code >= ZERO && code <= ZERO + 9;
}

/**
 * The value of a decimal of at most 15 digits with a small exponent; NaN for any other text.
 * Digits and power of ten are exact doubles, so one operation rounds correctly (Clinger), and the
 * shortest decimal of the result is the text.
 */
export function shortDecimal(text: string, start: number, end: number): number {
  const first = text.charCodeAt(start);
  let at = first === MINUS || first === PLUS ? start + 1 : start;
  let mantissa = 0;
  let digits = 0;
  let beforePoint = -1;
  for (; at < end; at++) {
    const code = text.charCodeAt(at);
    if (isDigit(code)) {
      mantissa = mantissa * 10 + (code - ZERO);
      digits++;
    } else if (code === POINT && beforePoint < 0) beforePoint = digits;
    else break;
  }
  if (digits === 0 || digits > 40 || mantissa >= 1e15) return NaN;
  const written = at < end ? shortExponent(text, at, end) : 0;
  const exponent = beforePoint < 0 ? written : written + beforePoint - digits;
  if (!(Math.abs(exponent) <= 22)) return NaN;
  const size =
    exponent < 0 ? mantissa / POWERS_OF_TEN[-exponent] : mantissa * POWERS_OF_TEN[exponent];
  return first === MINUS ? 0 - size : size;
}

function shortExponent(text: string, start: number, end: number): number {
  if ((text.charCodeAt(start) | 32) !== LOWER_E) return NaN;
  const sign = text.charCodeAt(start + 1);
  let at = sign === MINUS || sign === PLUS ? start + 2 : start + 1;
  if (at >= end || end - at > 3) return NaN;
  let exponent = 0;
  for (; at < end; at++) {
    const code = text.charCodeAt(at);
    if (!isDigit(code)) return NaN;
    exponent = exponent * 10 + (code - ZERO);
  }
  return sign === MINUS ? -exponent : exponent;
}

/** ±Infinity for `inf` and `infinity` with any sign and letter case. */
export function parseInfinity(text: string): number | undefined {
  if (!/^[+-]?(inf|infinity|∞)$/i.test(text)) return undefined;
  return text.startsWith("-") ? -Infinity : Infinity;
}

/** A finite decimal or ratio, exactly. Fortran's `1.5D3` and the sign "−" are understood. */
export function parseNumber(text: string, where: Where): Scalar {
  if (text.length > LIMITS.digits) {
    throw fault(`${quote(text)} has more than ${LIMITS.digits} digits, the limit`, where);
  }
  const plain = /[dD−]/.test(text) ? text.replace(/d/gi, "e").replaceAll("−", "-") : text;
  const exponents = plain.match(/(?<=[\d.]e[+-]?)\d{4,}/gi);
  if (exponents?.some((exponent) => Number(exponent) > LIMITS.exponent)) {
    throw fault(`the exponent of ${quote(text)} is beyond ±${LIMITS.exponent}, the limit`, where);
  }
  const scalar = parseScalar(plain);
  if (scalar === undefined) throw fault(notANumber(text), where);
  return checkRange(scalar, where);
}

function notANumber(text: string): string {
  if (parseInfinity(text))
    return `${quote(text)} is not allowed here: only a limit can be infinite`;
  const hint = /^[+-]?[\d.]+,[\d,.]+$/.test(text) ? "; write a decimal point and no commas" : "";
  return `${quote(text)} is not a number${hint}`;
}

/** Refuses what doubles would turn into 0 or Infinity, and sums that have grown too long. */
export function checkRange(scalar: Scalar, where: Where): Scalar {
  if (typeof scalar === "number") return scalar;
  if (!fitsDouble(scalar)) {
    const side = toDouble(scalar) === 0 ? "close to zero" : "large";
    const range = "sizes from 5e-324 to 1.79e308 can be read";
    throw fault(`the number ${quote(scalar)} is too ${side}: ${range}`, where);
  }
  if (scalar.length > LIMITS.digits) {
    throw fault(`${quote(scalar)} has more than ${LIMITS.digits} digits, the limit`, where);
  }
  return scalar;
}
