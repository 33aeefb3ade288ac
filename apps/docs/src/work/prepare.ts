import { InputError } from "@lpsens/core";
import type { Model, ParameterRule, PatternSpec, ScenarioSource } from "@lpsens/core";
import { chooseUncertainty, type Uncertainty } from "@lpsens/core/commands";
import { buildParameters, keptColumns, quote } from "@lpsens/core/internal";
import { detectFormat, readModel, readParameters, readPattern } from "@lpsens/formats";
import type { ModelFormat, RuleOptions } from "@lpsens/formats";
import { readWrittenScenarios, splitNames, withExports } from "@lpsens/formats/internal";
import { BLANK, errorsIn, MODELS, type Attached, type Draft, type Edited } from "./draft";
import type { Handed } from "./messages";
import { badSetting, missing, Refusal, within } from "./refusal";
import { sizesOf, type Sizes } from "./sizes";

export interface Prepared extends Sizes {
  readonly model: Model;
  readonly newModel?: Model;
  /** That of the model's file, where a model is to be written. */
  readonly format?: ModelFormat;
  readonly uncertainty: Uncertainty;
  readonly parameters?: ParameterRule[];
  readonly scenarios?: ScenarioSource[];
  readonly keep?: string[];
}

/** Reads and checks all that the user gave, before any backend is loaded. */
export async function prepare(draft: Handed): Promise<Prepared> {
  const { report } = draft;
  const sizes = sizesOf(draft);
  const { model, contents } = await modelOf(draft, "model");
  const warnings = [...(model.warnings ?? [])];
  const onWarning = (message: string): void => void warnings.push(`in the rules, ${message}`);
  // A fault in a setting that this report neither shows nor uses must not stop it.
  const errors = errorsIn(report, draft);
  const uncertainty = await within("rules", draft.rules, () =>
    uncertaintyOf(model, errors === "radii" ? draft : BLANK, { onWarning }),
  );
  const mayHaveParameters = errors === "scenarios" || report === "sweep";
  const hasParameters = errors === "parameters" || (mayHaveParameters && draft.parameters.trim());
  const keep = report === "repair" ? undefined : namesIn(draft.keep, model);
  await within("settings", "", () => keptColumns(model, keep));
  return {
    ...{ ...sizes, uncertainty, keep },
    parameters: hasParameters ? await parametersOf(model, draft, { onWarning }) : undefined,
    scenarios: errors === "scenarios" ? await scenariosOf(draft) : undefined,
    newModel: report === "diff" ? (await modelOf(draft, "newModel")).model : undefined,
    format: report === "repair" ? detectFormat(contents) : undefined,
    model: { ...model, warnings },
  };
}

export function namesIn(typed: string, model: Model): string[] | undefined {
  return typed.trim() === "" ? undefined : splitNames([typed], model);
}

const WANTED = {
  model: "Type, paste or open a model.",
  newModel: "Open or paste a newer export of the model, or open the two files together.",
  parameters: "Type or open your parameters, or choose another pattern of errors.",
  scenarios: "Type or open a table of scenarios, or open three or more exports together.",
};

function need(source: keyof typeof WANTED, text: string): string {
  if (text.trim() === "") throw missing(source, WANTED[source]);
  return text;
}

function read(contents: string | ArrayBuffer, { relax }: Draft): Model {
  return readModel(contents, relax ? { relax } : { integers: "keep" });
}

async function modelOf(
  draft: Handed,
  source: keyof typeof MODELS,
): Promise<{ model: Model; contents: string | ArrayBuffer }> {
  const [file, text] = [draft[MODELS[source].file], draft[MODELS[source].text]];
  const contents = file ? await bytesOf(draft, file, source) : need(source, text);
  return { contents, model: await within(source, contents, () => read(contents, draft)) };
}

async function bytesOf(draft: Handed, file: Attached, source: Edited): Promise<ArrayBuffer> {
  const blob = draft.contents?.[file.id];
  if (!blob)
    throw missing(source, `This browser no longer has ${quote(file.name)}. Open it again.`);
  return blob.arrayBuffer().catch(() => {
    throw new Refusal({
      source,
      message: `${quote(file.name)} has changed or moved; open it again`,
    });
  });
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
function parametersOf(model: Model, draft: Draft, options: RuleOptions): Promise<ParameterRule[]> {
  return within("parameters", draft.parameters, () => {
    const rules = readParameters(need("parameters", draft.parameters), options);
    buildParameters(model, rules);
    return rules;
  });
}

async function scenariosOf(draft: Handed): Promise<ScenarioSource[]> {
  const table = need("scenarios", draft.scenarios);
  const written = await within("scenarios", table, () => readWrittenScenarios(table));
  const exports = new Map<string, ArrayBuffer>();
  for (const path of new Set(written.flatMap(({ model }) => model ?? []))) {
    // A browser tells a file's name, but not its folder.
    const name = path.replace(/.*[/\\]/, "");
    const twin = [...exports.keys()].find((other) => other.replace(/.*[/\\]/, "") === name);
    if (twin !== undefined) {
      const message = `${quote(twin)} and ${quote(path)} need file names of their own`;
      throw new Refusal({ source: "scenarios", message });
    }
    const file = draft.exports?.find((each) => each.name === name);
    if (!file) throw missing("scenarios", `The table names ${quote(path)}. Open that file too.`);
    exports.set(path, await bytesOf(draft, file, "scenarios"));
  }
  return withExports(written, (file) => {
    try {
      return read(exports.get(file) as ArrayBuffer, draft);
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(error.reason, { ...error.place, file })
        : error;
    }
  });
}
