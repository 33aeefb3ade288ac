import type { Diff } from "@lpsens/core";
import { maxOf, minOf } from "@lpsens/core/internal";
import { signed } from "../numbers";
import { typeWidth } from "../type-width";
import type { Line } from "../words/diff/split";
import { COLOURS, DIGIT_WIDTH, type Figure, type Key } from "./figure";
import { oneLine } from "./labels";
import * as Plot from "@observablehq/plot";

/** The size of the type, beside that of other charts. */
const SMALL = 0.9;
const ROW_HEIGHT = 40;

/** Each part starts where the one above it ends, and the last bar is their sum. 0 is the old optimum. */
export function waterfall(result: Diff, lines: readonly Line[]): Figure | undefined {
  const { objective = 0, newObjective = 0, sense } = result;
  if (lines.every(({ value }) => value === 0)) return undefined;
  const [up, down] =
    sense === "min" ? [COLOURS.worst, COLOURS.best] : [COLOURS.best, COLOURS.worst];
  let level = 0;
  const change = newObjective - objective;
  const bars = [
    ...lines.map(({ label, value, text }) => ({
      label,
      text,
      from: level,
      to: (level += value),
      colour: value > 0 ? up : down,
    })),
    {
      label: "the whole change",
      text: signed(change),
      from: 0,
      to: change,
      colour: COLOURS.tangent,
    },
  ].map((bar, rank) => ({ ...bar, rank, right: Math.max(bar.from, bar.to) }));
  type Bar = (typeof bars)[number];
  const ends = bars.flatMap(({ from, to }) => [from, to]);
  const below =
    (share: number) =>
    ({ rank }: Bar): number =>
      rank + share;
  const plot: Plot.PlotOptions = {
    ariaLabel: "The parts that lead from the old optimum to the new",
    height: ROW_HEIGHT * bars.length,
    margin: 0,
    marginLeft: 2,
    marginRight: 8 + SMALL * DIGIT_WIDTH * maxOf(bars.map(({ text }) => typeWidth(text))),
    x: { axis: null, domain: [minOf(ends), maxOf(ends)] },
    y: { axis: null, domain: [bars.length, 0] },
    color: { type: "identity" },
    marks: [
      Plot.ruleX(bars.slice(0, -1), {
        x: "to",
        y1: below(0.9),
        y2: below(1.5),
        strokeOpacity: 0.25,
      }),
      Plot.rect(bars, {
        x1: "from",
        x2: "to",
        y1: below(0.5),
        y2: below(0.9),
        fill: "colour",
        stroke: "colour",
        strokeWidth: 0.5,
      }),
      Plot.text(bars, {
        frameAnchor: "left",
        y: below(0.27),
        text: ({ label }: Bar) => oneLine(label, 1 / SMALL),
        fontSize: `${SMALL}em`,
      }),
      Plot.text(bars, {
        x: "right",
        y: below(0.7),
        text: "text",
        textAnchor: "start",
        dx: 5,
        fontSize: `${SMALL}em`,
      }),
    ],
  };
  const keys: Key[] = [
    ["■", "raises the optimum", up],
    ["■", "lowers it", down],
  ];
  return { plot, keys };
}
