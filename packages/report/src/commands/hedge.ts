import type { Hedge } from "@lpsens/core";
import { hedgeBlocks, methodOfHedge } from "../words/hedge/hedge";
import { selectedNames } from "../words/hedge/selected";
import type { View } from "./view";

export const hedgeView: View<Hedge> = {
  part: "hedge",
  title: "The plan that does best",
  hasErrors: true,
  blocks: hedgeBlocks,
  method: methodOfHedge,
  table: {
    columns:
      "status objective kind risk name nominal value hedged today foresight scenario weight fixedIntegers keptDecisions",
    named: selectedNames,
    records: hedgeRecords,
  },
};

/** A line for each kept decision, with the measures. With `select`, one for each scenario follows. */
function hedgeRecords(hedge: Hedge): object[] {
  const { status, objective, kind, risk, value: hedged, today, foresight, plan, scenarios } = hedge;
  const common = { status, objective, kind, risk };
  const measures = { ...common, hedged, today, foresight };
  const selected = selectedNames(hedge);
  return [
    ...(plan?.map((entry) => ({ ...measures, ...entry })) ?? [measures]),
    ...(selected.length > 0 ? scenarios : []).map(({ name, values, ...optima }) => ({
      ...{ ...common, ...optima, scenario: name },
      named: selected.map((each) => values?.[each]),
    })),
  ];
}
