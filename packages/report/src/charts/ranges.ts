import type { Decision, Decisions } from "@lpsens/core";
import * as Plot from "@observablehq/plot";
import { endOf, nameOf } from "../words/decisions/decisions";
import { freeDecisions } from "../words/decisions/order";
import { COLOURS, type Figure } from "./figure";
import { extraHeight, twoParts } from "./labels";

const KEYS = [
  ["■", "range, each on a scale of its own", COLOURS.A],
  ["●", "this plan"],
  ["|", "zero"],
] as const;

const MOST_BARS = 12;
const ROW_HEIGHT = 44;

/** Units differ, so each bar has a scale of its own, which takes in zero. */
export function rangeBars(result: Decisions): Figure | undefined {
  const bars = freeDecisions(result)
    .filter(({ kind }) => kind !== "unfinished")
    .slice(0, MOST_BARS)
    .map((one, rank) => ({ ...one, ...placesOf(one), rank }));
  if (bars.length === 0) return undefined;
  type Bar = (typeof bars)[number];
  const labels = bars.map((bar) =>
    twoParts(`${nameOf(bar)}:`, `${endOf(bar.lower)} to ${endOf(bar.upper)}`),
  );
  const row = ROW_HEIGHT + extraHeight(labels);
  const at = (share: number) => (bar: Bar) => row * (bar.rank + 1) - ROW_HEIGHT * (1 - share);
  const plot: Plot.PlotOptions = {
    ariaLabel: "The least and the greatest value of the decisions that are most free",
    height: row * bars.length,
    margin: 0,
    marginLeft: 6,
    marginRight: 6,
    x: { axis: null, domain: [0, 1] },
    y: { axis: null, domain: [row * bars.length, 0] },
    marks: [
      Plot.text(bars, {
        ...{ x: 0, dx: -6, y: at(0.42), text: labels },
        ...{ textAnchor: "start", lineAnchor: "bottom" },
      }),
      Plot.ruleY(bars, { y: at(0.68), x1: 0, x2: 1, strokeOpacity: 0.25 }),
      Plot.rect(bars, { x1: "from", x2: "to", y1: at(0.56), y2: at(0.8), fill: COLOURS.A }),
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
