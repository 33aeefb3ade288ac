import * as Plot from "@observablehq/plot";

/** A chart with its legend. */
export interface Figure {
  readonly plot: Plot.PlotOptions;
  readonly keys: readonly Key[];
}

export type Key = readonly [symbol: string, meaning: string, colour?: string];

/** Told apart with any kind of colour vision, on a light or a dark page. */
export const COLOURS = {
  A: "#3b7dd8",
  b: "#e08a1e",
  c: "#8a63c9",
  bounds: "#5a9e4b",
  worst: "#d1495b",
  best: "#1f9e89",
  tangent: "#7d8794",
};

/** Laid out for a phone. A wider page enlarges the drawing, and sets `--chart-type` to suit. */
export const WIDTH = 400;
/** Of the largest type that a drawing is set in. */
export const DIGIT_WIDTH = 8.3;

export function svgOf({ plot }: Figure, document: Document): string {
  const style = { fontSize: "var(--chart-type, 13px)", overflow: "visible" };
  return Plot.plot({ document, width: WIDTH, style, ...plot }).outerHTML;
}
