import { solve } from "@lpsens/core";
import type { AnalyzeOptions, Explanation, Level } from "@lpsens/core";
import { COMMANDS, type Command } from "@lpsens/core/commands";
import { parseRadius, toDouble } from "@lpsens/core/internal";
import type { Report, Result } from "@lpsens/report";
import { PAGE_TOP, reportOf } from "@lpsens/report/internal";
import { commandOf, type Draft } from "./draft";
import type { Prepared } from "./prepare";

interface Task extends Prepared {
  readonly draft: Draft;
  readonly options: AnalyzeOptions<unknown>;
  /** What every report has besides its results. */
  readonly about: Report;
  /** Shows what there is so far. */
  onPartial(partial: Report): void;
}

/** Works out the report that the draft asks for. */
export async function makeReport(task: Task): Promise<Report> {
  const { model, options, about, draft, uncertainty, levels, onPartial } = task;
  const command = COMMANDS[commandOf(draft.report)];
  const reportWith = (result: Result): Report => ({ ...about, ...reportOf(result) });
  if (!command.companions) {
    const onSection = (soFar: Explanation): void => onPartial(reportWith(soFar));
    return reportWith(await command.run(model, { ...optionsOf(task, command), onSection }));
  }
  // One solve serves all the results of the page.
  const solved = (await solve(model, options)).model;
  const { trial } = uncertainty;
  const result = await command.run(solved, {
    ...options,
    method: draft.method,
    top: PAGE_TOP,
    trial,
  });
  onPartial(reportWith(result));
  const withLevels = { ...options, alpha: levels.length > 0 ? levels : undefined };
  return {
    ...reportWith(result),
    ...(await command.companions(solved, result, withLevels, uncertainty)),
  };
}

function optionsOf(task: Task, { pattern }: Command): object {
  const { options, uncertainty, parameters, within, draft, levels, about } = task;
  if (!pattern) return { ...options, within, by: draft.by, bounds: true };
  // One level for all reports, so that they agree. Errors that were written down count in full.
  const level = levels[0] ?? (parameters || about.scale === "explicit" ? 1 : "1%");
  const alpha = draft.report === "range" ? curveUpTo(level) : level;
  // From the selection, unlike from its radii, core can tell what a level means.
  return { ...options, pattern: undefined, ...uncertainty.spec, parameters, alpha };
}

/** The level, and some shares of it below. */
function curveUpTo(level: Level): Level[] {
  const top = toDouble(parseRadius(level, {}).size);
  return [...[0.1, 0.2, 0.4, 0.6, 0.8].map((share) => (share * top).toPrecision(12)), level];
}
