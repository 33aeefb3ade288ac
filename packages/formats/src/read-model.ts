import { InputError, type Model, type Sense } from "@lpsens/core";
import { removeHelperColumns } from "./build/helper-columns";
import type { IntegerHandling } from "./build/model-builder";
import { withOriginalSense } from "./build/negated-objective";
import { withStandInWarnings } from "./build/stand-ins";
import { checkFormat, formatOfText, type ModelFormat } from "./detect";
import { parseJson } from "./json/parse";
import { readObject } from "./json/read";
import { readLp } from "./lp/read";
import { readMps } from "./mps/read";
import { readSbml } from "./sbml/read";
import { decodeText, isFileContents } from "./text/decode";
import { needingContents } from "./text/file-name";

export interface ReadOptions {
  /** Read integer variables as continuous ones. Without this they are refused. */
  readonly relax?: boolean;
  /** `"keep"` accepts integer variables and lists them in the model's `integers`. It overrides `relax`. */
  readonly integers?: "keep";
  /** By default the format is detected from the content. */
  readonly format?: ModelFormat;
  /** Overrides the file's own, with the costs as they are written. GLPK's MPS states no sense. */
  readonly sense?: Sense;
}

/**
 * Reads a model from the contents of an MPS, LP, JSON or SBML file (gzipped or not), or from an object:
 * the dense or sparse JSON model, or a model of javascript-lp-solver, YALPS, glpk.js or COBRApy.
 * What the reader had to decide is listed in the model's `warnings`.
 *
 * @throws InputError with the cause and the place of the first fault.
 */
export function readModel(
  input: Uint8Array | ArrayBuffer | string | object,
  { relax = false, integers, format, sense }: ReadOptions = {},
): Model {
  if (format !== undefined) checkFormat(format);
  if (integers !== undefined && integers !== "keep") {
    throw new InputError('expected "keep"', { path: "integers" });
  }
  if (sense !== undefined && sense !== "min" && sense !== "max") {
    throw new InputError('expected "min" or "max"', { path: "sense" });
  }
  const handling = integers ?? (relax ? "relax" : "refuse");
  const model = needingContents("readModel", input, () =>
    isFileContents(input)
      ? readText(decodeText(input), handling, format)
      : readObject(input, handling),
  );
  return sense ? { ...model, sense } : model;
}

function readText(text: string, integers: IntegerHandling, format = formatOfText(text)): Model {
  if (format === "json") return readObject(parseJson(text), integers);
  if (format === "sbml") return readSbml(text, integers);
  const model = format === "lp" ? readLp(text, integers) : readMps(text, integers);
  return withStandInWarnings(withOriginalSense(removeHelperColumns(model)));
}
