import type { Hedge } from "@lpsens/core";
import { maxOf, minOf } from "@lpsens/core/internal";
import * as Plot from "@observablehq/plot";
import { number } from "../numbers";
import { worse } from "../words/guarantee";
import { worstTodayFirst } from "../words/hedge/hedge";
import { isInfeasible, labelOf, type HedgedScenario } from "../words/hedge/terms";
import { shortFigure } from "./axes";
import { COLOURS, type Figure, type Key } from "./figure";
import { oneLine } from "./labels";

const PLANS = [
  { plan: "today", title: "today's plan", colour: COLOURS.b },
  { plan: "hedged", title: "the hedged plan", colour: COLOURS.A },
] as const;

/** Up to this many scenarios each get a line of their own. */
const MOST_LINES = 12;

/** The optimum over the scenarios under both plans. */
export function distributions(hedge: Hedge): Figure | undefined {
  const scenarios = worstTodayFirst(hedge);
  const finite = scenarios
    .flatMap(({ today, hedged }) => [today, hedged])
    .filter(Number.isFinite) as number[];
  if (scenarios.length < 2 || new Set(finite).size < 2 || !hedge.plan) return undefined;
  const domain = [minOf(finite), maxOf(finite)];
  const isFew = scenarios.length <= MOST_LINES;
  const keys = PLANS.map(({ plan, title, colour }): Key => {
    const failing = scenarios.filter((each) => isInfeasible(each[plan], hedge)).length;
    const symbol = isFew ? (plan === "today" ? "○" : "●") : "━";
    return [symbol, failing > 0 ? `${title}, infeasible in ${number(failing)}` : title, colour];
  });
  const drawing = isFew
    ? lineForEach(scenarios, hedge, domain)
    : cumulative(scenarios, hedge, domain);
  const label = worse(hedge) > 0 ? "Optimum, lower is better" : "Optimum, higher is better";
  const x = {
    label,
    domain,
    ticks: 4,
    tickFormat: shortFigure(domain),
    inset: 8,
    labelArrow: false,
  };
  const ariaLabel = "The optimum over the scenarios, under today's plan and the hedged one";
  return { plot: { ariaLabel, marginBottom: 46, marginRight: 24, x, ...drawing }, keys };
}

function lineForEach(
  scenarios: readonly HedgedScenario[],
  hedge: Hedge,
  [left]: readonly number[],
): Plot.PlotOptions {
  const lines = scenarios.map((each, y) => ({ ...each, y }));
  const having = (...plans: ("today" | "hedged")[]): typeof lines =>
    lines.filter((each) => plans.every((plan) => Number.isFinite(each[plan])));
  const titleOf = (each: HedgedScenario): string =>
    isInfeasible(each.today, hedge)
      ? `${oneLine(labelOf(each, hedge), 0.55)} (infeasible today)`
      : oneLine(labelOf(each, hedge), 0.9);
  return {
    height: 60 + 38 * lines.length,
    marginLeft: 24,
    y: { axis: null, domain: [lines.length - 0.6, -0.6] },
    marks: [
      Plot.ruleY(lines, { y: "y", strokeOpacity: 0.15 }),
      Plot.text(lines, { x: left, y: "y", text: titleOf, dy: -14, dx: -8, textAnchor: "start" }),
      Plot.link(having("today", "hedged"), {
        x1: "today",
        x2: "hedged",
        y1: "y",
        y2: "y",
        stroke: COLOURS.tangent,
      }),
      Plot.dot(having("today"), { x: "today", y: "y", r: 6, stroke: COLOURS.b, strokeWidth: 2 }),
      Plot.dot(having("hedged"), { x: "hedged", y: "y", r: 4, fill: COLOURS.A }),
    ],
  };
}

/** The weight that does at least as well as each optimum. An infeasible scenario keeps it below 100%. */
function cumulative(
  scenarios: readonly HedgedScenario[],
  hedge: Hedge,
  domain: readonly number[],
): Plot.PlotOptions {
  const [best, worst] = worse(hedge) > 0 ? domain : domain.toReversed();
  const curves = PLANS.map(({ plan, colour }) => {
    const solved = scenarios.filter(
      (each) => each[plan] !== undefined && !isInfeasible(each[plan], hedge),
    );
    const at = (each: HedgedScenario): number =>
      Number.isFinite(each[plan]) ? (each[plan] as number) : best;
    let share = 0;
    const steps = solved
      .sort((a, b) => worse(hedge) * (at(a) - at(b)))
      .map((each) => [at(each), (share += each.weight)]);
    return Plot.line([[best, 0], ...steps, [worst, share]], {
      curve: "step-after",
      stroke: colour,
      strokeWidth: 2,
    });
  });
  return {
    height: 260,
    marginTop: 34,
    marginLeft: 48,
    y: {
      label: "Share that does at least this well",
      labelArrow: false,
      domain: [0, 1],
      ticks: 4,
      tickFormat: "%",
      grid: true,
    },
    marks: curves,
  };
}
