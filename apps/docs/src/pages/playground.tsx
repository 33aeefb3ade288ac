import type { Nominal } from "@lpsens/core";
import { printable, toCsv, toHtml, toJson, type Report } from "@lpsens/report";
import { defineComponent, ref, shallowRef, watch, type VNode } from "vue";
import { ReportView } from "../parts/report-view";
import { meaning, pageStory, sectionsOf, verdictOf } from "@lpsens/report/internal";
import { switches } from "../parts/table";
import { REPORTS, type Draft } from "../work/draft";
import { toHash } from "../workbench/link";
import { useSession } from "../workbench/session";
import { draft } from "../workbench/store";
import { useWorkbench } from "../workbench/workbench";

const KINDS_OF_REPORT = Object.keys(REPORTS) as Draft["report"][];

interface Shown {
  readonly report: Report;
  /** The whole page, as it is downloaded. */
  readonly page: string;
}

export default defineComponent(() => {
  const session = useSession("report");
  const workbench = useWorkbench(session);
  const { state } = session;
  const shown = shallowRef<Shown>();
  const notice = ref<VNode | string>("");

  watch(
    () => state.report,
    async (report) => {
      notice.value = "";
      const next = report && (await pageOf(report));
      if (report === state.report) shown.value = next;
    },
  );

  async function copyLink(ran: Draft): Promise<void> {
    const hash = toHash(ran);
    if (!hash) return void (notice.value = "This model is too large for a link. Send the report.");
    const url = new URL(hash, location.href).href;
    try {
      await navigator.clipboard.writeText(url);
      notice.value = "Copied. The link holds the model and its settings.";
    } catch {
      notice.value = <input type="text" readonly aria-label="Link to copy" value={url} />;
    }
  }

  const result = ({ report, page }: Shown, ran: Draft): VNode => (
    <div>
      <div class="result-bar">
        <h2>{printable(ran.name)}</h2>
        {button("Download report", () => download(page, ran.name, "html"))}
        {button("CSV", () => download(toCsv(report), ran.name, "csv"))}
        {button("JSON", () => download(toJson(resultOf(report) ?? {}), ran.name, "json"))}
        {button("Copy link", () => void copyLink(ran))}
      </div>
      <div class="notice" aria-live="polite">
        {notice.value}
      </div>
      <ReportView html={mainOf(page)} />
    </div>
  );
  const show = (report: Draft["report"]): void => {
    draft.report = report;
    session.run();
  };
  return () =>
    workbench({
      purpose: draft.report,
      heading: switches("Report", KINDS_OF_REPORT, draft.report, show, (kind) => REPORTS[kind]),
      result: shown.value && state.ran && result(shown.value, state.ran),
      outcome: lead(state.report),
    });
});

/** The charts' library is fetched on first use, and that may fail. */
async function pageOf(report: Report): Promise<Shown> {
  const missing =
    '<main><p role="alert">The report could not be loaded. Reload the page.</p></main>';
  return { report, page: await toHtml(report).catch(() => missing) };
}

function mainOf(page: string): string {
  return page.slice(page.indexOf("<main>") + "<main>".length, page.lastIndexOf("</main>"));
}

function resultOf(report: Report): Nominal | undefined {
  return sectionsOf(report)[0]?.result as Nominal | undefined;
}

/** The verdict, for a screen reader. */
function lead(report: Report = {}): string {
  const { explanation, analysis, scale = "relative" } = report;
  const { status, objective = NaN } = resultOf(report) ?? {};
  if (status !== "optimal") return `The model's status is ${status}.`;
  const [first] = explanation
    ? verdictOf(pageStory(explanation, report)).blocks
    : analysis?.derivative
      ? meaning(analysis.derivative, objective, scale, analysis)
      : [];
  return first && "text" in first ? first.text : "";
}

function button(text: string, onClick: () => void): VNode {
  return (
    <button type="button" class="button small" onClick={onClick}>
      {text}
    </button>
  );
}

const MIME_TYPES = { html: "text/html", csv: "text/csv", json: "application/json" };

function download(text: string, modelName: string, type: keyof typeof MIME_TYPES): void {
  const link = document.createElement("a");
  link.download = `${modelName.replace(/(\.\w+)?(\.gz)?$/, "")}-report.${type}`;
  link.href = URL.createObjectURL(new Blob([text], { type: MIME_TYPES[type] }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
