import * as Plot from "@observablehq/plot";
import type { Contributors } from "@lpsens/core";
import { printable } from "../printable";
import { datumName, direction, directionTitle, share } from "../words/contributors";
import { COLOURS, type Figure, type Key } from "./figure";

const MOST_BARS = 12;
const LONGEST_LABEL = 44;
const KEYS: readonly Key[] = [
  ["■", "coefficient", COLOURS.A],
  ["■", "right-hand side", COLOURS.b],
  ["■", "cost", COLOURS.c],
];
const KEY_OF_BOUNDS: Key = ["■", "bound", COLOURS.bounds];

function shorten(name: string): string {
  const letters = [...printable(name)];
  if (letters.length <= LONGEST_LABEL) return letters.join("");
  return `${letters.slice(0, LONGEST_LABEL / 2).join("")}…${letters.slice(1 - LONGEST_LABEL / 2).join("")}`;
}

export function contributorBars(contributors: Contributors): Figure | undefined {
  // Bars go by rank, since two names may look the same once they are shortened.
  const ranked = contributors.data
    .filter(({ value }) => value !== 0)
    .slice(0, MOST_BARS)
    .map((datum, rank) => ({ ...datum, rank, label: shorten(datumName(datum)) }));
  if (ranked.length === 0) return undefined;
  type Bar = (typeof ranked)[number];
  const plot: Plot.PlotOptions = {
    ariaLabel: "The data that contribute most to the worst-case derivative",
    height: 36 * ranked.length + 8,
    marginTop: 8,
    marginBottom: 0,
    marginLeft: 0,
    marginRight: 165,
    x: { axis: null },
    y: { type: "band", axis: null, paddingInner: 0.7, paddingOuter: 0.3 },
    color: { type: "identity" },
    marks: [
      Plot.text(ranked, {
        y: "rank",
        text: "label",
        frameAnchor: "left",
        lineAnchor: "bottom",
        dy: -10,
      }),
      Plot.barX(ranked, { x: "share", y: "rank", fill: ({ part }: Bar) => COLOURS[part], rx: 2 }),
      Plot.text(ranked, {
        x: "share",
        y: "rank",
        text: (bar: Bar) =>
          `${share(bar.share)}, ${directionTitle(contributors).toLowerCase()} ${direction(bar)}`,
        textAnchor: "start",
        dx: 7,
      }),
    ],
  };
  return {
    plot,
    keys: ranked.some(({ part }) => part === "bounds") ? [...KEYS, KEY_OF_BOUNDS] : KEYS,
  };
}
