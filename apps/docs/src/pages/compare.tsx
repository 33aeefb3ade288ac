import type { Comparison } from "@lpsens/core";
import { printable, type Report } from "@lpsens/report";
import { agreement, comparisonBlocks, markup, premiseBlocks } from "@lpsens/report/internal";
import { defineComponent, onBeforeUnmount, watch, type VNode } from "vue";
import { ReportView } from "../parts/report-view";
import { dataTable, dw, headings } from "../parts/table";
import { useSession } from "../workbench/session";
import { useWorkbench } from "../workbench/workbench";
import { isComparing } from "./comparing";

/** Its decimal follows it, and the table has no room for both. */
const LONG_FRACTION = /^\S{13,} ≈ /;

export default defineComponent(() => {
  const session = useSession("compare");
  const workbench = useWorkbench(session);
  watch(
    () => session.state.stage,
    (stage) => (isComparing.value = stage === "running"),
  );
  onBeforeUnmount(() => (isComparing.value = true));
  return () => {
    const { report = {} } = session.state;
    const { comparison } = report;
    return workbench({
      purpose: "compare",
      result: comparison && result(report, comparison),
      outcome: comparison && agreement(comparison),
    });
  };
});

function result(report: Report, comparison: Comparison): VNode {
  const [finding, ...details] = comparisonBlocks(comparison);
  const blocks = [...premiseBlocks(report), ...details];
  const { columns = [], rows = [] } = blocks.find((block) => block.type === "table") ?? {};
  const titles = columns.map(({ title }) => title);
  return (
    <div class="comparison">
      <div class="result-bar">
        <h3>{printable(report.title ?? "")}</h3>
      </div>
      <ReportView html={markup([finding])} />
      {dataTable(
        "The four answers",
        [headings(titles.map((title) => (title === "d_w" ? dw() : title)))],
        rows.map((row) => row.map((cell) => cell.replace(LONG_FRACTION, ""))),
        { labels: ["", ...titles.slice(1)], across: 3 },
      )}
      <ReportView html={markup(blocks.filter(({ type }) => type !== "table"))} />
    </div>
  );
}
