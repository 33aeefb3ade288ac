import * as Plot from "@observablehq/plot";
import type { Range } from "@lpsens/core";
import { worse } from "../words/guarantee";
import { isFound, pointsOf, wayOfSide, type Side } from "../words/range";
import { domainOf, optimumAxis } from "./axes";
import { COLOURS, type Figure, type Key } from "./figure";
import { stretchesOf, type Stretch } from "./stretches";

/** How strongly a stretch is shaded: one with a bound, and one that is open to the edge. */
const [BOUNDED, OPEN] = [0.28, 0.09];

/**
 * The optimum at the levels that were solved, beside the tangent. No line joins them: between two
 * levels a box shows where the optimum must lie.
 */
export function curve(
  range: Range,
  axis: Plot.ScaleOptions,
  asked: readonly Side[] = ["worst", "best"],
): Figure | undefined {
  const { objective, breaks } = range;
  if (objective === undefined || range.alpha === 0) return undefined;
  const last = lastLevel(range);
  const points = pointsOf(range).filter(({ alpha }) => alpha <= last);
  const sides = asked
    .map((side) => ({
      side,
      ends: points
        .map(({ alpha, [side]: end }) => ({ ...end, alpha }))
        .filter((end) => isFound(end, range)),
      stretches: stretchesUpTo(last, range, side),
    }))
    .filter(({ ends }) => ends.length > 0);
  if (sides.length === 0) return undefined;
  const ends = sides.flatMap((each) => each.ends);
  const stretches = sides.flatMap((each) => each.stretches);
  const tangent = points.flatMap(({ alpha, tangent: value }) =>
    value === undefined ? [] : [[alpha, value]],
  );
  const unsolved = points.filter(({ worst }) => worst.computed === false);
  const values = [
    ...[objective, ...tangent.map(([, value]) => value)],
    ...[...ends.map(({ value }) => value), ...stretches.map(({ far }) => far)],
  ];
  const spare = (edge: number): number => (values.includes(edge) ? 0.25 : 0.06);
  const domain = domainOf(values.filter(Number.isFinite), [spare(-Infinity), spare(Infinity)]);
  const inFrame = (value: number): number => Math.min(Math.max(value, domain[0]), domain[1]);

  const marksOf = ({ side, ends, stretches }: (typeof sides)[number]): Plot.Markish => {
    const colour = COLOURS[side];
    const at = { x: "alpha", y: ({ value }: { value: number }) => inFrame(value) };
    const finite = ends.filter(({ value }) => Number.isFinite(value));
    return [
      Plot.rect(stretches, {
        ariaDescription: `Where the ${side} optimum lies`,
        ...{ x1: "from", x2: "to", y1: "near", y2: ({ far }: Stretch) => inFrame(far) },
        ...{ fill: colour, fillOpacity: ({ far }) => (Number.isFinite(far) ? BOUNDED : OPEN) },
      }),
      Plot.dot(
        finite.filter(({ kind }) => kind === "exact"),
        { ...at, r: 3, fill: colour },
      ),
      Plot.dot(
        finite.filter(({ kind }) => kind !== "exact"),
        { ...at, r: 3, stroke: colour, fill: "var(--paper, white)" },
      ),
      Plot.dot(
        ends.filter((end) => !finite.includes(end)),
        { ...at, symbol: "times", r: 4, stroke: colour, strokeWidth: 2 },
      ),
    ];
  };
  const plot: Plot.PlotOptions = {
    ariaLabel: `The ${sides.map(({ side }) => side).join(" and the ")} optimum as the errors grow`,
    ...{ height: 260, marginTop: 36, marginBottom: 46, marginRight: 24 },
    x: { ...axis, domain: [0, last], ticks: 4 },
    ...optimumAxis(domain),
    opacity: { type: "identity" },
    marks: [
      Plot.ruleY([objective], { strokeOpacity: 0.4 }),
      Plot.ruleX(breaks ? [breaks.alpha] : [], { stroke: COLOURS.worst, strokeDasharray: "2 3" }),
      Plot.text(unsolved, {
        ...{ x: "alpha", text: () => "?", frameAnchor: worse(range) > 0 ? "top" : "bottom" },
        ...{ fill: COLOURS.worst, fontWeight: 700 },
      }),
      Plot.line([[0, objective], ...tangent], {
        ...{ stroke: COLOURS.tangent, strokeWidth: 1.3, strokeDasharray: "6 5" },
      }),
      sides.map(marksOf),
    ],
  };
  const shade = (opacity: number): string =>
    `color-mix(in srgb, ${COLOURS[sides[0].side]} ${Math.round(100 * opacity)}%, transparent)`;
  const keys: (Key | false)[] = [
    ...sides.map(({ side }): Key => ["●", `${side} optimum`, COLOURS[side]]),
    ends.some(({ kind }) => kind !== "exact") && ["○", "not exact: it may lie further out"],
    stretches.some(({ far }) => Number.isFinite(far)) && [
      "█",
      "between levels, somewhere in the box",
      shade(BOUNDED),
    ],
    stretches.some(({ far }) => !Number.isFinite(far)) && [
      "█",
      "in the box, or beyond the edge",
      shade(OPEN),
    ],
    tangent.length > 0 && ["╍", "tangent", COLOURS.tangent],
    unsolved.length > 0 && ["?", "not computed", COLOURS.worst],
    breaks !== undefined && ["┊", "can be infeasible from here", COLOURS.worst],
    ends.some(({ value }) => !Number.isFinite(value)) && ["×", "infeasible or unbounded"],
  ];
  return { plot, keys: keys.filter((key) => key !== false) };
}

/** The boxes to draw. A bound from beyond the last level would only stretch the axis, so it is left open. */
function stretchesUpTo(last: number, range: Range, side: Side): Stretch[] {
  const open = wayOfSide(side, range) * Infinity;
  return stretchesOf(range, side)
    .filter(({ from, near }) => from < last && Number.isFinite(near))
    .map((each) => (each.to > last ? { ...each, to: last, far: open } : each));
}

/** Once the model can be infeasible, higher levels add little, so the axis ends soon after. */
function lastLevel(range: Range): number {
  const { alpha, breaks } = range;
  const isEarly = breaks && pointsOf(range)[0]?.alpha < breaks.alpha && 2 * breaks.alpha < alpha;
  return isEarly ? 1.2 * breaks.alpha : alpha;
}
