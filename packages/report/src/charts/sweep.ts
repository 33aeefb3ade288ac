import type { Sweep, SweepPiece } from "@lpsens/core";
import * as Plot from "@observablehq/plot";
import { number } from "../numbers";
import { printable } from "../printable";
import { changeAt, variedName } from "../words/sweep/axis";
import { domainOf, optimumAxis, shortFigure } from "./axes";
import { COLOURS, type Figure, type Key } from "./figure";
import { extraHeight, oneLine, twoParts } from "./labels";

/** With more points than this, their dots would hide the line. */
const MOST_DOTS = 60;
const MOST_PANELS = 8;
const PANEL_HEIGHT = 74;

/** The optimum along the varied number. What has no optimum, and what is not known, is shaded. */
export function sweepCurve(result: Sweep): Figure | undefined {
  const { vary, points = [], pieces = [], objective } = result;
  const solved = points.filter((point) => point.objective !== undefined);
  if (solved.length === 0) return undefined;
  const lines = pieces.flatMap(({ from, to, kind, slope }, k) =>
    slope === undefined
      ? []
      : { kind, x1: from, x2: to, y1: points[k].objective, y2: points[k + 1].objective },
  );
  const ends = {
    x1: "x1",
    x2: "x2",
    y1: "y1",
    y2: "y2",
    stroke: COLOURS.A,
    strokeWidth: 1.8,
    strokeLinecap: "round",
  };
  const [exact, rough] = [true, false].map((is) =>
    lines.filter(({ kind }) => (kind === "exact") === is),
  );
  const isToday = objective !== undefined && vary.low <= vary.nominal && vary.nominal <= vary.high;
  const dots = solved.filter((point) => {
    const k = points.indexOf(point);
    return (
      solved.length <= MOST_DOTS ||
      [pieces[k - 1], pieces[k]].some((each) => each?.slope === undefined)
    );
  });
  const shades = shadesOf(result);
  const plot: Plot.PlotOptions = {
    ariaLabel: `The optimum along ${printable(variedName(vary))}`,
    ...{ height: 280, marginTop: 36, marginBottom: 46, marginRight: 24 },
    x: axisOf(result),
    ...optimumAxis(domainOf(solved.map((point) => point.objective as number))),
    marks: [
      shades.marks,
      Plot.link(exact, ends),
      Plot.link(rough, { ...ends, strokeWidth: 1, strokeOpacity: 0.6 }),
      Plot.dot(dots, { x: "at", y: "objective", r: 2.5, fill: COLOURS.A }),
      Plot.dot(isToday ? [[vary.nominal, objective]] : [], { r: 5.5, stroke: "currentColor" }),
    ],
  };
  const keys: (Key | false)[] = [
    exact.length > 0 && ["━", "optimum", COLOURS.A],
    rough.length > 0 && [
      "─",
      rough[0].kind === "attained"
        ? "attained; other integers may do better"
        : "estimated between solves",
      COLOURS.A,
    ],
    [
      "●",
      result.kind === "exact"
        ? solved.length <= MOST_DOTS
          ? "end or breakpoint"
          : "end"
        : "solved",
      COLOURS.A,
    ],
    isToday && ["○", "today"],
  ];
  return { plot, keys: [...keys.filter((key) => key !== false), ...shades.keys] };
}

/** The selected decisions, one above the other. Units differ, so each has a scale of its own, which takes in zero. */
export function planLines(result: Sweep): Figure | undefined {
  const { selected, pieces = [], points = [], decisions = [] } = result;
  const panels = selected ? decisions.slice(0, MOST_PANELS) : [];
  if (panels.length === 0) return undefined;
  const labels = panels.map(({ name, least, greatest }) =>
    twoParts(
      `${name}:`,
      least === greatest ? number(least) : `${number(least)} to ${number(greatest)}`,
    ),
  );
  const marks = panels.map(({ name, least, greatest }, rank) => {
    const [bottom, top] = [Math.min(least, 0), Math.max(greatest, 0)];
    const y = (value: number): number =>
      rank + 0.92 - (0.58 * (value - bottom)) / (top - bottom || 1);
    const lines = pieces.flatMap(({ from, to, values }) =>
      values ? { from, to, ends: values[name] } : [],
    );
    const alone = points.filter(
      ({ values }, k) => values && !pieces[k - 1]?.values && !pieces[k]?.values,
    );
    return [
      Plot.text([labels[rank]], { frameAnchor: "left", dx: -24, y: rank + 0.16 }),
      Plot.ruleY([y(0)], { strokeOpacity: 0.25 }),
      Plot.link(lines, {
        ...{ x1: "from", x2: "to", y1: ({ ends }) => y(ends[0]), y2: ({ ends }) => y(ends[1]) },
        ...{ stroke: COLOURS.c, strokeWidth: 1.8, strokeLinecap: "round" },
      }),
      Plot.dot(alone, { x: "at", y: ({ values }) => y(values[name]), r: 2.5, fill: COLOURS.c }),
    ];
  });
  const shades = shadesOf(result);
  const plot: Plot.PlotOptions = {
    ariaLabel: "The selected decisions along the way",
    ...{
      height: (PANEL_HEIGHT + 2 * extraHeight(labels)) * panels.length + 46,
      marginTop: 0,
      marginBottom: 46,
      marginLeft: 24,
      marginRight: 24,
    },
    x: axisOf(result),
    y: { axis: null, domain: [panels.length, 0] },
    marks: [shades.marks, marks],
  };
  const estimated = result.kind === "estimate" ? ", estimated between solves" : "";
  return {
    plot,
    keys: [
      ["━", `each on a scale of its own${estimated}`, COLOURS.c],
      ["─", "zero"],
      ...shades.keys,
    ],
  };
}

function axisOf({ vary }: Sweep): Plot.ScaleOptions {
  const unit = vary.move && changeAt(vary, 1);
  return {
    label: unit
      ? `${oneLine(variedName(vary), 0.4)} (a unit is ${unit})`
      : oneLine(variedName(vary), 0.8),
    ...{ domain: [vary.low, vary.high], ticks: 4, labelAnchor: "center", labelArrow: "none" },
    tickFormat: shortFigure([vary.low, vary.high]),
  };
}

function shadesOf({ vary, points = [], pieces = [] }: Sweep): { marks: Plot.Markish; keys: Key[] } {
  const unreached = [
    { from: vary.low, to: points[0]?.at ?? vary.high },
    { from: points.at(-1)?.at ?? vary.high, to: vary.high },
  ];
  const having = (status: SweepPiece["status"]): SweepPiece[] =>
    pieces.filter((each) => each.status === status);
  const all = [
    ["infeasible", COLOURS.worst, having("infeasible")],
    ["unbounded", COLOURS.best, having("unbounded")],
    [
      "not known",
      COLOURS.tangent,
      [
        ...pieces.filter(({ kind }) => kind === "unfinished"),
        ...unreached.filter(({ from, to }) => from < to),
      ],
    ],
  ] as const;
  const shades = all.filter(([, , spans]) => spans.length > 0);
  return {
    marks: shades.map(([, fill, spans]) =>
      Plot.rect(spans, { x1: "from", x2: "to", fill, fillOpacity: 0.18 }),
    ),
    keys: shades.map(([meaning, colour]) => ["░", meaning, colour]),
  };
}
