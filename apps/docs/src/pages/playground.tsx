import type { Nominal } from "@lpsens/core";
import { printable, toCsv, toHtml, toJson, type Report } from "@lpsens/report";
import { defineComponent, ref, shallowRef, watch, type VNode } from "vue";
import { ReportView } from "../parts/report-view";
import { meaning, pageStory, sectionsOf, verdictOf } from "@lpsens/report/internal";
import { switches } from "../parts/table";
import { REPORTS, type Draft } from "../work/draft";
import type { Answer } from "../work/messages";
import { toHash } from "../workbench/link";
import { stemOf } from "../workbench/place-files";
import { useSession } from "../workbench/session";
import { draft, set } from "../workbench/store";
import { useWorkbench } from "../workbench/workbench";

const KINDS_OF_REPORT = Object.keys(REPORTS) as Draft["report"][];

const NO_LINK = "The model and its data are too large for a link. Send the files, or the report.";

interface Shown {
  readonly report: Answer;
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

  watch(draft, () => (notice.value = ""));

  async function copyLink(): Promise<void> {
    const hash = toHash(draft);
    if (!hash) return void (notice.value = NO_LINK);
    const url = new URL(hash, location.href).href;
    try {
      await navigator.clipboard.writeText(url);
      notice.value =
        "Copied. The link holds the model and its settings, as they stand in the form.";
    } catch {
      notice.value = <input type="text" readonly aria-label="Link to copy" value={url} />;
    }
  }

  const result = ({ report, page }: Shown, ran: Draft): VNode => (
    <div>
      <div class="result-bar">
        <h2>{printable(report.diff ? `${ran.name} → ${ran.newName}` : ran.name)}</h2>
        {report.repaired && repairedModel(report.repaired, ran)}
        {button("Download report", () => download(page, ran, "report.html"))}
        {button("CSV", () => download(toCsv(report), ran, "report.csv"))}
        {button("JSON", () => download(toJson(resultOf(report) ?? {}), ran, "report.json"))}
        {button("Copy link", () => void copyLink())}
      </div>
      <div class="notice" aria-live="polite">
        {notice.value}
      </div>
      <ReportView html={mainOf(page)} />
    </div>
  );
  const show = (report: Draft["report"]): void => {
    set({ report });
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
async function pageOf(report: Answer): Promise<Shown> {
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
  if (!status) return "";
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

function repairedModel({ text, format }: NonNullable<Answer["repaired"]>, ran: Draft): VNode {
  return button("Repaired model", () => download(text, ran, `repaired.${format}`));
}

function download(text: string, { name }: Draft, ending: string): void {
  const link = document.createElement("a");
  link.download = `${stemOf(name)}-${ending}`;
  // With no known type, a browser leaves the file's ending as it is.
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
