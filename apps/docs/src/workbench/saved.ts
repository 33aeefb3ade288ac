// A desk in a tab's storage. The draft has a key of its own, since it is written at every keystroke.
import { parseDraft } from "../work/draft";
import type { Desk } from "./desk";

const KEYS = { draft: "lpsens-draft-v1", earlier: "lpsens-earlier-v1" };

type Store = Pick<Storage, "getItem" | "setItem" | "removeItem">;

/** The storage may be full or forbidden, and what it holds may be damaged. */
function attempt<R>(work: () => R): R | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export function restore(storage: () => Store): Partial<Desk> {
  const draft = attempt(() => {
    const json = storage().getItem(KEYS.draft) ?? "";
    return { draft: parseDraft(json), given: [...((JSON.parse(json) as Desk).given ?? [])] };
  });
  const earlier = attempt(() =>
    (JSON.parse(storage().getItem(KEYS.earlier) ?? "") as Desk["earlier"]).map((each) => ({
      ...each,
      draft: parseDraft(JSON.stringify(each.draft)),
    })),
  );
  return { ...draft, earlier: earlier ?? [] };
}

/**
 * Whether the draft is saved. If it is not, neither is an older one that could pass for it.
 * Earlier drafts get the room that is left.
 */
export function save(storage: () => Store, desk: Desk, before?: Desk): boolean {
  const write = (key: string, value: unknown): boolean =>
    attempt(() => (storage().setItem(key, JSON.stringify(value)), true)) ?? false;
  const draft = { ...desk.draft, given: desk.given };
  if (desk.earlier === before?.earlier && write(KEYS.draft, draft)) return true;
  for (const key of Object.values(KEYS)) attempt(() => storage().removeItem(key));
  const isSaved = write(KEYS.draft, draft);
  for (let count = desk.earlier.length; count > 0; count--)
    if (write(KEYS.earlier, desk.earlier.slice(0, count))) break;
  return isSaved;
}
