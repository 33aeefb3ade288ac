import type { Simulation } from "@lpsens/core";
import { changeTo, count, number, optimum, percent } from "../../numbers";
import type { Report } from "../../report";
import { advice } from "../advice";
import {
  chart,
  facts,
  figures,
  lead,
  note,
  paragraph,
  table,
  type Block,
  type Fact,
} from "../blocks";
import { replanningNote } from "../kept";
import { noOptimum, optimumFact } from "../nominal";
import { histogramBlocks } from "../simulation";
import {
  besideOptimum,
  countWith,
  quoted,
  scenarioTable,
  worstFirst,
  type Solved,
} from "./outcomes";

const MOST_LISTED = 10;
/** With fewer scenarios than this, their list says more than quantiles or a histogram would. */
export const MANY_SCENARIOS = 13;

export function spreadBlocks(simulation: Simulation, report: Report): Block[] {
  if (simulation.status !== "optimal") return noOptimum(simulation, report);
  const { mean, sd, kind, samples, failed } = simulation;
  const remark = simulation.draws.every(({ status }) => status === "optimal")
    ? kind
    : `${kind}, of those with an optimum`;
  const moments: Fact[] =
    mean === undefined
      ? []
      : [
          ["Mean", optimum(mean), remark],
          ["Std deviation", number(sd ?? NaN), remark],
        ];
  const areMany = samples >= MANY_SCENARIOS;
  return [
    facts([optimumFact(simulation), ...moments]),
    ...spreadFindings(simulation),
    ...advice(report, simulation.reasonCode, failed > 0 ? "backend-failed" : undefined),
    ...scenarioTable(
      simulation.draws as readonly Solved[],
      simulation,
      areMany ? MOST_LISTED / 2 : MOST_LISTED,
    ),
    ...(areMany
      ? [
          ...quantileBlocks(simulation),
          chart("histogram", (charts) => charts.histogram(simulation), {
            otherwise: histogramBlocks(simulation),
          }),
        ]
      : []),
    ...replanningNote(simulation, report),
  ];
}

/** What has no optimum, and then the mean and the ends of the rest. */
export function spreadFindings(simulation: Simulation): Block[] {
  const { samples, requested, mean, kind, reason, reasonCode } = simulation;
  const scenarios = simulation.draws as readonly Solved[];
  const [infeasible, unbounded, failed] = (["infeasible", "unbounded", "failed"] as const).map(
    (status) => countWith(status, scenarios, simulation),
  );
  const late =
    samples < requested &&
    `The time limit ran out after ${number(samples)} of ${count(requested, "scenario")}, and the rest may differ`;
  const optima = worstFirst(scenarios, simulation).filter(
    ({ objective, weight }) => objective !== undefined && weight > 0,
  );
  const which =
    samples === requested && scenarios.every(({ status }) => status === "optimal")
      ? `Over the ${count(requested, "scenario")}`
      : `Over the ${count(optima.length, "scenario")} ${samples < requested ? "solved " : ""}with an optimum`;
  const end = ({ name, objective = NaN }: Solved): string =>
    `${besideOptimum(objective, simulation)} in ${quoted(name)}`;
  const [worst, best] = [optima[0], optima[optima.length - 1]];
  const spread =
    mean !== undefined &&
    (worst.objective === best.objective
      ? `${which}, the optimum is ${besideOptimum(mean, simulation)}`
      : `${which}, the optimum averages ${besideOptimum(mean, simulation)}, from ${end(worst)} at worst to ${end(best)} at best`);
  return [
    ...[infeasible, unbounded, spread].flatMap((text) => (text ? lead(`${text}.`) : [])),
    ...[failed, late].flatMap((text) => (text ? paragraph(`${text}.`) : [])),
    ...(kind !== "exact" && reasonCode === "rounding"
      ? [note(`These are estimates: ${reason}.`)]
      : []),
  ];
}

function quantileBlocks({ quantiles = [], sd, objective = NaN }: Simulation): Block[] {
  if (!sd) return [];
  const rows = quantiles.map(({ probability, value }) => [
    percent(probability),
    optimum(value),
    changeTo(value, objective),
  ]);
  return [table(["Quantile", "Optimum", "Change"].map(figures), rows)];
}
