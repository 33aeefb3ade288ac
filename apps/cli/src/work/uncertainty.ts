import { buildPattern, describePattern, InputError } from "@lpsens/core";
import type { Model, Pattern, PatternKind, PatternSpec } from "@lpsens/core";
import type { Settings } from "../args/settings";
import { Refusal } from "../errors";
import { splitNames } from "./certain-option";

/** The uncertainty that the flags give one model. */
export interface Uncertainty {
  readonly spec: PatternSpec;
  readonly pattern: Pattern;
  readonly words: { readonly uncertainty: string; readonly scale: PatternKind };
}

export function uncertaintyOf(model: Model, { uncertainty, patternFile }: Settings): Uncertainty {
  const spec = { ...uncertainty, certain: splitNames(uncertainty.certain ?? [], model) };
  const base = spec.base ?? model.uncertainty ?? "relative";
  const scale = typeof base === "string" && !spec.rules ? base : "explicit";
  try {
    const pattern = buildPattern(model, spec);
    return { spec, pattern, words: { uncertainty: describePattern(spec, model), scale } };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The place is not in the model, so say what it is in.
    if (error.place.path === "certain") throw new Refusal(`--certain: ${error.reason}`);
    throw patternFile === undefined ? error : new Refusal(`${patternFile}: ${error.message}`);
  }
}
