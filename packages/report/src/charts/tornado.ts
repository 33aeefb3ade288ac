import type { Drivers } from "@lpsens/core";
import { changesAtEnds, maxOf } from "@lpsens/core/internal";
import * as Plot from "@observablehq/plot";
import type { Report } from "../report";
import { shownDrivers, Steps } from "../words/driver-steps";
import type { Swing } from "../words/explain/tornado";
import { COLOURS, type Figure } from "./figure";
import { oneLine } from "./labels";

/** For less of a parameter, and for more. */
const TORNADO_COLOURS = [COLOURS.b, COLOURS.A] as const;

const MOST_BARS = 15;
const ROW_HEIGHT = 48;

export function driversTornado(drivers: Drivers, report: Report): Figure | undefined {
  const steps = new Steps(drivers, report);
  const swings = shownDrivers(drivers, report).finite.map((driver) => ({
    name: driver.name,
    sides: changesAtEnds(driver).map((rate) => ({
      change: steps.size * rate,
      text: (driver.kind === "exact" ? "" : "≈ ") + steps.signed(steps.size * rate),
    })),
  }));
  return tornado(swings.slice(0, MOST_BARS), steps.ways);
}

/** Two bars for each parameter, one above the other, since at a kink both may point the same way. */
export function tornado(shown: readonly Swing[], ways: readonly string[]): Figure | undefined {
  const bars = shown.flatMap(({ sides }, rank) =>
    sides.map(({ change = 0, text }, side) => ({
      change,
      text,
      top: rank + 0.42 + 0.24 * side,
      colour: TORNADO_COLOURS[side],
    })),
  );
  type Bar = (typeof bars)[number];
  const widest = maxOf(
    bars.map(({ change }) => Math.abs(change)),
    0,
  );
  if (widest === 0) return undefined;
  const values = (isUp: boolean): Plot.Markish =>
    Plot.text(
      bars.filter(({ change }) => change >= 0 === isUp),
      {
        x: "change",
        y: ({ top }: Bar) => top + 0.11,
        text: "text",
        textAnchor: isUp ? "start" : "end",
        dx: isUp ? 5 : -5,
        fontSize: "0.85em",
      },
    );
  const plot: Plot.PlotOptions = {
    ariaLabel: "How the optimum changes with less and with more of each parameter",
    height: ROW_HEIGHT * shown.length,
    margin: 0,
    marginLeft: 80,
    marginRight: 80,
    x: { axis: null, domain: [-widest, widest] },
    y: { axis: null, domain: [shown.length, 0] },
    color: { type: "identity" },
    marks: [
      Plot.text(shown, {
        x: 0,
        y: (_, rank) => rank + 0.19,
        text: ({ name }) => oneLine(name),
      }),
      Plot.rect(bars, {
        x1: 0,
        x2: "change",
        y1: "top",
        y2: ({ top }: Bar) => top + 0.22,
        fill: "colour",
      }),
      Plot.ruleX(shown, { x: 0, y1: (_, rank) => rank + 0.38, y2: (_, rank) => rank + 0.92 }),
      values(true),
      values(false),
    ],
  };
  return { plot, keys: ways.map((way, side) => ["■", way, TORNADO_COLOURS[side]]) };
}
