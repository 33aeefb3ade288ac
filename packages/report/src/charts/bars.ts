import * as Plot from "@observablehq/plot";
import { maxOf } from "@lpsens/core/internal";
import { typeWidth } from "../type-width";
import { DIGIT_WIDTH } from "./figure";
import { extraHeight } from "./labels";

export interface Bar {
  /** It stands above the bar, and must fit the drawing. */
  readonly label: string;
  readonly length: number;
  /** It stands at the bar's end. */
  readonly text: string;
  readonly colour: string;
}

const [ROW_HEIGHT, BAR_HEIGHT] = [40, 11];

/** Bars from a common left edge, one below the other. */
export function barsPlot(bars: readonly Bar[], ariaLabel: string): Plot.PlotOptions {
  const row = ROW_HEIGHT + extraHeight(bars.map(({ label }) => label));
  const height = row * bars.length;
  const aboveEnd = (by: number) => (_: Bar, rank: number) => row * (rank + 1) - by;
  return {
    ...{ ariaLabel, height, margin: 0 },
    marginRight: 10 + DIGIT_WIDTH * maxOf(bars.map(({ text }) => typeWidth(text))),
    x: { axis: null },
    y: { axis: null, domain: [height, 0] },
    color: { type: "identity" },
    marks: [
      Plot.text(bars, {
        ...{ y: aboveEnd(BAR_HEIGHT + 12), text: "label" },
        ...{ frameAnchor: "left", lineAnchor: "bottom" },
      }),
      Plot.rect(bars, {
        ...{ x1: 0, x2: "length", y1: aboveEnd(BAR_HEIGHT + 4), y2: aboveEnd(4) },
        ...{ fill: "colour", rx: 2 },
      }),
      Plot.text(bars, {
        ...{ x: "length", y: aboveEnd(BAR_HEIGHT / 2 + 4), text: "text" },
        ...{ textAnchor: "start", dx: 7 },
      }),
    ],
  };
}
