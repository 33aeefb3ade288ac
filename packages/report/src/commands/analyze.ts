import type { Analysis } from "@lpsens/core";
import type { Split } from "../report";
import { analysisBlocks, finalDerivative } from "../words/analysis";
import { splitBy } from "../words/contributors";
import { DERIVATIVE, methodInWords } from "../words/methods";
import type { View } from "./view";

export const analyzeView: View<Analysis> = {
  part: "analysis",
  title: "How fast it gets worse",
  hasErrors: true,
  blocks: analysisBlocks,
  method: ({ derivative }) => (derivative ? [DERIVATIVE, methodInWords(derivative.method)] : []),
  table: {
    columns: (by) =>
      `status objective verdict kind heldCertain dw ${SPLIT_COLUMNS[by]} fixedIntegers keptDecisions`,
    records: analysisRecords,
  },
};

export const SPLIT_COLUMNS: Record<Split, string> = {
  datum: "part row column nominal harmful value share side",
  row: "name value share",
  column: "name value share",
  family: "name value share part row column",
  part: "name value share",
  model: "dr lower upper jump",
};

function analysisRecords({ status, objective, derivative }: Analysis, by: Split): object[] {
  const summary = { status, objective, ...derivative, heldCertain: 0 };
  if (!derivative || by === "model") return [summary];
  const { contributors, kind, dw } = finalDerivative(derivative);
  const parts = contributors ? splitBy(contributors, by) : [];
  if (parts.length === 0) return [summary];
  const heldCertain = derivative.heldCertain?.rows.length ?? 0;
  return parts.map((part) => ({ ...summary, kind, dw, heldCertain, ...part }));
}
