import { onBeforeUnmount, onMounted, ref, type Ref, type VNode } from "vue";
import { exampleOf, EXAMPLES } from "../examples/examples";
import { number } from "@lpsens/report/internal";
import type { Attached } from "../work/draft";
import { loaded, withExample } from "./desk";
import { field } from "./fields";
import { desk, draft, open, update } from "./store";

/** The ways to bring in a model besides typing it. */
export function sourceBar(onLoaded: () => void): VNode {
  const pick = ({ target }: Event): void => {
    update((before) => withExample(before, EXAMPLES[(target as HTMLSelectElement).value]));
    onLoaded();
  };
  const choose = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    if (input.files?.length) take([...input.files], onLoaded);
    // So that the same file can be opened again once it is mended.
    input.value = "";
  };
  return (
    <div class="source">
      {field(
        "example",
        "Example",
        <select id="draft-example" value={exampleOf(draft) ?? ""} onChange={pick}>
          <option value="" disabled>
            Pick an example…
          </option>
          {Object.keys(EXAMPLES).map((title) => (
            <option value={title}>{title}</option>
          ))}
        </select>,
      )}
      <label class="button">
        Open a file
        <input class="unseen" type="file" multiple onChange={choose} />
      </label>
      {desk.value.earlier.length > 0 && earlierWork(onLoaded)}
    </div>
  );
}

function take(files: readonly File[], onLoaded: () => void): void {
  void open(files).then((isTaken) => isTaken && onLoaded());
}

function earlierWork(onLoaded: () => void): VNode {
  const { earlier } = desk.value;
  const pick = ({ target }: Event): void => {
    const menu = target as HTMLSelectElement;
    update((before) => loaded(before, earlier[Number(menu.value)].draft));
    menu.value = "";
    onLoaded();
  };
  return field(
    "earlier",
    "Your earlier work",
    <select id="draft-earlier" value="" onChange={pick}>
      <option value="" disabled>
        Go back to {earlier[0].draft.name}
        {earlier.length > 1 ? " or another…" : "…"}
      </option>
      {earlier.map(({ draft: { name }, time }, k) => (
        <option value={k}>
          {name}, as at {new Date(time).toLocaleTimeString()}
        </option>
      ))}
    </select>,
  );
}

/** Stands in place of the editor. */
export function attachedFile({ name, size }: Attached, close: () => void, label = "Model"): VNode {
  return (
    <div class="attached">
      <strong>
        {label}: {name}
      </strong>
      <span>{number(size)} bytes. A large model is read without being shown.</span>
      <button type="button" class="button" onClick={close}>
        Close the file
      </button>
    </div>
  );
}

/** Takes a file dropped anywhere on the page. The result is true while one hovers. */
export function useFileDrop(onLoaded: () => void): Ref<boolean> {
  const hovering = ref(false);
  const listeners = new AbortController();
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    hovering.value = event.type === "dragover";
    const files = [...event.dataTransfer.files];
    if (event.type === "drop" && files.length > 0) take(files, onLoaded);
  };
  onMounted(() => {
    for (const type of ["dragover", "dragleave", "drop"] as const)
      addEventListener(type, onDrag, { signal: listeners.signal });
  });
  onBeforeUnmount(() => listeners.abort());
  return hovering;
}
