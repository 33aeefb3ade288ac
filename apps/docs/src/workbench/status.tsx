import { printable } from "@lpsens/report";
import type { VNode } from "vue";
import { number } from "@lpsens/report/internal";
import type { Failure } from "../work/messages";
import type { Note } from "./place-files";
import type { Session, SessionState } from "./session";

function words({ state: { stage, report }, stale }: Session, outcome: string): string {
  if (stage === "running") return report ? "Adding the rest…" : "Working…";
  if (stale.value && report) return "The model or its settings have changed since this result.";
  if (stage === "cancelled")
    return report ? "Cancelled. What was finished is shown." : "Cancelled.";
  return stage === "done" ? `Done. ${outcome}` : "";
}

function progressOf({ progress }: SessionState): VNode {
  const { backend, phase = "starting", done, total, lower, upper } = progress ?? {};
  const counted = done !== undefined && total ? { value: done, max: total } : undefined;
  const parts = [
    backend ? `${backend}: ${phase}` : phase,
    counted && `${number(counted.value)} of ${number(counted.max)}`,
    lower !== undefined && upper !== undefined && `${number(lower)} ≤ d_w ≤ ${number(upper)}`,
  ];
  return (
    <span class="phase">
      {parts.filter(Boolean).join(", ")}
      <progress key={counted ? "counted" : "open"} aria-label="Progress" {...counted} />
    </span>
  );
}

/** Only the stage is announced: the phases change too fast to be read out. */
export function statusLine(session: Session, outcome: string): VNode {
  const { state, stale } = session;
  return (
    <div class="status">
      <span role="status" class={{ unseen: state.stage === "done" && !stale.value }}>
        {words(session, outcome)}
      </span>
      {state.stage === "running" && progressOf(state)}
    </div>
  );
}

const TITLES: Record<Failure["source"], string> = {
  model: "The model cannot be read",
  newModel: "The new model cannot be read",
  scenarios: "The scenarios cannot be used",
  rules: "The rules cannot be used",
  parameters: "The parameters cannot be used",
  settings: "A setting needs a change",
  page: "Something went wrong",
};

export function noteList(notes: readonly Note[]): VNode {
  return (
    <div class="notes" aria-live="polite">
      {notes.map(({ text, isRefusal }) => (
        <div class={{ failure: isRefusal }} role={isRefusal ? "alert" : undefined}>
          {printable(text)}
        </div>
      ))}
    </div>
  );
}

export function failureBox(failure: Failure, goTo?: () => void): VNode {
  const { source, message, isMissing, line, excerpt } = failure;
  return (
    <div class={["failure", { missing: isMissing }]} role="alert">
      <strong>{isMissing ? "One more thing is needed" : TITLES[source]}</strong>
      <p>{printable(message.charAt(0).toUpperCase() + message.slice(1))}</p>
      {excerpt && (
        <pre>
          <span>{line}</span>
          {printable(excerpt.replaceAll("\t", " "))}
        </pre>
      )}
      {line !== undefined && goTo && (
        <button type="button" class="button" onClick={goTo}>
          Go to line {line}
        </button>
      )}
    </div>
  );
}
