import type { Model } from "@lpsens/core";
import { detectFormat, writeModel, type ModelFormat } from "@lpsens/formats";
import type { Job, Success } from "./job";

/** Adds the model that a command writes. */
export function withModel(done: Success, model: Model, job: Job): Success {
  const { minimize } = job.settings;
  const format = formatFor(job);
  const warnings = [...done.warnings];
  const onWarning = (message: string): void => void warnings.push(message);
  if (format === "sbml") onWarning("SBML is not written, so this is JSON; --to chooses the format");
  const modelText = writeModel(model, format === "sbml" ? "json" : format, { minimize, onWarning });
  return { ...done, modelText, warnings };
}

/** Of the formats that are written, only JSON can hold a number such as 1/3. */
export function holdsRatios(job: Job): boolean {
  return ["json", "sbml"].includes(formatFor(job));
}

function formatFor({ settings: { to, output, style }, bytes }: Job): ModelFormat {
  return style === "json" && output === undefined ? "json" : (to ?? detectFormat(bytes));
}
