import { unlessOverdue } from "../../lp/backend/overdue";
import { Run, type Progress } from "../../lp/backend/run";
import type { LPSolver } from "../../lp/backend/solver";
import { InputError, messageOf, refuseAt } from "../../model/errors";
import type { Model } from "../../model/model";
import { choosePattern } from "../../uncertainty/patterns/choose-pattern";
import { analyze } from "../analyze/analyze";
import type { Analysis } from "../analyze/types";
import { linearPart } from "../solve/linear-part";
import { timeLimits } from "../solve/solved-model";
import { mostAccurate, withDeviation, type Entrant } from "./deviation";
import type { Backend, BackendResult, CompareOptions, Comparison } from "./types";
import { withWatchdog } from "./watchdog";

const DEFAULT_SECONDS = 60;
/** Loading gets at least this long, however short the time limit. */
const LOADING_SECONDS = 10;

/**
 * Analyses one model on several backends, and measures each answer against the most accurate one.
 *
 * A backend that is missing, fails, hangs or runs out of time says so in its own row. Only bad
 * arguments (`InputError`) and a fired `signal` reject.
 */
export async function compare(given: Model, options: CompareOptions): Promise<Comparison> {
  validateBackends(options?.backends);
  choosePattern(given, options);
  const model = await withOnePlan(given, options);
  const entrants: Entrant[] = [];
  for (const backend of options.backends) entrants.push(await enter(model, backend, options));
  const reference = mostAccurate(entrants);
  return {
    schemaVersion: 1,
    command: "compare",
    ...(reference && { reference: reference.backend }),
    backends: entrants.map(({ row }) => withDeviation(row, reference)),
  };
}

/** Backends that each chose their own integer values might not be analysing the same LP. */
async function withOnePlan(model: Model, options: CompareOptions): Promise<Model> {
  const { fixIntegers: solver, timeLimit = DEFAULT_SECONDS } = options;
  if (!solver || !model.integers?.length || model.fixedIntegers) return model;
  if (solver === true)
    refuseAt("fixIntegers", "must here be the one backend that fixes them for all");
  const { name: backend } = solver;
  const onProgress = (progress: Progress): void => options.onProgress?.({ ...progress, backend });
  const onOne = { ...options, solver, timeLimit, onProgress };
  return (await linearPart(model, onOne, new Run(onOne, timeLimits(onOne)[0]))).model;
}

async function enter(model: Model, backend: Backend, options: CompareOptions): Promise<Entrant> {
  const { timeLimit = DEFAULT_SECONDS, signal } = options;
  const { name } = backend;
  const failed = (status: "unavailable" | "error", error: unknown, seconds: number): Entrant => {
    signal?.throwIfAborted();
    const message = messageOf(error);
    return { row: { backend: name, status, message, seconds }, exact: false };
  };
  signal?.throwIfAborted();
  options.onProgress?.({ backend: name, phase: "loading the backend" });
  let solver: LPSolver<unknown>;
  try {
    solver = await load(backend, timeLimit > LOADING_SECONDS ? timeLimit : LOADING_SECONDS, signal);
  } catch (error) {
    return failed("unavailable", error, 0);
  }

  const start = performance.now();
  const seconds = (): number => (performance.now() - start) / 1000;
  try {
    const analysis = await analyze(model, {
      ...options,
      solver: withWatchdog(solver),
      fallback: undefined,
      trial: false,
      timeLimit,
      onProgress: (progress) => options.onProgress?.({ ...progress, backend: name }),
    });
    return { row: rowOf(name, analysis, seconds()), exact: solver.field.exact };
  } catch (error) {
    if (error instanceof InputError) throw error;
    return failed("error", error, seconds());
  } finally {
    dispose(solver);
  }
}

async function load(
  backend: Backend,
  seconds: number,
  signal: AbortSignal | undefined,
): Promise<LPSolver<unknown>> {
  const loading = Promise.resolve(backend.load()).then((solver) => ({ solver }));
  const loaded = await unlessOverdue(loading, seconds, signal);
  if (!loaded) throw new Error(`it did not load within ${seconds} seconds`);
  if (typeof loaded.solver?.solve !== "function") throw new Error("its loader gave no backend");
  return loaded.solver;
}

function dispose(solver: LPSolver<unknown>): void {
  try {
    solver.dispose?.();
  } catch {
    // A backend that has broken down may fail here too, and its row is already written.
  }
}

function rowOf(backend: string, analysis: Analysis, seconds: number): BackendResult {
  const { status, objective, derivative } = analysis;
  const message = analysis.message ?? derivative?.reason;
  return {
    backend,
    status,
    ...(message !== undefined && { message }),
    seconds,
    ...(derivative && {
      objective,
      verdict: derivative.verdict,
      kind: derivative.kind,
      dw: derivative.dw,
    }),
    ...(derivative?.jump !== undefined && { jump: derivative.jump }),
    analysis,
  };
}

function validateBackends(backends: readonly Backend[]): void {
  const example = '{ name: "highs", load: createHighs }';
  if (!Array.isArray(backends) || backends.length === 0) {
    refuseAt("backends", `must list at least one backend, such as ${example}`);
  }
  backends.forEach((backend: Backend, k) => {
    const path = `backends[${k}]`;
    if (typeof backend?.name !== "string" || typeof backend.load !== "function") {
      refuseAt(path, `must be a name with a loader, such as ${example}`);
    }
    if (backends.findIndex(({ name }) => name === backend.name) < k) {
      refuseAt(path, `the name ${backend.name} is given twice`);
    }
  });
}
