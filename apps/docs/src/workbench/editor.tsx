import { Transaction } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import { defineComponent, onBeforeUnmount, onMounted, ref, watch } from "vue";
import { extensions, markFault } from "./editor-extensions";

interface Props {
  label: string;
  hint: string;
  text: string;
  /** A new object for each fault, so that the same line can be marked again. */
  fault?: { readonly line?: number };
  /** @param isWhole Whether nothing is left of the text that was there. */
  onEdit(text: string, isWhole: boolean): void;
}

export interface EditorHandle {
  /** Puts the cursor on the line at fault. */
  goToFault(): void;
}

function replacesAll({ changes, startState: { doc } }: ViewUpdate): boolean {
  let left = "";
  changes.iterGaps((from, _, length) => (left += doc.sliceString(from, from + length)));
  return left.trim() === "";
}

export const Editor = defineComponent(
  (props: Props, { expose }) => {
    const parent = ref<HTMLElement>();
    let view: EditorView;
    const faultStart = (): number | undefined => {
      const { doc } = view.state;
      const line = props.fault?.line;
      return line === undefined ? undefined : doc.line(Math.min(line, doc.lines)).from;
    };

    function showText(text: string): void {
      if (view.state.doc.toString() === text) return;
      view.dispatch({
        changes: { from: 0, to: view.state.doc.length, insert: text },
        // The editor rewrites line ends, which must not count as the user's change.
        annotations: Transaction.remote.of(true),
      });
      view.scrollDOM.scrollTo(0, 0);
    }

    function showFault(): void {
      const start = faultStart();
      view.dispatch({ effects: markFault.of(start) });
      // Only the editor scrolls: the page stays on the message.
      if (start !== undefined) view.scrollDOM.scrollTo(0, view.lineBlockAt(start).top - 60);
    }

    onMounted(() => {
      const onChange = EditorView.updateListener.of((update) => {
        const isTyped = update.transactions.some(
          (each) => each.docChanged && !each.annotation(Transaction.remote),
        );
        if (isTyped) props.onEdit(update.state.doc.toString(), replacesAll(update));
      });
      view = new EditorView({
        parent: parent.value,
        doc: props.text,
        extensions: [extensions(props.label, props.hint), onChange],
      });
      watch(() => props.text, showText);
      watch(() => props.fault, showFault, { immediate: true, flush: "post" });
    });
    onBeforeUnmount(() => view.destroy());
    expose({
      goToFault() {
        view.dispatch({ selection: { anchor: faultStart() ?? 0 }, scrollIntoView: true });
        view.focus();
      },
    } satisfies EditorHandle);
    return () => (
      <div class="field">
        <label onClick={() => view.focus()}>{props.label}</label>
        <div class="editor" ref={parent} />
      </div>
    );
  },
  { props: ["label", "hint", "text", "fault", "onEdit"] },
);
