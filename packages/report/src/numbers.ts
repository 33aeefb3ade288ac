// No Intl here: reports read the same in every locale, and loading it slows a short run.

import { roundingOf, roundTo, wholeDigits, type Way } from "@lpsens/core/internal";

export { roundingOf, roundTo, wholeDigits, type Way };

/** A number for people: `digits` significant ones, but no whole-number digit is rounded away. */
export function number(value: number, digits = 6, way: Way = 0): string {
  if (Number.isNaN(value)) return "unknown";
  if (!Number.isFinite(value)) return value > 0 ? "∞" : "-∞";
  if (value === 0) return "0";
  const size = Math.abs(value);
  if (size < 1e-4 || size >= 1e15) {
    const [mantissa, exponent] = roundTo(value, digits, way)
      .toExponential(digits - 1)
      .split("e");
    return `${Number(mantissa)}e${Number(exponent)}`;
  }
  const rounded = roundTo(value, Math.max(digits, wholeDigits(value)), way);
  const [whole, decimals] = String(rounded).split(".");
  const grouped = /\d{5}/.test(whole) ? whole.replace(/\B(?=(\d{3})+$)/g, ",") : whole;
  return decimals === undefined ? grouped : `${grouped}.${decimals}`;
}

export function percent(share: number, digits = 2, way: Way = 0): string {
  return `${number(100 * share, digits, way)}%`;
}

/** With a plus sign where it is positive. */
export function signed(value: number, digits = 6, way: Way = 0): string {
  return (value > 0 ? "+" : "") + number(value, digits, way);
}

/** Such as `× 1.01`, which says the same of a negative number as of a positive one. */
export function factor(share: number): string {
  return `× ${number(1 + share, 12)}`;
}

/** An optimum keeps its cents below a million. From there on they would only make a column ragged. */
export function optimum(value: number, way: Way = 0): string {
  const whole = wholeDigits(value);
  return number(value, whole === 5 || whole === 6 ? whole + 2 : 6, way);
}

const LONGEST_FRACTION = 40;

/** `77/3 ≈ 25.66667`. A fraction too long to read is left to the JSON result. */
export function withFraction(decimal: string, fraction: string | undefined): string {
  if (!fraction?.includes("/") || fraction.length > LONGEST_FRACTION) return decimal;
  return `${fraction} ≈ ${decimal}`;
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${number(amount)} ${amount === 1 ? noun : plural}`;
}

/** Beyond this many times the optimum, the optimum is as good as 0 and a percentage says nothing. */
const LARGEST_SHARE = 1e4;
/** Below this share, the optimum is mostly a constant, beside which a real loss looks like none. */
const SMALLEST_SHARE = 1e-7;

/** `change` as a share of the optimum, where that means something. */
export function shareOf(change: number, objective: number): number | undefined {
  const share = change / Math.abs(objective);
  const size = Math.abs(share);
  return size === 0 || (size >= SMALLEST_SHARE && size <= LARGEST_SHARE) ? share : undefined;
}

/** From the optimum to `value`: a share where that means something, and else an amount. */
export function changeTo(value: number, objective: number, digits = 3, way: Way = 0): string {
  const change = value - objective;
  if (Math.abs(change) <= roundingOf(objective)) return "0";
  const share = shareOf(change, objective);
  if (share === undefined) return signed(change, 3, way);
  return `${signed(100 * share, Math.max(digits, way ? DIGITS_OF_BOUND : 0), way)}%`;
}

/** One more than other shares have, so that rounding a bound its own way costs it little. */
export const DIGITS_OF_BOUND = 4;
