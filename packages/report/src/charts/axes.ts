import { maxOf, minOf } from "@lpsens/core/internal";
import type * as Plot from "@observablehq/plot";
import { number } from "../numbers";
import { typeWidth } from "../type-width";
import { DIGIT_WIDTH } from "./figure";

/** At most so many round numbers between two ends. */
export function roundSteps([low, high]: readonly number[], most = 5): number[] {
  const least = (high - low) / most;
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((round) => round * power >= least) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) => (first + k) * step);
}

const UNITS = [
  { from: 1e12, unit: 1e12, suffix: " tn" },
  { from: 1e9, unit: 1e9, suffix: " bn" },
  { from: 1e6, unit: 1e6, suffix: "M" },
  { from: 1e5, unit: 1e3, suffix: "k" },
];

/** Long numbers would run into each other, so they are told in the largest unit that needs few decimals. */
export function shortFigure([low, high]: readonly number[]): (value: number) => string {
  const size = Math.max(-low, high);
  const { unit = 1, suffix = "" } =
    UNITS.find(({ from, unit }) => size >= from && high - low >= unit / 20) ?? {};
  return (value) => number(value / unit, 12) + (value === 0 ? "" : suffix);
}

/** The ends of an axis for these values, with a share of their spread to spare on either side. */
export function domainOf(values: readonly number[], [below, above] = [0.06, 0.06]): number[] {
  const [low, high] = [minOf(values), maxOf(values)];
  const size = Math.max(-low, high);
  // Values that differ only by rounding are drawn level.
  const spread = high - low > 1e-10 * size ? high - low : size / 10 || 1;
  return [low - below * spread, high + above * spread];
}

/** An upright axis for the optimum, and a margin that holds its figures. */
export function optimumAxis(domain: readonly number[]): Plot.PlotOptions {
  const [ticks, tickFormat] = [roundSteps(domain, 8), shortFigure(domain)];
  return {
    marginLeft: 12 + DIGIT_WIDTH * maxOf(ticks.map((tick) => typeWidth(tickFormat(tick)))),
    y: { label: "Optimum", domain, grid: true, tickSize: 0, ticks, tickFormat },
  };
}
