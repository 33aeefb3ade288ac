import type { Explanation } from "@lpsens/core";
import { pageStory } from "../words/explain/story";
import { explanationBlocks } from "./explain-blocks";
import { explanationRecords } from "./explain-records";
import { explanationText } from "./explain-text";
import type { View } from "./view";

export const explainView: View<Explanation> = {
  part: "explanation",
  title: "Sensitivity report",
  hasErrors: true,
  namesHeld: true,
  blocks: (result, report) => explanationBlocks(pageStory(result, report)),
  wholeText: explanationText,
  table: {
    columns:
      "status objective section item name alpha value kind heldCertain fixedIntegers keptDecisions",
    records: explanationRecords,
  },
};
