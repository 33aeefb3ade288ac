import type { Diff } from "@lpsens/core";
import type { Split } from "../report";
import { diffBlocks } from "../words/diff/diff";
import type { View } from "./view";

export const diffView: View<Diff> = {
  part: "diff",
  title: "What changed the optimum",
  hasErrors: false,
  blocks: diffBlocks,
  method: ({ parts }) =>
    parts?.some(({ kind }) => kind === "block")
      ? [
          "All data move together along the straight line from their old values to the new, and each block gets the integral of its own slope on the way (the Aumann–Shapley split).",
        ]
      : [],
  table: {
    columns: (by) =>
      by === "column"
        ? "status newStatus name from to integer fixedIntegers keptDecisions"
        : "status newStatus objective newObjective name value kind part row column count from to leastShare greatestShare accuracy error culprit fixedIntegers keptDecisions",
    records: diffRecords,
  },
};

/** The parts with what they leave unexplained, or the changes to blame, or by `column` the plan's changes. */
function diffRecords(result: Diff, by: Split): object[] {
  const { status, newStatus, objective, newObjective, parts, unexplained, error } = result;
  const common = { status, newStatus, objective, newObjective, accuracy: result.kind, error };
  const split = parts && [
    ...parts,
    { name: "unexplained", value: unexplained, kind: "unexplained" },
  ];
  const blamed = result.culprits?.flatMap(({ changes }, k) =>
    changes.map((change) => ({
      ...change,
      kind: "step" in change ? "step" : "block",
      culprit: k + 1,
    })),
  );
  const records: readonly { name: string; shares?: readonly number[] }[] =
    (by === "column" ? result.changes : (split ?? blamed)) ?? [];
  if (records.length === 0) return [common];
  return records.map((record) => ({
    ...common,
    ...record,
    leastShare: record.shares?.[0],
    greatestShare: record.shares?.[1],
  }));
}
