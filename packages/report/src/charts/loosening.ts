import { barsPlot } from "./bars";
import { COLOURS, type Figure, type Key } from "./figure";
import { oneLine } from "./labels";

export interface LooseningBar {
  readonly name: string;
  readonly share: number;
  readonly text: string;
  /** Whether it is a choice in place of the repair. */
  readonly isInstead: boolean;
}

const KEYS: readonly Key[] = [
  ["■", "the least repair", COLOURS.b],
  ["■", "would mend its conflict alone", COLOURS.tangent],
];

export function looseningBars(bars: readonly LooseningBar[]): Figure | undefined {
  if (bars.length === 0) return undefined;
  const drawn = bars.map(({ name, share, text, isInstead }) => ({
    ...{ label: oneLine(name), length: share, text },
    colour: isInstead ? COLOURS.tangent : COLOURS.b,
  }));
  const plot = barsPlot(drawn, "How far each limit gives way, as a share of its size");
  return { plot, keys: bars.some(({ isInstead }) => isInstead) ? KEYS : KEYS.slice(0, 1) };
}
