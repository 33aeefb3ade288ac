import { shallowReactive, shallowRef } from "vue";
import { DAIRY } from "../examples/examples";
import type { Draft } from "../work/draft";
import { Runner } from "../work/runner";
import { changed, NEW_DESK, withExample, type Desk } from "./desk";
import { attach, forgetOldFiles } from "./held-files";
import { withFiles, type Note } from "./place-files";
import { restore, save } from "./saved";

const storage = (): Storage => sessionStorage;

/** The user's work. It follows them from page to page, and outlives a reload of the tab. */
export const desk = shallowRef<Desk>({ ...withExample(NEW_DESK, DAIRY), ...restore(storage) });
/** The desk's draft, key by key. */
export const draft: Readonly<Draft> = shallowReactive({ ...desk.value.draft });
/** What became of the files that were opened last. */
export const notes = shallowRef<readonly Note[]>([]);
export const isSaved = shallowRef(true);

forgetOldFiles([desk.value, ...desk.value.earlier].map((each) => each.draft));
addEventListener("beforeunload", (event) => isSaved.value || event.preventDefault());

export function update(change: (before: Desk) => Desk): void {
  const before = desk.value;
  desk.value = change(before);
  Object.assign(draft, desk.value.draft);
  notes.value = [];
  isSaved.value = save(storage, desk.value, before);
}

export function set(changes: Partial<Draft>): void {
  update((before) => changed(before, changes));
}

let opening = Promise.resolve(false);

/** Whether any file was taken. Files wait for those that came before them, however large. */
export function open(files: readonly File[]): Promise<boolean> {
  return (opening = opening.then(() => take(files)));
}

async function take(files: readonly File[]): Promise<boolean> {
  notes.value = [{ text: `Reading ${files.map(({ name }) => name).join(", ")}…` }];
  const runner = new Runner();
  const ending = await runner.run("sort", files);
  runner.cancel();
  const fault = "the reader could not be downloaded, or ran out of memory";
  const sorted = ending && "result" in ending ? ending.result : files.map(() => ({ fault }));
  const placed = withFiles(desk.value, files, sorted, attach);
  update(() => placed.desk);
  // The result's heading tells as much of a lone model.
  const isPlain = files.length === 1 && "role" in sorted[0] && draft.name === files[0].name;
  notes.value = isPlain ? [] : placed.notes;
  return placed.notes.some(({ isRefusal }) => !isRefusal);
}
