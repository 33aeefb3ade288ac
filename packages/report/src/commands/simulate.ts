import type { Simulation } from "@lpsens/core";
import { simulationBlocks } from "../words/simulation";
import type { View } from "./view";

export const simulateView: View<Simulation> = {
  part: "simulation",
  title: "The optimum under random errors",
  hasErrors: true,
  blocks: simulationBlocks,
  table: {
    columns:
      "status objective alpha seed sample sampleStatus sampleObjective fixedIntegers keptDecisions",
    records: sampleRecords,
  },
};

function sampleRecords({ status, objective, alpha, seed, draws }: Simulation): object[] {
  const common = { status, objective, alpha, seed };
  const records = draws.map((draw) => ({
    ...common,
    ...{ sample: draw.sample, sampleStatus: draw.status, sampleObjective: draw.objective },
  }));
  return records.length > 0 ? records : [common];
}
