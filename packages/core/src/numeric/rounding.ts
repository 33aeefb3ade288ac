/** Where a figure is rounded to: up for 1, down for -1, and to the nearest for 0. */
export type Way = number;

/** A value within this share of the last digit shown is a round one, but for the noise of doubles. */
const NOISE = 1e-6;

/** To `digits` significant ones. A bound that is rounded its own `way` stays true. */
export function roundTo(value: number, digits: number, way: Way = 0): number {
  const nearest = Number(value.toPrecision(digits));
  const unit = 10 ** (wholeDigits(value) - digits);
  const isShort = way * (value - nearest) > NOISE * unit + roundingOf(value);
  return isShort ? Number((nearest + way * unit).toPrecision(digits)) : nearest;
}

/** The same for a value that a plan prints, which keeps all its whole digits. */
export function roundDecision(value: number, way: Way, digits = 6): number {
  return value === 0 ? 0 : roundTo(value, Math.min(Math.max(digits, wholeDigits(value)), 17), way);
}

export function wholeDigits(value: number): number {
  return Math.floor(Math.log10(Math.abs(value))) + 1;
}

/** Optima are right to their last bits, so only a change within those is no change. */
export function roundingOf(objective: number): number {
  return 4 * Number.EPSILON * Math.abs(objective);
}
