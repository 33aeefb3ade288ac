// Every change to the user's work is one of these functions, so that none can lose any of it.
import { BLANK, errorsIn, MODELS, type Draft, type Edited } from "../work/draft";

type Key = keyof Draft;

export interface Desk {
  readonly draft: Draft;
  /** The keys whose values came with an example, and are not the user's. */
  readonly given: readonly Key[];
  /** Drafts that something else took the place of, the latest first. */
  readonly earlier: readonly { readonly draft: Draft; readonly time: number }[];
}

const EMPTY: Draft = { ...BLANK, file: undefined, newFile: undefined, exports: undefined };
const MOST_EARLIER = 12;
/** These say how to look at the work, and are no part of it. */
const VIEWING: readonly Key[] = ["report", "backend"];

const keysOf = (values: Partial<Draft>): Key[] => Object.keys(values) as Key[];

export const NEW_DESK: Desk = { draft: EMPTY, given: [], earlier: [] };

export function isOwn({ draft, given }: Desk, key: Key): boolean {
  return draft[key] !== EMPTY[key] && !given.includes(key) && !VIEWING.includes(key);
}

/** What a size of 1 stands for: all of a number, one unit, or the changes that a table states. */
function unitOf(draft: Draft): string {
  if (errorsIn("drivers", draft) === "parameters") return "parameters";
  return draft.pattern === "rules" || draft.pattern === "absolute" ? draft.pattern : "share";
}

/** The user sets some values. */
export function changed(desk: Desk, changes: Partial<Draft>): Desk {
  const draft = { ...desk.draft, ...changes };
  // A size of 5 beside parameters would be 500% without them.
  if (unitOf(draft) !== unitOf(desk.draft)) draft.level = changes.level ?? "";
  // Whoever writes the table that the pattern names means to use it.
  const taken = [...keysOf(changes), ...(draft.pattern in changes ? ["pattern"] : [])];
  return { ...desk, draft, given: desk.given.filter((key) => !taken.includes(key)) };
}

/** `after`, with the draft of `before` among the earlier ones if some of its work would be gone. */
export function sparing(before: Desk, after: Desk): Desk {
  const { draft } = before;
  const isGone = (key: Key): boolean => isOwn(before, key) && after.draft[key] !== draft[key];
  if (!keysOf(EMPTY).some(isGone)) return after;
  const others = after.earlier.filter((each) => !isSame(each.draft, draft));
  return { ...after, earlier: [{ draft, time: Date.now() }, ...others].slice(0, MOST_EARLIER) };
}

function isSame(a: Draft, b: Draft): boolean {
  return keysOf(EMPTY).every((key) => VIEWING.includes(key) || a[key] === b[key]);
}

/** Starts afresh from a link's draft or an earlier one. */
export function loaded(desk: Desk, other: Draft): Desk {
  const earlier = desk.earlier.filter(({ draft }) => draft !== other);
  return sparing(desk, { draft: { ...EMPTY, ...other }, given: [], earlier });
}

/** The reports that need something besides a model. */
const DEMANDING: readonly Draft["report"][] = ["sweep", "diff", "hedge", "repair"];

/** The backend stays, and so does the report unless the example has its own. */
export function withExample(desk: Desk, example: Partial<Draft>): Desk {
  const { backend, report } = desk.draft;
  const viewing = { backend, report: DEMANDING.includes(report) ? "explain" : report };
  const given = keysOf(example).filter((key) => !VIEWING.includes(key));
  return { ...loaded(desk, { ...EMPTY, ...viewing, ...example }), given };
}

/** Takes away what an example brought, since that does not fit another model. */
export function withoutExample(desk: Desk): Desk {
  const blanks: Partial<Draft> = Object.fromEntries(desk.given.map((key) => [key, EMPTY[key]]));
  // The user's parameters outlast the example's scenarios, and stay in use.
  const isInUse = desk.draft.pattern === "scenarios" && isOwn(desk, "parameters");
  return changed(desk, isInUse && blanks.pattern ? { ...blanks, pattern: "parameters" } : blanks);
}

const EDITED = "edited ";

/** @param isWhole Whether nothing is left of the text that was there. */
export function typed(desk: Desk, source: Edited, text: string, isWhole: boolean): Desk {
  if (source !== "model" && source !== "newModel") {
    const after = changed(desk, { [source]: text });
    return isWhole ? sparing(desk, after) : after;
  }
  const keys = MODELS[source];
  const [name, unnamed] = [desk.draft[keys.name], BLANK[keys.name]];
  if (isWhole) {
    const cleared = source === "model" ? withoutExample(desk) : desk;
    const values = { [keys.text]: text, [keys.name]: unnamed, [keys.file]: undefined };
    return sparing(desk, changed(cleared, values));
  }
  const isFileName = name !== unnamed && !name.startsWith(EDITED);
  return changed(desk, { [keys.text]: text, [keys.name]: isFileName ? EDITED + name : name });
}

export function swapped(desk: Desk): Desk {
  const { name, text, file, newName, newText, newFile } = desk.draft;
  const draft = {
    ...desk.draft,
    ...{ name: newName === BLANK.newName ? BLANK.name : newName, text: newText, file: newFile },
    ...{ newName: name === BLANK.name ? BLANK.newName : name, newText: text, newFile: file },
  };
  const areBothGiven = desk.given.includes("text") && desk.given.includes("newText");
  return areBothGiven ? { ...desk, draft } : changed({ ...desk, given: [] }, draft);
}
