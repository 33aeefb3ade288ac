import type { Decision, Decisions } from "@lpsens/core";
import * as Plot from "@observablehq/plot";
import { printable } from "../printable";
import { endOf, nameOf } from "../words/decisions/decisions";
import { freeDecisions } from "../words/decisions/order";
import { shortName } from "../words/names";
import type { Figure } from "./figure";

const RANGE_COLOUR = "#3b7dd8";
const KEYS = [
  ["■", "range, each on a scale of its own", RANGE_COLOUR],
  ["●", "this plan"],
  ["|", "zero"],
] as const;

const MOST_BARS = 12;
const LONGEST_LABEL = 50;
const ROW_HEIGHT = 44;

/** Units differ, so each bar has a scale of its own, which takes in zero. */
export function rangeBars(result: Decisions): Figure | undefined {
  const bars = freeDecisions(result)
    .filter(({ kind }) => kind !== "unfinished")
    .slice(0, MOST_BARS)
    .map((one, rank) => ({ ...one, ...placesOf(one), rank }));
  if (bars.length === 0) return undefined;
  type Bar = (typeof bars)[number];
  const at = (offset: number) => (bar: Bar) => bar.rank + offset;
  const plot: Plot.PlotOptions = {
    ariaLabel: "The least and the greatest value of the decisions that are most free",
    height: ROW_HEIGHT * bars.length,
    margin: 0,
    marginLeft: 6,
    marginRight: 6,
    x: { axis: null, domain: [0, 1] },
    y: { axis: null, domain: [bars.length, 0] },
    marks: [
      Plot.text(bars, {
        x: 0,
        y: at(0.3),
        textAnchor: "start",
        text: (bar: Bar) =>
          `${printable(shortName(nameOf(bar), LONGEST_LABEL))}: ${endOf(bar.lower)} to ${endOf(bar.upper)}`,
      }),
      Plot.ruleY(bars, { y: at(0.68), x1: 0, x2: 1, strokeOpacity: 0.25 }),
      Plot.rect(bars, { x1: "from", x2: "to", y1: at(0.56), y2: at(0.8), fill: RANGE_COLOUR }),
      Plot.ruleX(bars, { x: "zero", y1: at(0.5), y2: at(0.86), strokeOpacity: 0.6 }),
      Plot.dot(bars, { x: "own", y: at(0.68), r: 3.5, fill: "currentColor" }),
    ],
  };
  return { plot, keys: KEYS };
}

/** Places from 0 to 1. An infinite end lies half as far again beyond the rest. */
function placesOf({
  value,
  lower = value,
  upper = value,
}: Decision): Record<"from" | "to" | "own" | "zero", number> {
  const finite = [0, value, lower, upper].filter(Number.isFinite).sort((a, b) => a - b);
  const [least, most] = [finite[0], finite[finite.length - 1]];
  const beyond = (most - least) / 2 || 1;
  const left = lower === -Infinity ? least - beyond : least;
  const right = upper === Infinity ? most + beyond : most;
  const place = (x: number): number => Math.min(1, Math.max(0, (x - left) / (right - left || 1)));
  return { from: place(lower), to: place(upper), own: place(value), zero: place(0) };
}
