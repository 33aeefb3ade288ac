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
  const named = linesWanted(settings);
  const newFile = settings.inputs.newModel?.file;
  const report: Report = {
    ...{ ...reportOf(result), ...about },
    ...{ linesShown: settings.top, pricesShown: named, decisionsShown: named },
    ...(newFile && { newTitle: newFile === "-" ? "standard input" : newFile }),
    listsAllDrivers: settings.top !== undefined,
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

/** Of prices or decisions. Whoever names some rows or columns wants to see them all. */
export function linesWanted({ top, select }: Job["settings"]): number | undefined {
  return top ?? (select.length > 0 ? Infinity : undefined);
}
