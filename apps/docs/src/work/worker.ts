// All reading and solving happens here, so that the page stays alive and can end it at any time.
import { analyze, compare } from "@lpsens/core";
import type { Analysis, Backend, LPSolver, Model, Progress } from "@lpsens/core";
import { readModel } from "@lpsens/formats";
import type { Report } from "@lpsens/report";
import { rangeNamesOf } from "@lpsens/report/internal";
import { ALL, LOADERS, loadExact, WARMED_UP } from "./backends";
import type { Draft } from "./draft";
import type { Ending, Input, JobName, Output, Request, Update } from "./messages";
import { prepare, Refusal } from "./prepare";
import { makeReport } from "./reports";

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

/** One solver picks the whole values, so that every backend analyses the same plan. */
async function integerSolver({ integers }: Model): Promise<LPSolver<unknown> | undefined> {
  return integers?.length ? LOADERS.highs() : undefined;
}

async function report(draft: Draft): Promise<Report> {
  onProgress({ phase: "reading the model" });
  const prepared = await prepare(draft);
  const { model, uncertainty, keep, timeLimit } = prepared;
  const backend = draft.backend === "auto" ? "highs" : draft.backend;
  const fallback = draft.backend === "auto" ? LOADERS.exact : undefined;
  onProgress({ phase: `loading ${backend}` });
  const solver = await LOADERS[backend]();
  const { pattern } = uncertainty;
  const fixIntegers = await integerSolver(model);
  const limits = { timeLimit, nominalTimeLimit: timeLimit };
  const options = { solver, fallback, fixIntegers, pattern, keep, ...limits, onProgress };
  const about = {
    title: draft.name,
    reader: "playground",
    ...uncertainty.about,
    rangeNames: rangeNamesOf(model),
  } as const;
  const onPartial = (partial: Report): void => send({ partial });
  try {
    return await makeReport({ ...prepared, draft, options, about, onPartial });
  } finally {
    solver.dispose?.();
  }
}

async function compareOn(backends: Backend[], draft: Draft): Promise<Report> {
  onProgress({ phase: "reading the model" });
  const { model, uncertainty, keep, timeLimit } = await prepare({
    ...draft,
    report: "measure",
    levels: "",
  });
  const comparison = await compare(model, {
    backends,
    fixIntegers: await integerSolver(model),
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

async function compareTimed(draft: Draft): Promise<Report> {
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
  report,
  compare: compareTimed,
  compareUntimed: (draft) => compareOn(ALL, draft),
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
