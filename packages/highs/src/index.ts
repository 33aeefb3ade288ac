import { doubles, type LinearProgram, type LPSolver } from "@lpsens/core";
import type { Highs } from "highs";
import { HighsInstance } from "./instance";
import { solveIntegerProgram } from "./integer";
import { causeOfFailure, failure, loadModule, type Failed } from "./module";
import { solveWithRowsAsBounds } from "./singleton-rows";
import { solveWithinThresholds } from "./thresholds";

/**
 * WebAssembly gives no memory back, so a module that one solve has grown by this many bytes is
 * dropped. Loading it anew takes far less than such a solve.
 */
const MOST_GROWTH = 2 ** 27;

export interface HighsOptions {
  /** Where `highs.wasm` is served, for bundlers that move it. */
  readonly wasmUrl?: string;
}

/**
 * HiGHS: the fastest backend, in doubles, with bases and warm starts. It solves in the calling
 * thread, within 2 GiB. A solve that aborts has the status `error`, and the next loads HiGHS anew.
 */
export async function createHighs({ wasmUrl }: HighsOptions = {}): Promise<LPSolver<number>> {
  let highs: Highs | undefined = await loadModule(wasmUrl);
  let instance: HighsInstance | undefined;
  let reloading: Promise<unknown> | undefined;
  const reload = (): Promise<unknown> =>
    (reloading ??= loadModule(wasmUrl)
      .then((loaded) => (highs = loaded))
      .finally(() => (reloading = undefined)));
  const solvedBefore = new WeakSet<object>();
  async function withModule<R>(
    { matrix }: LinearProgram<number>,
    job: (module: Highs) => R,
    signal?: AbortSignal,
  ): Promise<R | Failed> {
    signal?.throwIfAborted();
    try {
      // A solve that waited beside this one may have broken the new module already.
      while (!highs) await reload();
    } catch (error) {
      return failure((error as Error).message);
    }
    const module = highs;
    try {
      const before = module.memoryBytes;
      const result = job(module);
      // A matrix that comes a second time is likely to come again, so HiGHS then keeps its work.
      if (module.memoryBytes - before > MOST_GROWTH && !solvedBefore.has(matrix)) {
        solvedBefore.add(matrix);
        highs = instance = undefined;
      }
      return result;
    } catch (error) {
      // Its heap may be half written, so not even the instance is freed: all of it is dropped.
      highs = instance = undefined;
      return failure(causeOfFailure(module, error));
    }
  }
  return {
    name: "highs",
    field: doubles,
    capabilities: { basis: true, warmStart: true },
    dispose(): void {
      instance?.dispose();
      instance = undefined;
    },
    solve: (program, options = {}) =>
      withModule(
        program,
        (module) =>
          solveWithRowsAsBounds(program, options.basis, (reduced, basis) =>
            solveWithinThresholds(reduced, (safe) =>
              (instance ??= new HighsInstance(module)).solve(safe, { ...options, basis }),
            ),
          ),
        options.signal,
      ),
    integer: {
      name: "highs",
      solve: (program, integers, options = {}) =>
        withModule(
          program,
          (module) => solveIntegerProgram(module, program, integers, options),
          options.signal,
        ),
    },
  };
}
