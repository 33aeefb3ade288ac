import * as Plot from "@observablehq/plot";

type Point = readonly [y1: number, y2: number];
/** a₁y₁ + a₂y₂ ≤ c: a column of the model, as a constraint of its dual. */
type Constraint = readonly [a1: number, a2: number, c: number];

const constraintsAt = (c3: number): Constraint[] => [
  [5, 7, 12],
  [-7, -10, -17],
  [1, 1, c3],
];

/** The paper's Example 1. */
export function modelAt(c3: number): object {
  const columns = constraintsAt(c3);
  const [first, second, c] = [0, 1, 2].map((k) => columns.map((column) => column[k]));
  return { sense: "min", c, A: [first, second], b: [1, 0] };
}

/** The part of a convex polygon that meets a constraint. */
function clip(polygon: Point[], [a1, a2, c]: Constraint): Point[] {
  const slack = ([y1, y2]: Point): number => c - a1 * y1 - a2 * y2;
  return polygon.flatMap((from, k) => {
    const to = polygon[(k + 1) % polygon.length];
    const t = slack(from) / (slack(from) - slack(to));
    const crossing: Point = [from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])];
    return [
      ...(slack(from) >= 0 ? [from] : []),
      ...(slack(from) * slack(to) < 0 ? [crossing] : []),
    ];
  });
}

const Y1 = [-2.5, 3];
const FAR = 10;
/** The first two lines differ by half a degree; the shear lets the height be magnified. */
const VIEWS = {
  stretched: { shear: 0.7, label: "y₂ + 0.7 y₁", domain: [1.655, 1.775] },
  plain: { shear: 0, label: "y₂", domain: [-0.75, 3.75] },
};
const LINE_COLOURS = ["var(--part-A)", "var(--part-c)", "var(--part-b)"];
const FRAME = { height: 340, marginTop: 28, marginBottom: 40, marginLeft: 44, marginRight: 14 };

export function dualRegion(c3: number, stretched: boolean): Plot.PlotOptions {
  const { shear, label, domain } = VIEWS[stretched ? "stretched" : "plain"];
  const at = { x: ([y1]: Point) => y1, y: ([y1, y2]: Point) => y2 + shear * y1, clip: true };
  const constraints = constraintsAt(c3);
  const square: Point[] = [[-FAR, -FAR], [FAR, -FAR], [FAR, FAR], [-FAR, FAR]]; // prettier-ignore
  const region = constraints.reduce(clip, square);
  const optimum = region.reduce((best, point) => (point[0] > best[0] ? point : best));
  const [y1, y2] = optimum.map((value) => String(Number(value.toFixed(2))).replace("-", "−"));
  return {
    ...FRAME,
    ariaLabel: `The dual feasible region, a thin wedge. Its optimum is y = (${y1}, ${y2}).`,
    x: { domain: Y1, label: "y₁, to be maximised", ticks: 6 },
    y: { domain, label, ticks: 5, grid: true },
    marks: [
      Plot.line(region, { ...at, fill: "var(--region)", curve: "linear-closed" }),
      constraints.map(([a1, a2, c], k) =>
        Plot.line(
          Y1.map((end): Point => [end, (c - a1 * end) / a2]),
          { ...at, stroke: LINE_COLOURS[k], strokeWidth: 2 },
        ),
      ),
      Plot.dot([optimum], { ...at, r: 6, fill: "currentColor", stroke: "var(--paper)" }),
      Plot.text([optimum], {
        ...at,
        text: () => `y = (${y1}, ${y2})`,
        textAnchor: "end",
        dx: -8,
        dy: 18,
        fontWeight: 600,
      }),
    ],
  };
}

export interface Sample {
  readonly c3: number;
  readonly dw: number;
}

/** The cost at which the optimum is degenerate. */
export const TIE = 2;

export function derivativeCurve(samples: Sample[], current: Sample | undefined): Plot.PlotOptions {
  const at = { x: "c3", y: "dw" };
  const stroke = "var(--harm)";
  const sorted = samples.toSorted((a, b) => a.c3 - b.c3);
  // d_w is not continuous at the tie, so no line is drawn across it.
  const branches = [sorted.filter(({ c3 }) => c3 <= TIE), sorted.filter(({ c3 }) => c3 > TIE)];
  const marked = current ? [current] : [];
  return {
    ...FRAME,
    ariaLabel: "The worst-case derivative over c₃: low up to 2, and far higher beyond.",
    x: { domain: [1.5, 2.5], label: "c₃", ticks: 5 },
    y: { domain: [0, 520], label: "Worst-case derivative", ticks: 5, grid: true },
    marks: [
      Plot.ruleX([TIE], { strokeDasharray: "3 4", strokeOpacity: 0.4 }),
      branches.map((branch) => Plot.line(branch, { ...at, stroke, strokeWidth: 2.5 })),
      Plot.dot(marked, { ...at, r: 6, fill: "currentColor", stroke: "var(--paper)" }),
    ],
  };
}
