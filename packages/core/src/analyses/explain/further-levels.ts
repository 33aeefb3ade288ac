import { MISSED } from "../../worst-case/record";
import type { Range } from "../range/types";

/** For a curve, or for a glance at whether the loss grows in proportion. */
const MULTIPLES = { thorough: [0.5, 2, 5, 10], brief: [5] };
const SHARES_OF_BREAK = { thorough: [0.25, 0.5, 0.9], brief: [] };

/** The levels worth trying after that of a first range: around it, or below where the model breaks. */
export function furtherLevels(
  { alpha, breaks, worst, parameters }: Range,
  depth: "thorough" | "brief",
): number[] {
  // A break that only a trial has shown says nothing of where the model begins to break.
  if (!worst || worst.computed === false || breaks?.reason === MISSED.message) return [];
  // Parameters are stated at their full size, and ten times that may flip the signs of data.
  const multiples = parameters ? [0.5] : MULTIPLES[depth];
  const levels = breaks
    ? SHARES_OF_BREAK[depth].map((share) => Number((share * breaks.alpha).toPrecision(2)))
    : multiples.map((multiple) => Number((multiple * alpha).toPrecision(12)));
  return levels.filter((level) => level > 0 && level < highestLevel(alpha));
}

/** An error of 100% wipes a number out, and so may ten times a radius that was written down. */
export function highestLevel(alpha: number): number {
  return alpha < 1 ? 1 : 10 * alpha;
}
