import { doubles, type LPSolver } from "@lpsens/core";
import { Engine, solveScaled } from "@lpsens/core/internal";
import { solveWithRetries } from "./attempts";
import { startWorker } from "./worker";

/**
 * javascript-lp-solver: plain JavaScript, in doubles, for small programs. It runs in a worker that
 * a time limit or a signal ends. An answer whose certificate fails becomes the status `error`.
 */
export async function createJslp(): Promise<LPSolver<number>> {
  const engine = new Engine(startWorker, (worker) => worker.end());
  await engine.warmUp();
  return {
    name: "jslp",
    field: doubles,
    capabilities: {},
    dispose: () => engine.dispose(),
    solve: (program, options = {}) =>
      solveScaled(program, options, (scaled) =>
        engine.use(options, (worker) => solveWithRetries(worker, scaled)),
      ),
  };
}
