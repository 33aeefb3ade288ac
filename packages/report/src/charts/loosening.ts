import * as Plot from "@observablehq/plot";
import { printable } from "../printable";
import { shortName } from "../words/names";
import { COLOURS, type Figure, type Key } from "./figure";

export interface LooseningBar {
  readonly name: string;
  readonly share: number;
  readonly text: string;
  /** Whether it is a choice in place of the repair. */
  readonly isInstead: boolean;
}

const LONGEST_LABEL = 52;
const KEYS: readonly Key[] = [
  ["■", "the least repair", COLOURS.b],
  ["■", "would mend its conflict alone", COLOURS.tangent],
];

export function looseningBars(bars: readonly LooseningBar[]): Figure | undefined {
  if (bars.length === 0) return undefined;
  const ranked = bars.map((bar, rank) => ({
    ...bar,
    rank,
    label: printable(shortName(bar.name, LONGEST_LABEL)),
  }));
  const plot: Plot.PlotOptions = {
    ariaLabel: "How far each limit gives way, as a share of its size",
    height: 36 * ranked.length + 8,
    marginTop: 8,
    marginBottom: 0,
    marginLeft: 0,
    marginRight: 130,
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
      Plot.barX(ranked, {
        ...{ x: "share", y: "rank", rx: 2 },
        fill: ({ isInstead }: LooseningBar) => (isInstead ? COLOURS.tangent : COLOURS.b),
      }),
      Plot.text(ranked, { x: "share", y: "rank", text: "text", textAnchor: "start", dx: 7 }),
    ],
  };
  return { plot, keys: bars.some(({ isInstead }) => isInstead) ? KEYS : KEYS.slice(0, 1) };
}
