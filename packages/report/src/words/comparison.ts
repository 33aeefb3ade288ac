import type { BackendResult, Comparison } from "@lpsens/core";
import { number, optimum } from "../numbers";
import type { Report } from "../report";
import { towardsRepair } from "./advice";
import { agreement } from "./agreement";
import {
  answer,
  figures,
  lead,
  note,
  paragraph,
  sentence,
  table,
  words,
  type Block,
} from "./blocks";
import { KINDS, rateOf } from "./derivative";

export function comparisonBlocks(comparison: Comparison, report: Report = {}): Block[] {
  const { backends, reference } = comparison;
  const columns = [
    ...["Backend", "Result"].map(words),
    ...["Optimum", "d_w"].map(figures),
    words("Kind"),
    ...["Deviation", "Time"].map(figures),
  ];
  const rows = backends.map((row) => [
    row.backend,
    row.jump === undefined ? (row.verdict ?? row.status) : `jump of ${number(row.jump, 7)}`,
    row.objective === undefined ? "" : optimum(row.objective),
    row.analysis?.derivative ? rateOf(row.analysis.derivative) : "",
    row.kind ? KINDS[row.kind] : "",
    row.backend === reference ? "reference" : deviationOf(row),
    row.status === "unavailable" ? "" : `${row.seconds.toFixed(3)} s`,
  ]);
  return [
    answer([lead(agreement(comparison))]),
    table(columns, rows),
    ...backends.flatMap(({ backend, message }) =>
      message ? paragraph(sentence(`${backend}: ${message}`)) : [],
    ),
    ...(reference === undefined
      ? []
      : [note(`Deviations are relative to ${reference}, which gave the most accurate answer.`)]),
    ...(backends.some(({ backend, status }) => backend === reference && status === "infeasible")
      ? towardsRepair(report)
      : []),
  ];
}

function deviationOf({ sameVerdict, deviation }: BackendResult): string {
  if (sameVerdict === false) return "DISAGREES";
  return deviation === undefined ? "" : number(deviation, 2);
}
