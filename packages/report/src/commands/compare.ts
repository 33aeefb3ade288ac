import type { Comparison } from "@lpsens/core";
import { comparisonBlocks } from "../words/comparison";
import { heldCounts } from "../words/held";
import type { View } from "./view";

export const compareView: View<Comparison> = {
  part: "comparison",
  title: "The backends",
  hasErrors: true,
  blocks: comparisonBlocks,
  table: {
    columns:
      "backend status objective verdict kind dw jump deviation seconds message fixedIntegers keptDecisions",
    records: ({ backends }) => backends.map((row) => ({ ...row, ...heldCounts(row.analysis) })),
  },
};
