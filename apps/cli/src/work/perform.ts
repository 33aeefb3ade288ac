import { InputError, solve, type Model, type RunOptions } from "@lpsens/core";
import type { Command } from "@lpsens/core/commands";
import { readModel } from "@lpsens/formats";
import type { Report, Result } from "@lpsens/report";
import { PAGE_TOP, rangeNamesOf, withTop } from "@lpsens/report/internal";
import { ABOUT } from "../args/commands";
import type { FlagName } from "../args/flags";
import { Refusal } from "../errors";
import { analysisOf, fixesIntegers, mayTakeIntegers } from "./analysis-of";
import { solversOf } from "./backends";
import { heldOutput } from "./certain-option";
import type { Job, ProgressMessage, Success } from "./job";
import { withModel } from "./model-text";
import { optionsOf, parsed } from "./options";
import { successOf } from "./success";
import { teamOver } from "./team";
import { uncertaintyOf } from "./uncertainty";
import { emptyFileWarnings } from "./written-names";

type OnProgress = (progress: Omit<ProgressMessage, "index">) => void;

/** The options that only core can check, with the model at hand. */
const NAMED_IN_FAULTS: readonly FlagName[] = ["select", "keep", "risk", "vary"];

/** Does the command for one model. */
export async function perform(job: Job, onProgress?: OnProgress): Promise<Success> {
  const { settings, share } = job;
  const command = analysisOf(settings.command);
  const model = modelOf(job, command);
  const { warnings = [] } = model;
  if (!command) return withModel({ report: {}, warnings, hasAnswer: true }, model, job);
  const uncertainty = uncertaintyOf(model, settings, command.pattern);
  const about: Report = {
    ...uncertainty.about,
    rangeNames: rangeNamesOf(model),
    reader: "command-line",
  };
  const asked = optionsOf(model, job, command, uncertainty);
  const newModel = parsed(settings.inputs.newModel, (bytes) => modelOf({ ...job, bytes }, command));
  const hasIntegers = [model, newModel].some((each) => each?.integers?.length);
  const solvers = await solversOf(settings, fixesIntegers(settings), hasIntegers);
  const options = { ...asked, ...solvers, ...(newModel && { newModel }), onProgress };
  /** A result's `model` is for a file of its own, and no part of the report. */
  const finish = ({ model: made, ...rest }: Result & { model?: Model }): Success => {
    const result = rest as Result;
    const { advice, heldNames } = heldOutput(
      ABOUT[settings.command].heldCertain?.(result),
      model,
      settings,
    );
    const done = { ...successOf(result, { ...about, ...advice }, job, warnings), heldNames };
    return made && settings.writesModel ? withModel(done, made, job) : done;
  };
  try {
    if (share && command.shares) {
      const part = await command.shares.run(model, options, {
        ...share,
        team: teamOver(job.ports ?? []),
      });
      if (!command.shares.pool && share.index === 0) return finish(part as Result);
      return { report: about, warnings, hasAnswer: false, part };
    }
    if (!settings.html || !command.companions) return finish(await command.run(model, options));
    // One solve serves all the results of the page, which lists more contributors than the text.
    const { top = PAGE_TOP } = asked;
    const solved = (await solve(model, options as RunOptions<unknown>)).model;
    const result = await command.run(solved, { ...options, top: Math.max(PAGE_TOP, top) });
    const companions = await command.companions(solved, result, options, uncertainty);
    const { report, page, ...done } = finish(result);
    return {
      ...done,
      report: withTop(report, top),
      page: withTop({ ...page, ...companions }, PAGE_TOP),
    };
  } catch (error) {
    const flag = error instanceof InputError && (error.place.path as FlagName);
    throw flag && NAMED_IN_FAULTS.includes(flag)
      ? new Refusal(`--${flag}: ${error.reason}`)
      : error;
  } finally {
    solvers.solver?.dispose?.();
  }
}

function modelOf({ bytes, settings }: Job, command: Command | undefined): Model {
  const { relax, sense, ruleWarnings = [] } = settings;
  const keepsIntegers = command ? mayTakeIntegers(settings) : !relax;
  const model = readModel(bytes, { sense, ...(keepsIntegers ? { integers: "keep" } : { relax }) });
  const warnings = [
    ...(model.warnings ?? []),
    ...ruleWarnings,
    ...emptyFileWarnings(settings, model),
  ];
  return { ...model, warnings };
}
