import { InputError, type Model, type ParameterSource, type ScenarioSource } from "@lpsens/core";
import { buildParameters } from "@lpsens/core/internal";
import { readModel } from "@lpsens/formats";
import { withExports } from "@lpsens/formats/internal";
import { readFileSync } from "node:fs";
import type { Settings } from "../args/settings";
import { asRefusal, Refusal } from "../errors";

/** The option `parameters`, with each file checked against the model so that a fault names it. */
export function parametersOf(model: Model, settings: Settings): ParameterSource[] | undefined {
  const sources = settings.parameters.flatMap(({ file, name, typed, rules, bytes }) => {
    try {
      const own: readonly ParameterSource[] = rules ?? [
        { parameter: name as string, model: readExport(bytes as Uint8Array, model, settings) },
      ];
      buildParameters(model, own);
      return own;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const isWhole = typed ?? (!rules && error.place.path === "parameters[0]");
      throw new Refusal(`${file}: ${isWhole ? error.reason : error.message}`);
    }
  });
  return sources.length > 0 ? sources : undefined;
}

/** The option `scenarios`. Its places name their files. */
export function scenariosOf(model: Model, settings: Settings): ScenarioSource[] | undefined {
  const { scenarios, streams } = settings.readScenarios ?? {};
  return (
    scenarios &&
    withExports(scenarios, (file) => {
      try {
        return readExport(streams?.get(file) ?? readFileSync(file), model, settings);
      } catch (error) {
        throw asRefusal(error, (cause) => `${file}: ${cause}`);
      }
    })
  );
}

/** A second export is read as the first was. */
export function readExport(bytes: Uint8Array, first: Model, { sense }: Settings): Model {
  return readModel(
    bytes,
    first.integers?.length ? { sense, integers: "keep" } : { sense, relax: true },
  );
}
