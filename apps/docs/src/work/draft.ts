import type { Method } from "@lpsens/core";
import type { CommandName } from "@lpsens/core/commands";
import { VIEWS } from "@lpsens/report/internal";

/** The commands that the playground offers, by the keys that links hold. `measure` is `analyze`. */
export const REPORTS = {
  explain: "Explain",
  decisions: "Decisions",
  prices: "Prices",
  drivers: "Drivers",
  sweep: "Sweep",
  diff: "Diff",
  range: "Worst case",
  hedge: "Hedge",
  protect: "Protect",
  repair: "Repair",
  measure: "The paper's measure",
};

export const BACKENDS = {
  auto: "Automatic: fractions only if needed",
  highs: "highs: HiGHS alone, the fastest",
  exact: "exact: fractions, with no rounding",
  glpk: "glpk: GLPK, for a second opinion",
  jslp: "jslp: plain JavaScript, for small models",
};
export type BackendName = Exclude<keyof typeof BACKENDS, "auto">;

export const METHODS: Record<Method, string> = {
  auto: "Automatic: the true rate",
  nondegenerate: "A formula, if the optimum has no ties",
  basis: "An estimate, from one optimal basis",
  bases: "A bound, from every optimal basis",
  tractable: "A quick bound, if the prices are unique",
  signs: "The true rate, by trying every direction",
};

/** One choice serves every report. */
export const PATTERNS = {
  usual: "The model's own, or else measured",
  measured: "Measured: a share of all but the ±1",
  relative: "Relative: a share of every number",
  absolute: "Absolute: the same amount for all",
  rules: "By my rules",
  parameters: "By my parameters",
  scenarios: "By my scenarios",
  /** Only older links have it. */
  paper: "The model's own, or else relative",
};

export const TOTALS = {
  column: "Each variable",
  family: "The total of each family",
};

export const BOUNDS = {
  pattern: "Uncertain if the pattern says so",
  uncertain: "Uncertain",
  certain: "Certain",
};

/**
 * A model and its settings, as they stand in the form. Links and saved sessions hold these, and
 * get the value here for a key that they lack. So a new key starts at what its absence meant.
 */
export const BLANK = {
  name: "model",
  text: "",
  report: "measure" as keyof typeof REPORTS,
  pattern: "usual" as keyof typeof PATTERNS,
  rules: "row,column,radius\n*,RHS,5%\n",
  parameters: "",
  scenarios: "",
  /** The second model of `diff`. */
  newName: "new model",
  newText: "",
  method: "auto" as Method,
  backend: "auto" as keyof typeof BACKENDS,
  A: true,
  b: true,
  c: true,
  bounds: "pattern" as keyof typeof BOUNDS,
  certain: "",
  certainIntegers: false,
  /** Otherwise integer variables stay whole. */
  relax: false,
  keep: "",
  level: "",
  within: "",
  by: "column" as keyof typeof TOTALS,
  risk: "",
  vary: "",
  /** The decisions that `sweep` draws. */
  select: "",
  /** The options `select` and `certain` of `repair`. */
  mayGive: "",
  mayNotGive: "",
  /** Of the measure's curve. */
  levels: "",
  timeLimit: "60",
};

/** A file that no editor holds. `held-files.ts` has its contents. */
export interface Attached {
  readonly id: string;
  readonly name: string;
  readonly size: number;
}

export type Draft = typeof BLANK & {
  /** These two stand in place of `text` and `newText`. */
  file?: Attached;
  newFile?: Attached;
  /** The models that the table of scenarios names. */
  exports?: readonly Attached[];
};

/** The keys of a draft's two models. */
export const MODELS = {
  model: { name: "name", text: "text", file: "file" },
  newModel: { name: "newName", text: "newText", file: "newFile" },
} as const;

/** The texts that have an editor. */
export type Edited = keyof typeof MODELS | "rules" | "parameters" | "scenarios";

const CHOICES: Record<string, object> = {
  report: REPORTS,
  pattern: PATTERNS,
  method: METHODS,
  backend: BACKENDS,
  bounds: BOUNDS,
  by: TOTALS,
};

/** A draft from stored JSON. What is missing gets its default; a wrong value throws. */
export function parseDraft(json: string): Draft {
  const stored = JSON.parse(json) as Record<string, unknown>;
  // Only drafts from before one pattern served all reports lack `keep`.
  if (stored.keep === undefined) stored.pattern = patternMeant(stored);
  const entries = Object.entries(BLANK).map(([key, blank]) => {
    const value = stored[key] ?? blank;
    const isChoice = !CHOICES[key] || Object.hasOwn(CHOICES[key], String(value));
    if (typeof value !== typeof blank || !isChoice) throw new Error(`bad value for ${key}`);
    return [key, value];
  });
  const { file, newFile, exports } = stored as Partial<Draft>;
  const draft = { ...Object.fromEntries(entries), file, newFile, exports } as Draft;
  if (!attachedTo(draft).every(isAttached)) throw new Error("bad value for a file");
  return draft;
}

function isAttached({ id, name, size }: Attached): boolean {
  return typeof id === "string" && typeof name === "string" && typeof size === "number";
}

/** Whether a cell of the table is the file's name, or a path to it. */
export function namesFile(table: string, name: string): boolean {
  const isCell = (cell: string): boolean => cell.trim() === name;
  return table.includes(`${name}"`) || table.split(/[,;\t\n/\\]/).some(isCell);
}

/** The files that belong to a draft. An export does for as long as the table names it. */
export function attachedTo({ file, newFile, exports = [], scenarios }: Draft): Attached[] {
  const named = exports.filter(({ name }) => namesFile(scenarios, name));
  return [file, newFile, ...named].filter((each) => each !== undefined);
}

function patternMeant(stored: Record<string, unknown>): unknown {
  const { report = "measure", pattern = "default", parameters = "" } = stored;
  if (report === "drivers" && String(parameters).trim() !== "") return "parameters";
  if (pattern !== "default") return pattern;
  return report === "measure" ? "paper" : "usual";
}

/** What the form is for: one of the playground's reports, or a comparison of all backends. */
export type Purpose = Draft["report"] | "compare";

export const commandOf = (purpose: Purpose): CommandName =>
  purpose === "measure" ? "analyze" : purpose;

export const hasErrors = (purpose: Purpose): boolean => VIEWS[commandOf(purpose)].hasErrors;

/** The paper's measure is a rate, so it has no level. It is not defined for parameters. */
export const isRate = (purpose: Purpose): boolean => purpose === "measure" || purpose === "compare";

export const takesScenarios = (purpose: Purpose): boolean =>
  ["explain", "range", "hedge"].includes(purpose);

/** What a report takes as uncertain. One that cannot use scenarios falls back on their parameters. */
export function errorsIn(
  purpose: Purpose,
  { pattern, parameters }: Draft,
): "none" | "radii" | "parameters" | "scenarios" {
  if (!hasErrors(purpose)) return "none";
  if (isRate(purpose)) return "radii";
  if (pattern !== "scenarios") return pattern === "parameters" ? pattern : "radii";
  if (takesScenarios(purpose)) return "scenarios";
  return parameters.trim() === "" ? "radii" : "parameters";
}
