import type { Scenario } from "@lpsens/core";
import { scenarioBlocks } from "../words/range";
import type { View } from "./view";

export const scenarioView: View<Scenario> = {
  part: "scenario",
  title: "The worst case",
  hasErrors: true,
  blocks: scenarioBlocks,
  table: {
    columns:
      "status objective alpha worst kind guarantee changed parameter value fixedIntegers keptDecisions",
    records: scenarioRecords,
  },
};

function scenarioRecords({ status, objective, alpha, worst, changed }: Scenario): object[] {
  const { value, kind, guarantee, parameters = [] } = worst ?? {};
  const common = { status, objective, alpha, worst: value, kind, guarantee, changed };
  const records = parameters.map(({ name, value }) => ({ ...common, parameter: name, value }));
  return records.length > 0 ? records : [common];
}
