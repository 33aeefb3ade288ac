import { InputError, type Model, type ParameterSource } from "@lpsens/core";
import { buildParameters } from "@lpsens/core/internal";
import { readModel } from "@lpsens/formats";
import type { Settings } from "../args/settings";
import { Refusal } from "../errors";

/** The option `parameters`, with each file checked against the model so that a fault names it. */
export function parametersOf(model: Model, settings: Settings): ParameterSource[] | undefined {
  const { sense } = settings;
  // A second export is read as the first was.
  const reading = model.integers?.length
    ? ({ sense, integers: "keep" } as const)
    : { sense, relax: true };
  const sources = settings.parameters.flatMap(({ file, name, rules, bytes }) => {
    try {
      const own: readonly ParameterSource[] = rules ?? [
        { parameter: name as string, model: readModel(bytes as Uint8Array, reading) },
      ];
      buildParameters(model, own);
      return own;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const isWhole = !rules && error.place.path === "parameters[0]";
      throw new Refusal(`${file}: ${isWhole ? error.reason : error.message}`);
    }
  });
  return sources.length > 0 ? sources : undefined;
}
