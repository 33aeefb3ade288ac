import { InputError, type Model } from "@lpsens/core";
import type { Command, Uncertainty } from "@lpsens/core/commands";
import { readBasis, readPlan } from "@lpsens/formats";
import { USUAL_PRICES } from "@lpsens/report/internal";
import { ABOUT, takes } from "../args/commands";
import type { Input } from "../args/settings";
import { Refusal } from "../errors";
import type { Job } from "./job";
import { keptNames } from "./kept-names";
import { holdsRatios } from "./model-text";
import { parametersOf, scenariosOf } from "./parameters";
import { linesWanted } from "./success";
import { writtenNames } from "./written-names";

/** The options of core that a command line stands for, other than its backends. */
export function optionsOf(
  model: Model,
  job: Job,
  command: Command,
  uncertainty: Uncertainty,
): { readonly top?: number } {
  const { settings } = job;
  const { levels, style, html, by, select, nameFiles } = settings;
  const { usualTop, hasSeveralBackends } = ABOUT[settings.command];
  const options = {
    // Text needs only the intervals that it shows.
    ...(style === "text" && !html && { intervals: linesWanted(settings) ?? USUAL_PRICES }),
    ...settings.options,
    ...errorsOf(command, uncertainty),
    basis: parsed(settings.inputs.basis, (bytes) => readBasis(bytes, model)),
    keep: keptNames(model, settings),
    plan: parsed(settings.inputs.plan, readPlan)?.map(({ place, ...entry }) => ({
      ...entry,
      place: { file: settings.inputs.plan?.file, ...place },
    })),
    parameters: parametersOf(model, settings),
    scenarios: scenariosOf(model, settings),
    select:
      select.length > 0
        ? writtenNames("--select", select, nameFiles, model).map(({ name }) => name)
        : undefined,
    alpha: levels.length > 1 ? levels : levels[0],
    by,
    top: settings.top ?? usualTop?.[style],
    ...(takes(settings.command, "output") && { decimalsOnly: !holdsRatios(job) }),
    // Work that the output would not show is left out.
    trial: (style === "text" || Boolean(html)) && uncertainty.trial,
    lowerLevels: Boolean(html),
    ...(style === "list-held" && { samples: 1 }),
    ...(hasSeveralBackends && { heldCertain: false }),
  };
  return options;
}

/** A fault gets the name of its file, since its place is not in the model. */
export function parsed<Value>(
  input: Input | undefined,
  parse: (bytes: Uint8Array) => Value,
): Value | undefined {
  try {
    return input?.bytes && parse(input.bytes);
  } catch (error) {
    throw error instanceof InputError ? new Refusal(`${input?.file}: ${error.message}`) : error;
  }
}

function errorsOf({ pattern, hasUsualLevel }: Command, uncertainty: Uncertainty): object {
  // With no uncertain data, --bounds asks for the figures of the bounds too, and --certain
  // says what may not change.
  if (!pattern) return { bounds: uncertainty.spec.bounds, certain: uncertainty.spec.certain };
  return hasUsualLevel ? uncertainty.spec : { pattern: uncertainty.pattern };
}
