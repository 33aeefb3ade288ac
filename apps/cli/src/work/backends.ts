import type { LPSolver } from "@lpsens/core";
import type { BackendName } from "../args/flags";
import { causeOf, Refusal } from "../errors";

type Solver = LPSolver<unknown>;

let highs: Promise<LPSolver> | undefined;

/** Its WebAssembly is compiled once for all models. Disposing of it only clears the last one. */
function sharedHighs(): Promise<LPSolver> {
  return (highs ??= import("@lpsens/highs").then(({ createHighs }) => createHighs()));
}

const LOADERS: Record<BackendName, () => Promise<Solver>> = {
  highs: sharedHighs,
  glpk: async () => (await import("@lpsens/glpk")).createGlpk(),
  jslp: async () => (await import("@lpsens/jslp")).createJslp(),
  async exact() {
    const [{ createExact }, start] = await Promise.all([import("@lpsens/exact"), sharedHighs()]);
    return { ...(await createExact({ start })), dispose: () => start.dispose?.() };
  },
};

/** Dispose of it after each model, so that no result depends on the models before it. */
export async function loadBackend(name: BackendName): Promise<Solver> {
  try {
    return await LOADERS[name]();
  } catch (error) {
    throw new Refusal(causeOf(error));
  }
}
