import { InputError, type Model, type Sense } from "@lpsens/core";
import { removeHelperColumns } from "./build/helper-columns";
import type { IntegerHandling } from "./build/model-builder";
import { withOriginalSense } from "./build/negated-objective";
import { checkFormat, formatOfText, type ModelFormat } from "./detect";
import { parseJson } from "./json/parse";
import { readObject } from "./json/read";
import { readLp } from "./lp/read";
import { readMps } from "./mps/read";
import { readSbml } from "./sbml/read";
import { decodeText, isFileContents } from "./text/decode";
import { needingContents } from "./text/file-name";
import { columnCountWarnings } from "./tools/column-count";
import { droppedMaximumWarnings, negatedMaximumWarnings } from "./tools/lost-sense";
import { missingNamesWarnings } from "./tools/missing-names";
import { refuseOtherText } from "./tools/other-formats";
import { rangeColumnWarnings } from "./tools/range-columns";
import { writerOf } from "./tools/writer";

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
      ? readText(textOf(input), handling, { format, sense })
      : readObject(input, handling),
  );
  return sense ? { ...model, sense } : model;
}

function textOf(input: Uint8Array | ArrayBuffer | string): string {
  // A binary .nl file is no text, but its first line is.
  if (typeof input !== "string") {
    const bytes = input instanceof ArrayBuffer ? new Uint8Array(input) : input;
    refuseOtherText(Array.from(bytes.slice(0, 200), (byte) => String.fromCharCode(byte)).join(""));
  }
  const text = decodeText(input);
  refuseOtherText(text);
  return text;
}

function readText(text: string, integers: IntegerHandling, options: ReadOptions): Model {
  const { format = formatOfText(text), sense } = options;
  if (format === "json") return readObject(parseJson(text), integers);
  if (format === "sbml") return readSbml(text, integers);
  const written = format === "lp" ? readLp(text, integers) : readMps(text, integers);
  const model = withOriginalSense(removeHelperColumns(written));
  const warnings = [
    ...columnCountWarnings(written, text, format),
    ...(model.warnings ?? []),
    ...negatedMaximumWarnings(text),
    ...(sense ? [] : droppedMaximumWarnings(model, text)),
    ...rangeColumnWarnings(model),
    ...missingNamesWarnings(model, writerOf(text)),
  ];
  return { ...model, warnings };
}
