import {
  COMMANDS,
  type Command as Analysis,
  type CommandName,
  type ResultOf,
} from "@lpsens/core/commands";
import type { Command } from "../args/commands";
import type { Settings } from "../args/settings";

/** How core describes a command. Nothing for one that only reads and writes. */
export function analysisOf(command: Command): Analysis<ResultOf<CommandName>> | undefined {
  return COMMANDS[command as CommandName];
}

/** Whether the command, as it was asked, solves a model with its integers. */
export function mayTakeIntegers({ command, fixIntegers, relax, scenarios }: Settings): boolean {
  return fixIntegers || (!relax && (analysisOf(command)?.integers ?? scenarios) !== undefined);
}

export function fixesIntegers({ command, fixIntegers, relax, scenarios }: Settings): boolean {
  return fixIntegers || (!relax && !scenarios && analysisOf(command)?.integers === "fixed");
}

/** Whether workers can each do a share of one model. */
export function canShare(settings: Settings): boolean {
  const { shares } = analysisOf(settings.command) ?? {};
  return shares !== undefined && !(shares.needOnePlan && fixesIntegers(settings));
}
