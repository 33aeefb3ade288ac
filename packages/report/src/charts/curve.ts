import * as Plot from "@observablehq/plot";
import type { Range } from "@lpsens/core";
import { maxOf } from "@lpsens/core/internal";
import { number } from "../numbers";
import { isBracketed } from "../words/guarantee";
import { isFound, pointsOf } from "../words/range";
import { COLOURS, type Figure, type Key } from "./figure";

const LETTER_WIDTH = 7.6;

/** The range with its worst case alone, as an explanation draws it. */
export function worstOnly(range: Range): Range {
  const { curve: all = [], objective = 0, breaks } = range;
  // Once the model can be infeasible, higher levels add nothing, so the axis ends soon after.
  const isEarly = breaks && breaks.alpha > 0 && 2 * breaks.alpha < range.alpha;
  const end = isEarly ? 1.2 * breaks.alpha : range.alpha;
  const points = all.filter(({ alpha }) => alpha <= end);
  const curve = points.map(({ alpha, best, worst }) => ({
    ...{ alpha, worst },
    best: { ...best, value: objective, computed: false as const },
  }));
  return { ...range, alpha: end, curve };
}

interface Point {
  readonly alpha: number;
  readonly value: number;
  readonly exact: boolean;
}

/** The best and the worst optimum over α, beside the tangent. */
export function curve(range: Range, axis: Plot.ScaleOptions): Figure | undefined {
  const { objective } = range;
  const points = pointsOf(range);
  if (objective === undefined || points.length === 0 || range.alpha === 0) return undefined;
  const start: Point = { alpha: 0, value: objective, exact: true };
  const [best, worst] = (["best", "worst"] as const).map((side) =>
    points
      .filter((point) => isFound(point[side], range))
      .map(({ alpha, [side]: end }) => ({ alpha, value: end.value, exact: end.kind === "exact" })),
  );
  if (best.length + worst.length === 0) return undefined;
  const tangent = points.flatMap(({ alpha, tangent: value }) =>
    value === undefined ? [] : { alpha, value },
  );
  const bounded = points.filter(({ worst: end }) => Number.isFinite(end.guarantee));
  const band = bounded.some(({ worst: end }) => isBracketed(end))
    ? [{ ...start, guarantee: objective }].concat(
        bounded.map(({ alpha, worst: end }) => ({
          ...start,
          alpha,
          value: end.value,
          guarantee: end.guarantee as number,
        })),
      )
    : [];
  const harmful = range.sense === "min" ? "top" : "bottom";
  const at = { x: "alpha", y: "value" };
  const side = (ends: readonly Point[], colour: string): Plot.Markish => {
    const finite = ends.filter(({ value }) => Number.isFinite(value));
    const edge = (value: number, frameAnchor: "top" | "bottom"): Plot.Markish =>
      Plot.dot(
        ends.filter((end) => end.value === value),
        { x: "alpha", frameAnchor, symbol: "times", r: 4, stroke: colour, strokeWidth: 2 },
      );
    return [
      Plot.line([start, ...finite], { ...at, stroke: colour, strokeWidth: 1.8 }),
      Plot.dot(
        finite.filter(({ exact }) => exact),
        { ...at, r: 3, fill: colour },
      ),
      Plot.dot(
        finite.filter(({ exact }) => !exact),
        { ...at, r: 3, stroke: colour, fill: "var(--paper, white)" },
      ),
      edge(Infinity, "top"),
      edge(-Infinity, "bottom"),
    ];
  };
  const values = [start, ...best, ...worst, ...tangent]
    .map(({ value }) => value)
    .concat(band.map(({ guarantee }) => guarantee))
    .filter(Number.isFinite);
  const longest = maxOf(values.map((value) => number(value, 5).length));
  const plot: Plot.PlotOptions = {
    ariaLabel: `The ${best.length > 0 ? "best and the " : ""}worst optimum as the errors grow`,
    height: 260,
    marginTop: 36,
    marginBottom: 46,
    marginRight: 24,
    marginLeft: 16 + LETTER_WIDTH * longest,
    x: { ...axis, domain: [0, range.alpha], ticks: 4 },
    y: {
      label: "Optimum",
      grid: true,
      nice: true,
      inset: 14,
      ticks: 6,
      tickSize: 0,
      tickFormat: (value: number) => number(value, 12),
    },
    marks: [
      Plot.ruleY([objective], { strokeOpacity: 0.4 }),
      Plot.ruleX(range.breaks ? [range.breaks.alpha] : [], {
        stroke: COLOURS.worst,
        strokeDasharray: "2 3",
      }),
      Plot.text(
        points.filter(({ worst }) => worst.computed === false),
        { x: "alpha", text: () => "?", frameAnchor: harmful, fill: COLOURS.worst, fontWeight: 700 },
      ),
      Plot.areaY(band, {
        x: "alpha",
        y1: "value",
        y2: "guarantee",
        fill: COLOURS.worst,
        fillOpacity: 0.25,
      }),
      side(best, COLOURS.best),
      side(worst, COLOURS.worst),
      Plot.line([start, ...tangent], {
        ...at,
        stroke: COLOURS.tangent,
        strokeWidth: 1.3,
        strokeDasharray: "6 5",
      }),
    ],
  };
  return { plot, keys: keysOf(range) };
}

function keysOf(range: Range): Key[] {
  const points = pointsOf(range);
  const ends = points.flatMap(({ best, worst }) => [best, worst]);
  const keys = (["worst", "best"] as const)
    .filter((side) => points.some((point) => isFound(point[side], range)))
    .map((side): Key => ["━", `${side} optimum`, COLOURS[side]]);
  if (points.some(({ worst }) => isBracketed(worst)))
    keys.push(["░", "the true worst is in this band", COLOURS.worst]);
  if (points.some(({ tangent }) => tangent !== undefined))
    keys.push(["╍", "tangent", COLOURS.tangent]);
  if (ends.some((end) => isFound(end, range) && end.kind !== "exact"))
    keys.push(["○", "not exact"]);
  if (points.some(({ worst }) => worst.computed === false))
    keys.push(["?", "not computed", COLOURS.worst]);
  if (range.breaks) keys.push(["┊", "can be infeasible from here", COLOURS.worst]);
  if (ends.some(({ value }) => !Number.isFinite(value)))
    keys.push(["×", "infeasible or unbounded"]);
  return keys;
}
