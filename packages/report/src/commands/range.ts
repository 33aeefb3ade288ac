import type { Range } from "@lpsens/core";
import { DERIVATIVE } from "../words/methods";
import { pointsOf, rangeBlocks } from "../words/range";
import { endBlocks } from "../words/scenarios/ends";
import type { View } from "./view";

export const rangeView: View<Range> = {
  part: "range",
  title: "How bad it gets as the errors grow",
  titleOverScenarios: "The best and the worst scenario",
  hasErrors: true,
  blocks: (result, report, layout) =>
    result.scenarioList ? endBlocks(result, report) : rangeBlocks(result, report, layout),
  resultIn: ({ range, heldCertainRange }) => range ?? heldCertainRange,
  method: ({ derivative }) => (derivative ? [DERIVATIVE] : []),
  table: {
    columns:
      "status objective alpha best bestKind worst worstKind tangent bestComputed worstComputed breaksAlpha breaksKind breaksRows breaksBounds guarantee safeUpTo fixedIntegers keptDecisions",
    named: ({ scenarioList }) => (scenarioList ? OF_SCENARIOS : []),
    records: rangeRecords,
  },
};

const OF_SCENARIOS = ["bestScenario", "worstScenario", "infeasibleScenarios", "headings"];

function rangeRecords(range: Range): object[] {
  const { status, objective, breaks, safeUpTo, scenarioList, scenarios = [] } = range;
  const infeasible = scenarios.filter((each) => each.status === "infeasible");
  const headings = scenarioList?.headings.map(({ heading, kind }) => `${heading}: ${kind}`);
  const records = pointsOf(range).map(({ alpha, best, worst, tangent }) => ({
    ...{ status, objective, alpha, tangent, guarantee: worst.guarantee, safeUpTo },
    ...{ best: best.value, bestKind: best.kind, worst: worst.value, worstKind: worst.kind },
    ...{ bestComputed: best.computed ?? true, worstComputed: worst.computed ?? true },
    ...{ breaksAlpha: breaks?.alpha, breaksKind: breaks?.kind },
    ...{ breaksRows: breaks?.rows.join("; "), breaksBounds: breaks?.bounds?.join("; ") },
    ...(headings && {
      alpha: undefined,
      breaksRows: infeasible[0]?.conflict?.rows.map(({ name }) => name).join("; "),
      named: [
        best.scenario,
        worst.scenario,
        infeasible.map(({ name }) => name).join("; "),
        headings.join("; "),
      ],
    }),
  }));
  return records.length > 0 ? records : [{ status }];
}
