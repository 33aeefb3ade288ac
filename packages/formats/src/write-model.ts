import { InputError, type Model } from "@lpsens/core";
import type { ModelFormat } from "./detect";
import { writeJson } from "./json/write";
import { writeLp } from "./lp/write";
import { writeMps } from "./mps/write";
import { Warnings } from "./text/messages";
import { checkWritable } from "./write/prepare";

export interface WriteOptions {
  /** Told of whatever the format cannot hold: a name, a ratio such as 1/3, the model's radii. */
  readonly onWarning?: (message: string) => void;
  /**
   * In MPS and LP, write max f as min −f, for solvers that read no OBJSENSE, such as glpsol. They
   * then report the optimum with the opposite sign; `readModel` restores the maximisation.
   */
  readonly minimize?: boolean;
}

const WRITERS = { mps: writeMps, lp: writeLp, json: writeJson };

/** The text of a model as free MPS, CPLEX LP or sparse JSON, with every digit of every decimal. */
export function writeModel(model: Model, format: ModelFormat, options: WriteOptions = {}): string {
  if (format === "sbml" || !Object.hasOwn(WRITERS, format)) {
    throw new InputError('expected "mps", "lp" or "json"', { path: "format" });
  }
  checkWritable(model);
  const warnings = new Warnings();
  // Integers that an analysis has fixed are plain numbers, and such a file needs no option to open.
  const written = model.fixedIntegers ? { ...model, integers: undefined } : model;
  const text = WRITERS[format](written, warnings, options.minimize ?? false);
  for (const message of warnings.list()) options.onWarning?.(message);
  return text;
}
