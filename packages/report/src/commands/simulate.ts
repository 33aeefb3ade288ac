import type { Simulation } from "@lpsens/core";
import { spreadBlocks } from "../words/scenarios/spread";
import { selectedBlocks } from "../words/selected";
import { simulationBlocks } from "../words/simulation";
import type { View } from "./view";

export const simulateView: View<Simulation> = {
  part: "simulation",
  title: "The optimum under random errors",
  titleOverScenarios: "The optimum over the scenarios",
  hasErrors: true,
  blocks: (result, report) => [
    ...(result.scenarioList ? spreadBlocks : simulationBlocks)(result, report),
    ...selectedBlocks(result),
  ],
  table: {
    columns:
      "status objective alpha seed sample sampleStatus sampleObjective fixedIntegers keptDecisions",
    named: namedColumns,
    records: sampleRecords,
  },
};

function namedColumns({ scenarioList, selected = [], parameters = [] }: Simulation): string[] {
  return [
    ...(scenarioList ? ["scenario", "weight"] : []),
    ...selected.map(({ name }) => name),
    ...parameters,
  ];
}

function sampleRecords(simulation: Simulation): object[] {
  const { status, objective, alpha, seed, draws, scenarioList, selected = [] } = simulation;
  const common = { status, objective, ...(!scenarioList && { alpha, seed }) };
  const records = draws.map((draw) => ({
    ...common,
    ...{ sample: draw.sample, sampleStatus: draw.status, sampleObjective: draw.objective },
    named: [
      ...(scenarioList ? [draw.name, draw.weight] : []),
      ...selected.map(({ name }) => draw.values?.[name]),
      ...(draw.theta ?? []),
    ],
  }));
  return records.length > 0 ? records : [common];
}
