import type { Report, Result } from "@lpsens/report";
import { reportOf } from "@lpsens/report/internal";
import { ABOUT } from "../args/commands";
import { commandsFor } from "../args/suggested";
import type { Job, Success } from "./job";

/**
 * A result, ready to be shown.
 * @param about What its report holds besides.
 * @param warnings Those of the model, for a result that has none of its own.
 */
export function successOf(
  result: Result,
  about: Report,
  { file, settings }: Job,
  warnings: readonly string[],
): Success {
  const command = ABOUT[settings.command];
  // Whoever names some rows or columns wants to see them all.
  const showsAll = settings.select.length > 0 && !command.namesWhatMayChange;
  const lines = settings.top ?? (showsAll ? Infinity : undefined);
  const newFile = settings.inputs.newModel?.file;
  const report: Report = {
    ...{ ...reportOf(result), ...about },
    ...{ linesShown: lines, pricesShown: lines, decisionsShown: lines },
    ...(newFile && { newTitle: newFile === "-" ? "standard input" : newFile }),
    listsAllDrivers: lines !== undefined,
  };
  return {
    report: { ...report, commands: commandsFor(newFile ?? file, settings, report) },
    // A page is for others, who have no use for commands with this machine's paths.
    page: settings.html ? report : undefined,
    warnings: "warnings" in result ? result.warnings : warnings,
    hasAnswer: command.hasAnswer(result),
    whyNot: command.whyNot?.(result),
  };
}
