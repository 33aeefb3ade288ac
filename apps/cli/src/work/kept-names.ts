import { InputError, type Model } from "@lpsens/core";
import { namedColumns, quote } from "@lpsens/core/internal";
import type { Settings } from "../args/settings";
import { Refusal } from "../errors";
import { writtenNames } from "./written-names";

/** The option `keep`, checked here so that a fault names the flag, or the file and its line. */
export function keptNames(model: Model, { keep, nameFiles }: Settings): string[] | undefined {
  if (keep.length === 0) return undefined;
  const written = writtenNames("--keep", keep, nameFiles, model);
  const names = written.map(({ name }) => name);
  try {
    namedColumns(model, names, "keep");
    return names;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { place = "--keep" } =
      written.find(({ name }) =>
        error.reason.includes(`matches ${quote(name.replace(/^col(umn)?:/, ""))}`),
      ) ?? {};
    throw new Refusal(`${place}: ${error.reason}`);
  }
}
