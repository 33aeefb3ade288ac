import { nameValuesOf, type Settings } from "./args/settings";
import { asRefusal, causeOf, EXIT, Refusal } from "./errors";
import { readNameFiles } from "./io/name-files";
import { ProgressLine } from "./io/progress";
import { readInput, sizeOf } from "./io/read";
import { readParameterFiles } from "./io/read-parameters";
import { exitOnSignals } from "./io/signals";
import type { Terminal } from "./io/terminal";
import { Presenter } from "./present";
import { lanesOver } from "./queue";
import type { Job, Outcome } from "./work/job";
import type { Runner } from "./work/runner";

/** Works through the models, `jobs` at a time, and shows their results in the order given. */
export async function runBatch(
  settings: Settings,
  runner: Runner,
  terminal: Terminal,
): Promise<number> {
  const { files, jobs } = settings;
  const presenter = new Presenter(settings, terminal);
  const progress = new ProgressLine(terminal, files);
  /** Finished, but behind a model that is not. */
  const waiting = new Map<number, Outcome>();
  let [shown, isInterrupted] = [0, false];
  const show = (index: number): boolean => {
    const outcome = waiting.get(index);
    if (outcome) presenter.show(files[index], outcome);
    return waiting.delete(index);
  };
  exitOnSignals(terminal, () => {
    isInterrupted = true;
    for (let index = shown; index < files.length; index++) show(index);
  });

  // The table names further inputs, which no output may replace.
  const readScenarios =
    settings.scenarios &&
    (await (await import("./io/read-scenarios")).readScenarioFiles(settings.scenarios));
  const saver =
    settings.html || settings.output
      ? new (await import("./save")).Saver({ ...settings, readScenarios })
      : undefined;
  const ruleWarnings: string[] = [];
  // Each job would otherwise carry the names of all the files.
  const shared = {
    ...settings,
    files: [],
    uncertainty: await withRules(settings, ruleWarnings),
    nameFiles: await readNameFiles(nameValuesOf(settings)),
    parameters: await readParameterFiles(settings.parameters, ruleWarnings),
    ruleWarnings,
    readScenarios,
    inputs: await readInputs(settings),
  };
  const lane = async (positions: Iterable<number>): Promise<void> => {
    for (const index of positions) {
      progress.start(index);
      const job = {
        index,
        file: files[index],
        settings: shared,
        reportsProgress: terminal.isInteractive,
      };
      const outcome = await attempt(job, runner);
      if (isInterrupted) return;
      waiting.set(index, outcome);
      progress.end(index);
      await saver?.save(files[index], outcome);
      while (show(shown)) shown++;
    }
  };
  await Promise.all(lanesOver(files.map(sizeOf), jobs).map(lane));
  if (!isInterrupted) presenter.finish();
  // The signal's handler ends the process, with its own code.
  return isInterrupted ? new Promise(() => undefined) : presenter.exitCode;
}

async function attempt(job: Omit<Job, "bytes">, runner: Runner): Promise<Outcome> {
  try {
    return await runner.run({ ...job, bytes: await readInput(job.file) });
  } catch (error) {
    const code = error instanceof Refusal ? EXIT.badInput : EXIT.noAnswer;
    return { failure: { message: causeOf(error), code } };
  }
}

/** The pattern file is read once, so a fault in it is told once. */
async function withRules(
  { uncertainty, patternFile }: Settings,
  warnings: string[],
): Promise<Settings["uncertainty"]> {
  if (patternFile === undefined) return uncertainty;
  const { readPattern } = await import("@lpsens/formats");
  const onWarning = (message: string): void => void warnings.push(`${patternFile}: ${message}`);
  try {
    return { ...uncertainty, rules: readPattern(await readInput(patternFile), { onWarning }) };
  } catch (error) {
    const isWord = error instanceof Refusal && /^[a-z]+$/i.test(patternFile);
    const hint = isWord ? "; --pattern takes relative, absolute or a file" : "";
    throw asRefusal(error, (cause) => `${patternFile}: ${cause}${hint}`);
  }
}

async function readInputs({ inputs }: Settings): Promise<Settings["inputs"]> {
  const read = [];
  for (const [name, { file }] of Object.entries(inputs)) {
    const bytes = await readInput(file).catch((error: unknown) => {
      throw asRefusal(error, (cause) => `${file}: ${cause}`);
    });
    read.push([name, { file, bytes }]);
  }
  return Object.fromEntries(read);
}
