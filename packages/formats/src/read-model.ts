import type { Model } from "@lpsens/core";
import { removeHelperColumns } from "./build/helper-columns";
import { withOriginalSense } from "./build/negated-objective";
import { withStandInWarnings } from "./build/stand-ins";
import { checkFormat, formatOfText, type ModelFormat } from "./detect";
import { parseJson } from "./json/parse";
import { readObject } from "./json/read";
import { readLp } from "./lp/read";
import { readMps } from "./mps/read";
import { decodeText, isFileContents } from "./text/decode";

export interface ReadOptions {
  /** Read integer variables as continuous ones. Without this they are refused. */
  readonly relax?: boolean;
  /** By default the format is detected from the content. */
  readonly format?: ModelFormat;
}

/**
 * Reads a model from the contents of an MPS, LP or JSON file (gzipped or not), or from an object:
 * the dense or sparse JSON model, or a model of javascript-lp-solver, YALPS or glpk.js.
 * What the reader had to decide is listed in the model's `warnings`.
 *
 * @throws InputError with the cause and the place of the first fault.
 */
export function readModel(
  input: Uint8Array | ArrayBuffer | string | object,
  { relax = false, format }: ReadOptions = {},
): Model {
  if (format !== undefined) checkFormat(format);
  if (!isFileContents(input)) return readObject(input, relax);
  const text = decodeText(input);
  const chosen = format ?? formatOfText(text);
  if (chosen === "json") return readObject(parseJson(text), relax);
  const model = chosen === "lp" ? readLp(text, relax) : readMps(text, relax);
  return withStandInWarnings(withOriginalSense(removeHelperColumns(model)));
}
