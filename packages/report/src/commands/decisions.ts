import type { Decisions } from "@lpsens/core";
import { decisionsBlocks } from "../words/decisions/decisions";
import { heldColumns } from "../words/held";
import type { View } from "./view";

export const decisionsView: View<Decisions> = {
  part: "decisions",
  title: "Which decisions are firm",
  hasErrors: false,
  blocks: decisionsBlocks,
  table: {
    columns:
      "status objective within name value lower upper kind firm family count fixedIntegers keptDecisions held otherwise",
    records: decisionRecords,
  },
};

function decisionRecords(result: Decisions): object[] {
  const { status, objective, within, decisions = [] } = result;
  const [common, held] = [{ status, objective, within }, heldColumns(result)];
  if (decisions.length === 0) return [common];
  return decisions.map((each) => ({ ...common, ...each, held: held.get(each.name) }));
}
