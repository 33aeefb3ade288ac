import type { Sweep } from "@lpsens/core";
import { sweepBlocks } from "../words/sweep/sweep";
import type { View } from "./view";

export const sweepView: View<Sweep> = {
  part: "sweep",
  title: "The optimum along one number",
  hasErrors: false,
  blocks: sweepBlocks,
  table: {
    columns:
      "status objective vary at pointStatus pointObjective nextKind nextStatus nextSlope fixedIntegers keptDecisions",
    named: ({ selected = [] }) => selected,
    records: pointRecords,
  },
};

/** A line for each point, with what lies between it and the next. */
function pointRecords(result: Sweep): object[] {
  const { status, objective, vary, points = [], pieces = [], selected = [] } = result;
  const common = { status, objective, vary: vary.name };
  const records = points.map((point, k) => ({
    ...common,
    ...{ at: point.at, pointStatus: point.status, pointObjective: point.objective },
    ...{ nextKind: pieces[k]?.kind, nextStatus: pieces[k]?.status, nextSlope: pieces[k]?.slope },
    named: selected.map((name) => point.values?.[name]),
  }));
  return records.length > 0 ? records : [common];
}
