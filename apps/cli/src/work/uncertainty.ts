import { InputError, type Model } from "@lpsens/core";
import { chooseUncertainty, type Command, type Uncertainty } from "@lpsens/core/commands";
import { quote } from "@lpsens/core/internal";
import type { Settings } from "../args/settings";
import { Refusal } from "../errors";
import { writtenNames } from "./written-names";

export function uncertaintyOf(
  model: Model,
  settings: Settings,
  usual: Command["pattern"],
): Uncertainty {
  const { uncertainty, patternFile, nameFiles } = settings;
  const certain = writtenNames("--certain", uncertainty.certain ?? [], nameFiles, model);
  const spec = { ...uncertainty, certain: certain.map(({ name }) => name) };
  try {
    return chooseUncertainty(model, spec, usual);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The place is not in the model, so say what it is in.
    if (error.place.path === "certain") {
      const isMeant = (name: string): boolean =>
        error.reason.includes(`matches ${quote(name.replace(/^(row|col|column|bound):/, ""))}`);
      const { place = "--certain" } = certain.find(({ name }) => isMeant(name)) ?? {};
      throw new Refusal(`${place}: ${error.reason}`);
    }
    throw patternFile === undefined ? error : new Refusal(`${patternFile}: ${error.message}`);
  }
}
