import type { Method } from "@lpsens/core";
import type { CommandName } from "@lpsens/core/commands";
import { VIEWS } from "@lpsens/report/internal";

/** The commands that the playground offers, by the keys that links hold. `measure` is `analyze`. */
export const REPORTS = {
  explain: "Explain",
  decisions: "Decisions",
  prices: "Prices",
  drivers: "Drivers",
  range: "Worst case",
  protect: "Protect",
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
  method: "auto" as Method,
  backend: "auto" as keyof typeof BACKENDS,
  A: true,
  b: true,
  c: true,
  bounds: "pattern" as keyof typeof BOUNDS,
  certain: "",
  certainIntegers: false,
  /** Otherwise integer variables keep their best whole values. */
  relax: false,
  keep: "",
  level: "",
  within: "",
  by: "column" as keyof typeof TOTALS,
  /** Of the measure's curve. */
  levels: "",
  timeLimit: "60",
};

export type Draft = typeof BLANK & {
  /** A file that the editor does not hold. It stands in place of `text`. */
  file?: File;
};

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
  return Object.fromEntries(entries) as Draft;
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
