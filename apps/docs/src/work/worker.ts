// All reading and solving happens here, so that the page stays alive and can end it at any time.
import { analyze, compare } from "@lpsens/core";
import type { Analysis, Backend, Progress } from "@lpsens/core";
import { readModel } from "@lpsens/formats";
import type { Report } from "@lpsens/report";
import { ALL, LOADERS, loadExact, WARMED_UP } from "./backends";
import type { Ending, Handed, Input, JobName, Output, Request, Update } from "./messages";
import { prepare } from "./prepare";
import { Refusal } from "./refusal";
import { makeReport } from "./reports";
import { sortFile } from "./sort-files";

const send = (message: Update | Ending): void => self.postMessage(message);

/** Milliseconds between two messages within one phase. */
const PACE = 100;
let last = { phase: "", time: 0 };

function onProgress(progress: Progress): void {
  const now = { phase: progress.phase, time: performance.now() };
  if (progress.done !== undefined && now.phase === last.phase && now.time < last.time + PACE)
    return;
  last = now;
  send({ progress });
}

async function compareOn(backends: Backend[], draft: Handed): Promise<Report> {
  onProgress({ phase: "reading the model" });
  const { model, uncertainty, keep, timeLimit } = await prepare({
    ...draft,
    report: "measure",
    levels: "",
  });
  const comparison = await compare(model, {
    backends,
    // One solver picks the whole values, so that every backend analyses the same plan.
    fixIntegers: model.integers?.length ? await LOADERS.highs() : undefined,
    pattern: uncertainty.pattern,
    keep,
    method: draft.method,
    heldCertain: false,
    timeLimit,
    onProgress,
  });
  return { title: draft.name, reader: "playground", comparison, ...uncertainty.about };
}

/** Seconds. Below this, the first backend's time is much swayed by the compiling of our own code. */
const BRIEF = 2;

async function compareTimed(draft: Handed): Promise<Report> {
  const first = await compareOn(WARMED_UP, draft);
  const total = first.comparison?.backends.reduce((sum, { seconds }) => sum + seconds, 0) ?? 0;
  return total < BRIEF ? compareOn(WARMED_UP, draft) : first;
}

async function tiny({ model, methods }: Input<"tiny">): Promise<Analysis[]> {
  const [read, solver] = [readModel(model), await loadExact()];
  const analyses = [];
  for (const method of methods) analyses.push(await analyze(read, { solver, method }));
  return analyses;
}

const JOBS: { [Name in JobName]: (input: Input<Name>) => Promise<Output<Name>> } = {
  report: (draft) => makeReport(draft, LOADERS, onProgress, (partial) => send({ partial })),
  compare: compareTimed,
  compareUntimed: (draft) => compareOn(ALL, draft),
  sort: (files) => Promise.all(files.map(sortFile)),
  tiny,
};

async function perform<Name extends JobName>({ job, input }: Request<Name>): Promise<Ending> {
  try {
    return { result: await JOBS[job](input) };
  } catch (error) {
    if (error instanceof Refusal) return { failure: error.failure };
    const message = error instanceof Error ? error.message : String(error);
    return { failure: { source: "page", message } };
  }
}

self.onmessage = ({ data }: MessageEvent<Request>) => void perform(data).then(send);
