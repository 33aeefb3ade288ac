import { MODELS, namesFile, takesScenarios, type Attached, type Draft } from "../work/draft";
import type { Role, Sorted } from "../work/sort-files";
import { changed, isOwn, sparing, withoutExample, type Desk } from "./desk";

/** What became of one file. */
export interface Note {
  readonly text: string;
  readonly isRefusal?: boolean;
}

interface Usable {
  readonly file: File;
  readonly role: Role;
  readonly text?: string;
}

/** What some models that came together are for. */
interface Cast {
  readonly model?: Usable;
  readonly newModel?: Usable;
  readonly exports?: readonly Usable[];
  /** Whether a table that names the exports has yet to be written. */
  readonly needsTable?: boolean;
}

const TAKEN_AS = {
  model: "the model",
  newModel: "the new model",
  exports: "a scenario",
  rules: "the rules",
  parameters: "the parameters",
  scenarios: "the table of scenarios",
  keep: "the decisions to keep",
};

/** Takes each file as what it is. Every one gets a note, whether it was taken or not. */
export function withFiles(
  desk: Desk,
  files: readonly File[],
  sorted: readonly Sorted[],
  attach: (file: File) => Attached,
): { desk: Desk; notes: Note[] } {
  const usable = sorted.flatMap((each, k) => ("role" in each ? { ...each, file: files[k] } : []));
  const first = (role: Role): Usable | undefined => usable.find((each) => each.role === role);
  const tables = {
    ...{ rules: first("rules"), parameters: first("parameters") },
    ...{ scenarios: first("scenarios"), keep: first("keep") },
  };
  const withTables = changed(desk, tableValues(desk, tables));
  const models = usable.filter(({ role }) => role === "model");
  const { needsTable, ...cast } = castOf(withTables, models, !!tables.scenarios);
  const after = changed(cast.model ? withoutExample(withTables) : withTables, {
    ...modelValues("model", cast.model, attach),
    ...modelValues("newModel", cast.newModel, attach),
    ...(cast.exports?.length && { exports: withExports(desk.draft, cast.exports, attach) }),
    ...(needsTable && { scenarios: tableOf(models), pattern: "scenarios" }),
  });
  const isUnused = (needsTable || tables.scenarios) && !takesScenarios(desk.draft.report);
  const report = cast.newModel ? "diff" : isUnused ? "explain" : desk.draft.report;

  const notes = files.map((file, k): Note => {
    const uses = Object.entries({ ...cast, ...tables })
      .filter(([, taken]) => [taken].flat().some((each) => each?.file === file))
      .map(([use]) => TAKEN_AS[use as keyof typeof TAKEN_AS]);
    if (file === cast.model?.file && cast.newModel) uses[0] = "the old model";
    if (uses.length > 0) return { text: `${file.name} is ${uses.join(" and ")}.` };
    const each = sorted[k];
    const why = "fault" in each ? each.fault : `another file is ${TAKEN_AS[each.role]}`;
    return { text: `${file.name} was not opened: ${why}.`, isRefusal: true };
  });
  return { desk: sparing(desk, changed(after, { report })), notes };
}

function tableValues(
  desk: Desk,
  { rules, parameters, scenarios, keep }: Partial<Record<Role, Usable>>,
): Partial<Draft> {
  // Scenarios give values to parameters, so the two go together.
  const staysWithScenarios = desk.draft.pattern === "scenarios" && isOwn(desk, "scenarios");
  const names = keep?.text?.split("\n").map((line) => line.trim());
  return {
    ...(rules && { rules: rules.text, pattern: "rules" }),
    ...(parameters && {
      parameters: parameters.text,
      pattern: staysWithScenarios ? "scenarios" : "parameters",
    }),
    ...(scenarios && { scenarios: scenarios.text, pattern: "scenarios" }),
    ...(names && { keep: names.filter((name) => /^[^#]/.test(name)).join(", ") }),
  };
}

/** The table says which are scenarios. Of the rest, two are old and new, and more are scenarios. */
function castOf(desk: Desk, models: readonly Usable[], cameWithTable: boolean): Cast {
  const { pattern, scenarios, report, name } = desk.draft;
  const hasModel = isOwn(desk, "text") || isOwn(desk, "file");
  const isNamed = ({ file }: Usable): boolean =>
    pattern === "scenarios" && namesFile(scenarios, file.name);
  // Exports are often named after the model that they vary, as in plan.lp and plan-dry.lp.
  const byName = models.toSorted((a, b) => a.file.name.length - b.file.name.length);
  const [exports, rest] = [byName.filter(isNamed), byName.filter((each) => !isNamed(each))];
  if (rest.length === 0)
    return { exports, model: exports.find(({ file }) => !hasModel || file.name === name) };
  if (exports.length > 0 || cameWithTable) return { exports, model: rest[0] };
  if (rest.length > 2) return { exports: rest, model: rest[0], needsTable: true };
  if (rest.length === 2) {
    const [model, newModel] = models.toSorted((a, b) => olderFirst(a.file, b.file));
    return { model, newModel };
  }
  return report === "diff" && hasModel ? { newModel: rest[0] } : { model: rest[0] };
}

/** In milliseconds. Files that were copied together have times that say nothing of their order. */
const TOGETHER = 60_000;

function olderFirst(a: File, b: File): number {
  const gap = a.lastModified - b.lastModified;
  if (Math.abs(gap) > TOGETHER) return gap;
  return stemOf(a.name).localeCompare(stemOf(b.name), "en", { numeric: true });
}

function modelValues(
  source: keyof typeof MODELS,
  taken: Usable | undefined,
  attach: (file: File) => Attached,
): Partial<Draft> {
  if (!taken) return {};
  const keys = MODELS[source];
  const file = taken.text === undefined ? attach(taken.file) : undefined;
  return { [keys.name]: taken.file.name, [keys.text]: taken.text ?? "", [keys.file]: file };
}

function withExports(
  { exports = [] }: Draft,
  taken: readonly Usable[],
  attach: (file: File) => Attached,
): Attached[] {
  const staying = exports.filter(({ name }) => taken.every(({ file }) => file.name !== name));
  return [...staying, ...taken.map(({ file }) => attach(file))];
}

function tableOf(exports: readonly Usable[]): string {
  const cell = (text: string): string =>
    /[",;#]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  const lines = exports.map(({ file: { name } }) => `${cell(stemOf(name))},${cell(name)}\n`);
  return `scenario,model\n${lines.join("")}`;
}

export const stemOf = (fileName: string): string => fileName.replace(/(\.\w+)?(\.gz)?$/, "");
