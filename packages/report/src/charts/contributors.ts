import type { Contributors } from "@lpsens/core";
import { datumWords, direction, directionTitle, share } from "../words/contributors";
import { barsPlot } from "./bars";
import { COLOURS, type Figure, type Key } from "./figure";
import { twoParts } from "./labels";

const MOST_BARS = 12;
const PARTS = [
  ["A", "coefficient"],
  ["b", "right-hand side"],
  ["c", "cost"],
  ["bounds", "bound"],
] as const;

export function contributorBars(contributors: Contributors): Figure | undefined {
  const shown = contributors.data.filter(({ value }) => value !== 0).slice(0, MOST_BARS);
  if (shown.length === 0) return undefined;
  const bars = shown.map((datum) => ({
    label: twoParts(...datumWords(datum)),
    length: datum.share,
    text: `${share(datum.share)}, ${directionTitle(contributors).toLowerCase()} ${direction(datum)}`,
    colour: COLOURS[datum.part],
  }));
  const drawn = PARTS.filter(([part]) => shown.some((datum) => datum.part === part));
  return {
    plot: barsPlot(bars, "The data that contribute most to the worst-case derivative"),
    keys: drawn.map(([part, meaning]): Key => ["■", meaning, COLOURS[part]]),
  };
}
