import { maxOf, minOf } from "@lpsens/core/internal";
import type { RangeEnd, Simulation } from "@lpsens/core";
import * as Plot from "@observablehq/plot";
import { changeTo } from "../numbers";
import { wayOf } from "../words/guarantee";
import { roundSteps } from "./axes";
import { COLOURS, type Figure, type Key } from "./figure";

/** The optima of the random trials, on an axis that reaches to the worst case if that is given. */
export function histogram(simulation: Simulation, worst?: RangeEnd): Figure | undefined {
  const { histogram: bins = [], objective = NaN } = simulation;
  if (bins.length < 2) return undefined;
  const change = (value: number): string => changeTo(value, objective);
  const isKnown = worst && worst.computed !== false && Number.isFinite(worst.value);
  const marked = isKnown && change(worst.value) !== "0" ? [worst.value] : [];
  const values = [bins[0].from, bins[bins.length - 1].to, objective, ...marked];
  const [low, high] = [minOf(values), maxOf(values)];
  const flag = (value: number, text: string, colour: string, dy: number): Plot.Markish => [
    Plot.ruleX([value], { stroke: colour, strokeWidth: 1.5, insetTop: dy + 6 }),
    Plot.text([value], {
      ...{ x: value, text: () => text, fill: colour, frameAnchor: "top", dy: dy - 8 },
      textAnchor: value > (low + high) / 2 ? "end" : "start",
    }),
  ];
  const worstTitle = worst?.kind === "exact" ? "worst case" : "worst found";
  // The axis counts from the optimum, so that its ticks are round changes.
  const unit = change(high).endsWith("%") ? Math.abs(objective) : 1;
  const steps = roundSteps([low, high].map((end) => (end - objective) / unit));
  const plot: Plot.PlotOptions = {
    ariaLabel: `The optima of the ${nounOf(simulation)}, beside the plan's${worst ? " and the worst" : ""}`,
    height: 210,
    marginTop: 44,
    marginBottom: 46,
    marginLeft: 24,
    marginRight: 24,
    x: {
      label: "Change in the optimum",
      domain: [low, high],
      ticks: steps.map((step) => objective + unit * step),
      tickFormat: (value: number) => change(value),
    },
    y: { axis: null },
    marks: [
      Plot.rectY(bins, {
        x1: "from",
        x2: "to",
        y: simulation.scenarioList ? "weight" : "count",
        fill: COLOURS.A,
      }),
      Plot.ruleY([0]),
      flag(objective, "as planned", "currentColor", -12),
      marked.map((value) =>
        flag(
          value,
          `${worstTitle} ${changeTo(value, objective, 3, worst && wayOf(worst, simulation))}`,
          COLOURS.worst,
          -30,
        ),
      ),
    ],
  };
  return { plot, keys: keysOf(simulation, worst) };
}

function nounOf({ scenarioList }: Simulation): string {
  return scenarioList ? "scenarios" : "random trials";
}

function keysOf(simulation: Simulation, worst?: RangeEnd): Key[] {
  const noun = nounOf(simulation);
  const which = simulation.infeasible > 0 ? `the ${noun} that are feasible` : noun;
  const keys: Key[] = [["■", which, COLOURS.A]];
  if (worst && !Number.isFinite(worst.value))
    keys.push(["×", "at worst it is infeasible", COLOURS.worst]);
  return keys;
}
