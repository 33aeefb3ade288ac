import { maxOf } from "../../numeric/extremes";
import type { Price } from "./types";

/**
 * The `most` prices to show. Those whose left and right slopes differ come first. A degenerate model
 * has hundreds of them, so up to half of the lines are saved for the largest of the others.
 */
export function leadingPrices<Each extends Price>(prices: readonly Each[], most: number): Each[] {
  const ranked = prices
    .map((price) => ({ price, weight: weightOf(price), slope: finiteSlope(price) }))
    .sort((a, b) => b.weight - a.weight || b.slope - a.slope);
  const differing = ranked.filter(({ price }) => price.differs);
  const others = ranked.filter(({ price }) => !price.differs);
  const kept = Math.min(Math.floor(most / 2), others.filter(({ slope }) => slope > 0).length);
  return [...differing.slice(0, most - kept), ...others].slice(0, most).map(({ price }) => price);
}

/** What a change in proportion to the datum is worth, which does not depend on its units. */
function weightOf(price: Price): number {
  const { nominal = 1, nominalUpper = 0, left = 0, right = 0 } = price;
  const size = Math.max(Math.abs(nominal), Math.abs(nominalUpper));
  return size === 0 ? 0 : size * Math.max(Math.abs(left), Math.abs(right));
}

/** The steeper of the finite slopes; −1 while one is missing. */
export function finiteSlope({ left, right }: Price): number {
  if (left === undefined || right === undefined) return -1;
  return maxOf([left, right].filter(Number.isFinite).map(Math.abs), 0);
}
