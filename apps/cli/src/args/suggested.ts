import type { Report } from "@lpsens/report";
import { sectionsOf } from "@lpsens/report/internal";
import { analysisOf } from "../work/analysis-of";
import { ABOUT, COMMANDS, takes, type Command } from "./commands";
import type { FlagName } from "./flags";
import type { Settings } from "./settings";
import { shellQuote } from "./shell";

/** For each command, the line that asks it about the same model under the same assumptions. */
export function commandsFor(file: string, settings: Settings, report: Report): Report["commands"] {
  const { pattern } = analysisOf(settings.command) ?? {};
  const hasIntegers = sectionsOf(report).some(
    ({ result }) => "fixedIntegers" in result && result.fixedIntegers,
  );
  const hasPattern = settings.parameters.length === 0 && !settings.scenarios;
  const taken = hasPattern ? report.usualPatterns?.taken : undefined;
  // A command that would choose the integers anew is suggested for just that.
  const keepsIntegers = (command: Command): boolean =>
    hasIntegers && (settings.fixIntegers || analysisOf(command)?.integers !== "chosen anew");
  const usual =
    taken === "bounds" ? (["only", taken] as const) : taken && (["pattern", taken] as const);
  const meansTheSame = (command: Command, flag: FlagName): boolean =>
    flag !== "certain" ||
    ABOUT[command].namesWhatMayChange === ABOUT[settings.command].namesWhatMayChange;
  const wordsOf = (command: Command): string[] => {
    const flags = [
      ...settings.assumptions.filter(([name]) => name !== "fix-integers"),
      ...(usual && analysisOf(command)?.pattern !== pattern ? [usual] : []),
      ...(keepsIntegers(command) ? [["fix-integers", ""] as const] : []),
    ];
    return [
      `lpsens ${command}`,
      shellQuote(/^-./.test(file) ? `./${file}` : file),
      ...flags
        .filter(([name]) => takes(command, name) && meansTheSame(command, name))
        .map(([name, value]) =>
          value ? `--${name}${value.startsWith("-") ? "=" : " "}${shellQuote(value)}` : `--${name}`,
        ),
    ];
  };
  return Object.fromEntries(COMMANDS.map((command) => [command, wordsOf(command)]));
}
