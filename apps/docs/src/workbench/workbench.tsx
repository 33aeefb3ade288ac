import { ref, watch, type Ref, type VNode } from "vue";
import { errorsIn, hasErrors, MODELS, type Edited, type Purpose } from "../work/draft";
import type { Failure } from "../work/messages";
import { swapped, typed } from "./desk";
import { Editor, type EditorHandle } from "./editor";
import { mainFields, moreFields } from "./fields";
import type { Session } from "./session";
import { attachedFile, sourceBar, useFileDrop } from "./source";
import { failureBox, noteList, statusLine } from "./status";
import { draft, isSaved, notes, update } from "./store";

const MODEL_HINT = "Type, paste or drop: LP, MPS, JSON or SBML";

const EDITORS = {
  model: { key: "text", label: "Model", hint: MODEL_HINT },
  newModel: { key: "newText", label: "New model", hint: MODEL_HINT },
  rules: { key: "rules", label: "Rules, as CSV", hint: "row,column,radius" },
  parameters: {
    key: "parameters",
    label: "Parameters, as CSV",
    hint: "parameter,row,column,change\nfuel price,cost,fuel_*,5%",
  },
  scenarios: {
    key: "scenarios",
    label: "Scenarios, as CSV",
    hint: "scenario,weight,cost:fuel,rhs:demand\ncold,1,+20%,+8%\nusual,3,,",
  },
} as const;

/** The editors below the settings. */
function tablesOf(purpose: Purpose): Edited[] {
  const { pattern } = draft;
  if (purpose === "sweep") return ["parameters"];
  if (!hasErrors(purpose)) return [];
  if (pattern === "scenarios") return ["scenarios", "parameters"];
  return pattern === "rules" || pattern === "parameters" ? [pattern] : [];
}

/** Where a report is not about the errors that the form shows. */
function leftAside(purpose: Purpose): string | undefined {
  const [{ pattern }, errors] = [draft, errorsIn(purpose, draft)];
  if (pattern === "parameters" && errors === "radii")
    return "This measure takes no parameters, so it leaves yours aside. The Drivers report has their slopes.";
  if (pattern !== "scenarios" || errors === "scenarios" || errors === "none") return undefined;
  const taken = errors === "parameters" ? "your parameters" : "the usual pattern of errors";
  return `This report takes no scenarios, so it uses ${taken}. Explain, Worst case and Hedge take them.`;
}

const UNSAVED = "This browser cannot store your work, so a reload would lose it.";

/** What a page puts into the workbench. */
interface Contents {
  readonly purpose: Purpose;
  /** It stands above the status, whether or not there is a result. */
  readonly heading?: VNode;
  readonly result?: VNode;
  /** The result in a sentence, for those who hear the page. */
  readonly outcome?: string;
}

/** The form and the frame of its result. Gives a function that draws them. */
export function useWorkbench(session: Session): (contents: Contents) => VNode {
  const { state, stale, run } = session;
  const hovering = useFileDrop(run);
  const editors = Object.fromEntries(Object.keys(EDITORS).map((key) => [key, ref<EditorHandle>()]));
  const messages = ref<HTMLElement>();
  const more = ref<HTMLDetailsElement>();
  /** A narrow screen has the result below the form, so there most of the form starts hidden. */
  const isUnfolded = ref(false);
  const outcomeBox = useSteadyHeight(session);

  watch(
    () => state.failure,
    (failure) => {
      const { source, isMissing } = failure ?? {};
      if (source && source !== "page") isUnfolded.value = true;
      if (source === "settings" && !isMissing) more.value?.setAttribute("open", "");
    },
  );

  // The form may have grown over them, or the reader may be far down a report.
  watch(
    [() => state.failure, notes],
    ([failure, told], [earlier]) => {
      if (told.length > 0 || (failure && failure !== earlier))
        messages.value?.scrollIntoView({ block: "nearest" });
    },
    { flush: "post" },
  );

  function submit(event: Event): void {
    event.preventDefault();
    run();
    const top = outcomeBox.value?.getBoundingClientRect().top ?? 0;
    if (top > innerHeight / 2) outcomeBox.value?.scrollIntoView();
  }

  const editor = (source: Edited, label: string = EDITORS[source].label): VNode => {
    const { key, hint } = EDITORS[source];
    const fault = state.failure?.source === source && !stale.value ? state.failure : undefined;
    return (
      <Editor
        key={source}
        ref={editors[source]}
        class={`field-${source}`}
        {...{ label, hint, text: draft[key], fault }}
        onEdit={(text: string, isWhole: boolean) =>
          update((desk) => typed(desk, source, text, isWhole))
        }
      />
    );
  };

  const model = (source: keyof typeof MODELS, label?: string): VNode => {
    const file = draft[MODELS[source].file];
    const close = (): void => update((desk) => typed(desk, source, "", true));
    return file ? attachedFile(file, close, label) : editor(source, label);
  };

  const swap = (): void => {
    update(swapped);
    run();
  };

  const oldAndNew = (): VNode[] => [
    model("model", "Old model"),
    model("newModel", "New model"),
    <button type="button" class="button small swap" onClick={swap}>
      Swap old and new
    </button>,
  ];

  const failure = (fault: Failure): VNode => {
    const holder = stale.value ? undefined : editors[fault.source]?.value;
    return failureBox(fault, holder?.goToFault);
  };

  return ({ purpose, heading, result, outcome = "" }) => (
    <div class={["workbench", { hovering: hovering.value }]} onKeydown={shortcuts(session)}>
      <form aria-label="Model and settings" onSubmit={submit}>
        {sourceBar(run)}
        <button
          type="button"
          class="unfold"
          aria-expanded={isUnfolded.value}
          onClick={() => (isUnfolded.value = !isUnfolded.value)}
        >
          Edit the model and settings
        </button>
        <div class="inputs">
          {purpose === "diff" ? oldAndNew() : model("model")}
          {mainFields(purpose)}
          {tablesOf(purpose).map((source) => editor(source))}
          <details ref={more}>
            <summary>More settings</summary>
            {moreFields(purpose)}
          </details>
        </div>
        {buttons(session, purpose === "compare" ? "Compare all four" : "Analyse")}
      </form>
      <section class="outcome" aria-label="Result" ref={outcomeBox}>
        {heading}
        {statusLine(session, outcome)}
        <div class="messages" ref={messages}>
          {[!isSaved.value && UNSAVED, leftAside(purpose)].map(
            (text) => text && <p class="notice">{text}</p>,
          )}
          {noteList(notes.value)}
          {state.failure && failure(state.failure)}
        </div>
        <div class={{ stale: stale.value }}>{result}</div>
      </section>
    </div>
  );
}

/** Milliseconds in which a finished result gets drawn. */
const DRAWING = 300;

/** Holds an element's height through a run, so that a reader far down the page stays there. */
function useSteadyHeight({ state }: Session): Ref<HTMLElement | undefined> {
  const element = ref<HTMLElement>();
  watch(
    () => state.stage,
    (stage, _, onCleanup) => {
      const box = element.value;
      if (!box) return;
      if (stage === "running") return void (box.style.minHeight = `${box.offsetHeight}px`);
      const timer = setTimeout(() => (box.style.minHeight = ""), DRAWING);
      onCleanup(() => clearTimeout(timer));
    },
    { flush: "sync" },
  );
  return element;
}

function shortcuts({ run, cancel }: Session): (event: KeyboardEvent) => void {
  return (event) => {
    if (event.key === "Escape") cancel();
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    run();
  };
}

/** Cancel is never disabled outright, which would drop the keyboard's focus. */
function buttons({ state, cancel }: Session, verb: string): VNode {
  return (
    <div class={["actions", state.stage]}>
      <button type="submit" class="button primary" aria-keyshortcuts="Control+Enter Meta+Enter">
        {verb}
      </button>
      <button
        type="button"
        class="button"
        aria-keyshortcuts="Escape"
        aria-disabled={state.stage !== "running"}
        onClick={cancel}
      >
        Cancel
      </button>
      <span class="keys">Ctrl+Enter runs</span>
    </div>
  );
}
