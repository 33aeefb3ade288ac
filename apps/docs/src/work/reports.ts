import { solve } from "@lpsens/core";
import type { AnalyzeOptions, Explanation, Model, Progress } from "@lpsens/core";
import { COMMANDS, type Command } from "@lpsens/core/commands";
import { scalarAt } from "@lpsens/core/internal";
import { writeModel, type ModelFormat } from "@lpsens/formats";
import type { Report, Result } from "@lpsens/report";
import { PAGE_TOP, rangeNamesOf, reportOf } from "@lpsens/report/internal";
import type { Loaders } from "./backends";
import { commandOf, type Draft } from "./draft";
import type { Answer, Handed } from "./messages";
import { namesIn, prepare, type Prepared } from "./prepare";
import { missing, Refusal, within } from "./refusal";

interface Task extends Prepared {
  readonly draft: Draft;
  readonly command: Command<Result>;
  readonly options: AnalyzeOptions<unknown>;
  /** Shows what there is so far. */
  onPartial(partial: Report): void;
}

/** Works out the report that the draft asks for. */
export async function makeReport(
  draft: Handed,
  loaders: Loaders,
  onProgress: (progress: Progress) => void,
  onPartial: (partial: Report) => void,
): Promise<Answer> {
  onProgress({ phase: "reading the model" });
  const prepared = await prepare(draft);
  const { model, newModel, scenarios, uncertainty, keep, timeLimit } = prepared;
  const command = COMMANDS[commandOf(draft.report)];
  const backend = draft.backend === "auto" ? "highs" : draft.backend;
  onProgress({ phase: `loading ${backend}` });
  const solver = await loaders[backend]();
  const hasIntegers = model.integers?.length || newModel?.integers?.length;
  const integers = scenarios ? "chosen anew" : (command.integers ?? "fixed");
  const options = {
    ...{ solver, keep, timeLimit, nominalTimeLimit: timeLimit, onProgress },
    fallback: draft.backend === "auto" ? loaders.exact : undefined,
    pattern: uncertainty.pattern,
    // One solver picks the whole values, so that every backend analyses the same plan.
    [integers === "fixed" ? "fixIntegers" : "integerSolver"]: hasIntegers
      ? await loaders.highs()
      : undefined,
  };
  try {
    // Only now do the scenarios, or the new model, meet the model.
    return await within(scenarios ? "scenarios" : "settings", draft.scenarios, () =>
      answer({ ...prepared, draft, command, options, onPartial }),
    );
  } catch (error) {
    const isWanted = error instanceof Refusal && draft.report === "hedge" && !keep;
    throw isWanted ? missing(error.failure.source, error.message) : error;
  } finally {
    solver.dispose?.();
  }
}

async function answer(task: Task): Promise<Answer> {
  const { model, options, command, draft, uncertainty, levels, onPartial } = task;
  const reportWith = (result: Result): Report => ({
    title: draft.name,
    ...(task.newModel && { newTitle: draft.newName }),
    reader: "playground",
    ...uncertainty.about,
    rangeNames: rangeNamesOf(model),
    ...reportOf(result),
  });
  if (!command.companions) {
    const onSection = (soFar: Explanation): void => onPartial(reportWith(soFar));
    const asked = {
      ...{ ...options, pattern: undefined, lowerLevels: true, onSection },
      ...ownOptions(task),
      ...(command.pattern && errorOptions(task)),
    };
    const found: Result & { model?: Model } = await command.run(model, asked);
    const { model: made, ...result } = found;
    if (!made) return reportWith(found);
    const warnings = "warnings" in result ? [...result.warnings] : [];
    const format = writtenFormat(task);
    const text = writeModel(made, format, { onWarning: (each) => void warnings.push(each) });
    return { ...reportWith({ ...result, warnings } as Result), repaired: { text, format } };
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

/** SBML is read, but not written. */
function writtenFormat({ format = "json" }: Task): ModelFormat {
  return format === "sbml" ? "json" : format;
}

/** What only one report has a field for. */
function ownOptions(task: Task): object {
  const { draft, model, parameters } = task;
  switch (draft.report) {
    case "decisions":
      return { within: task.within, by: draft.by };
    case "prices":
      return { bounds: true };
    case "hedge":
      return { risk: draft.risk.trim() || undefined };
    case "sweep":
      return { parameters, vary: varied(task), select: namesIn(draft.select, model) };
    case "diff":
      return { newModel: task.newModel };
    case "repair":
      return {
        select: namesIn(draft.mayGive, model),
        certain: namesIn(draft.mayNotGive, model),
        decimalsOnly: writtenFormat(task) !== "json",
      };
    default:
      return {};
  }
}

function varied({ draft, model, parameters }: Task): string | { name: string } {
  if (draft.vary.trim() !== "") return draft.vary.trim();
  if (parameters?.length) return { name: parameters[0].parameter };
  const costed = model.colNames.find((_, j) => scalarAt(model.cost, j) !== 0) ?? "NAME";
  throw missing("settings", `Say what to vary, such as cost:${costed}=-50%..50%`);
}

function errorOptions({ uncertainty, parameters, scenarios, levels }: Task): object {
  if (scenarios) return { parameters, scenarios };
  // One level for all reports, so that they agree. Errors that were written down count in full.
  const alpha = levels[0] ?? (parameters || uncertainty.about.scale === "explicit" ? 1 : "1%");
  // From the selection, unlike from its radii, core can tell what a level means.
  return { ...uncertainty.spec, parameters, alpha };
}
