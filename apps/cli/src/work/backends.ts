import type { Backend, LPSolver, RunOptions } from "@lpsens/core";
import { ABOUT } from "../args/commands";
import type { BackendName } from "../args/flags";
import type { Settings } from "../args/settings";
import { asRefusal } from "../errors";

type Solver = LPSolver<unknown>;

let highs: Promise<LPSolver> | undefined;

/** Its WebAssembly is compiled once for all models. Disposing of it only clears the last one. */
function sharedHighs(): Promise<LPSolver> {
  return (highs ??= import("@lpsens/highs")
    .then(({ createHighs }) => createHighs())
    .catch((error: unknown) => {
      // The next model may find more memory.
      highs = undefined;
      throw error;
    }));
}

const LOADERS: Record<BackendName, () => Promise<Solver>> = {
  highs: sharedHighs,
  glpk: async () => (await import("@lpsens/glpk")).createGlpk(),
  // This is a worker already, and Node before 20.18.3 crashes on exit if a worker has had its own.
  jslp: async () => (await import("@lpsens/jslp")).createJslp({ worker: false }),
  async exact() {
    const [{ createExact }, start] = await Promise.all([import("@lpsens/exact"), sharedHighs()]);
    return { ...(await createExact({ start })), dispose: () => start.dispose?.() };
  },
};

async function loadBackend(name: BackendName): Promise<Solver> {
  try {
    return await LOADERS[name]();
  } catch (error) {
    throw asRefusal(error);
  }
}

type Solvers = Partial<
  Pick<RunOptions<unknown>, "solver" | "fallback" | "fixIntegers" | "integerSolver">
> & {
  readonly backends?: readonly Backend[];
};

/** Dispose of `solver` after each model, so that no result depends on the models before it. */
export async function solversOf(
  { command, backends, fallsBack }: Settings,
  fixesIntegers: boolean,
  hasIntegers: boolean,
): Promise<Solvers> {
  if (ABOUT[command].hasSeveralBackends) {
    return {
      backends: backends.map((name) => ({ name, load: () => loadBackend(name) })),
      fixIntegers: fixesIntegers && (await loadBackend("highs")),
    };
  }
  const solver = await loadBackend(backends[0]);
  return {
    solver,
    fallback: fallsBack ? () => loadBackend("exact") : undefined,
    fixIntegers: fixesIntegers && (solver.integer ? true : await loadBackend("highs")),
    ...(hasIntegers && !solver.integer && { integerSolver: await loadBackend("highs") }),
  };
}
