import { InputError } from "@lpsens/core";
import type { Model, ParameterRule, PatternSpec } from "@lpsens/core";
import { chooseUncertainty, type Uncertainty } from "@lpsens/core/commands";
import { buildParameters, keptColumns, parseRadius } from "@lpsens/core/internal";
import { LIMITS, readModel, readParameters, readPattern, type RuleOptions } from "@lpsens/formats";
import { decodeText, splitNames } from "@lpsens/formats/internal";
import { BLANK, hasErrors, isRate, type Draft } from "./draft";
import type { Edited, Failure } from "./messages";

/** Bad input, with the part of the form that it is in. */
export class Refusal extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

export interface Prepared {
  readonly model: Model;
  readonly uncertainty: Uncertainty;
  readonly parameters?: ParameterRule[];
  readonly keep?: string[];
  readonly timeLimit: number;
  /** The sizes of error that were typed for this report. */
  readonly levels: string[];
  readonly within?: string;
}

/** Reads and checks all that the user gave, before any backend is loaded. */
export async function prepare(draft: Draft): Promise<Prepared> {
  const timeLimit = Number(draft.timeLimit);
  if (!(timeLimit > 0)) throw badSetting("The time limit must be a number of seconds above 0.");
  const levels = levelsOf(draft).filter(Boolean);
  levels.forEach((level) => checkShare(level, "a size of error"));
  const gap = (draft.report === "decisions" && draft.within.replaceAll(" ", "")) || undefined;
  if (gap) checkShare(gap, "a share of the optimum");
  const contents = draft.file ? await bytesOf(draft.file) : draft.text;
  const model = within("model", contents, () =>
    readModel(contents, draft.relax ? { relax: true } : { integers: "keep" }),
  );
  const warnings = [...(model.warnings ?? [])];
  const onWarning = (message: string): void => void warnings.push(`in the rules, ${message}`);
  const hasParameters =
    draft.pattern === "parameters" && hasErrors(draft.report) && !isRate(draft.report);
  // A fault in a setting that this report neither shows nor uses must not stop it.
  const errors = hasErrors(draft.report) && !hasParameters ? draft : BLANK;
  const uncertainty = within("rules", draft.rules, () =>
    uncertaintyOf(model, errors, { onWarning }),
  );
  return {
    ...{ uncertainty, timeLimit, levels, within: gap },
    parameters: hasParameters ? parametersOf(model, draft.parameters, { onWarning }) : undefined,
    keep: keptNames(model, draft.keep),
    model: { ...model, warnings },
  };
}

function levelsOf({ report, level, levels }: Draft): string[] {
  if (report === "measure") return levels.split(/[\s,;]+/);
  return hasErrors(report) ? [level.replaceAll(" ", "")] : [];
}

function keptNames(model: Model, typed: string): string[] | undefined {
  if (typed.trim() === "") return undefined;
  const names = splitNames([typed], model);
  try {
    keptColumns(model, names);
    return names;
  } catch (error) {
    throw error instanceof InputError ? badSetting(`Decisions to keep: ${error.reason}`) : error;
  }
}

function badSetting(message: string): Refusal {
  return new Refusal({ source: "settings", message });
}

function checkShare(typed: string, what: string): void {
  try {
    parseRadius(typed, {});
  } catch {
    throw badSetting(`“${typed}” is not ${what}. Write a number ≥ 0, such as 0.01 or 1%.`);
  }
}

async function bytesOf(file: File): Promise<ArrayBuffer> {
  const refuse = (message: string): never => {
    throw new Refusal({ source: "model", message });
  };
  if (file.size > LIMITS.bytes) refuse(`the file is over the limit of ${LIMITS.bytes >> 20} MiB`);
  return file.arrayBuffer().catch(() => refuse("the file has changed or moved; open it again"));
}

function uncertaintyOf(model: Model, draft: Draft, options: RuleOptions): Uncertainty {
  const { pattern } = draft;
  const usual = pattern === "paper" ? "relative" : "measured";
  const base = (["measured", "relative", "absolute"] as const).find((kind) => kind === pattern);
  const taken = pattern === "rules" ? undefined : (base ?? model.uncertainty ?? usual);
  const selection = {
    base,
    rules: pattern === "rules" ? readPattern(draft.rules, options) : undefined,
    ...uncertainParts(draft, taken !== "relative" && taken !== "absolute"),
    certain: draft.certain.trim() === "" ? [] : splitNames([draft.certain], model),
    certainIntegers: draft.certainIntegers,
  };
  return chooseUncertainty(model, selection, usual);
}

/** @param hasOwnBounds Whether the pattern may give radii to bounds without being asked. */
function uncertainParts(draft: Draft, hasOwnBounds: boolean): PatternSpec {
  const ticked = (["A", "b", "c"] as const).filter((part) => draft[part]);
  const bounds = draft.bounds === "uncertain";
  if (ticked.length === 3 && draft.bounds !== "certain") return { bounds };
  const withBounds = bounds || (draft.bounds === "pattern" && hasOwnBounds);
  if (withBounds) return { only: [...ticked, "bounds"] };
  if (ticked.length === 0) throw badSetting("Tick at least one kind of data as uncertain.");
  return { only: ticked };
}

/** They are matched to the model here, so that a fault is shown in their editor. */
function parametersOf(model: Model, csv: string, options: RuleOptions): ParameterRule[] {
  return within("parameters", csv, () => {
    const rules = readParameters(csv, options);
    buildParameters(model, rules);
    return rules;
  });
}

const LONGEST_EXCERPT = 160;

function within<R>(source: Edited, contents: string | ArrayBuffer, work: () => R): R {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { line, column = 1, path } = error.place;
    if (source === "rules" && path === "certain") throw badSetting(`Held certain: ${error.reason}`);
    const text = line === undefined ? undefined : lineOf(contents, line);
    throw new Refusal({
      source,
      message: error.message,
      line,
      excerpt: text && near(text, column),
    });
  }
}

function lineOf(contents: string | ArrayBuffer, line: number): string | undefined {
  try {
    return decodeText(contents).split("\n", line)[line - 1];
  } catch {
    // The fault is in the encoding itself, so there is no line to show.
    return undefined;
  }
}

function near(text: string, column: number): string {
  const start = column > LONGEST_EXCERPT ? column - LONGEST_EXCERPT / 2 : 0;
  const end = start + LONGEST_EXCERPT;
  return `${start > 0 ? "…" : ""}${text.slice(start, end)}${end < text.length ? "…" : ""}`;
}
