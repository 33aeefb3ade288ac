import { analyze, type Backend, type LPSolver } from "@lpsens/core";
import { readModel } from "@lpsens/formats";
import wasmUrl from "highs/runtime?url";
import type { BackendName } from "./draft";

export type Loaders = Record<BackendName, () => Promise<LPSolver<unknown>>>;

let highs: Promise<LPSolver> | undefined;

/** Its WebAssembly is compiled once. Disposing of it only clears the last model. */
function sharedHighs(): Promise<LPSolver> {
  return (highs ??= import("@lpsens/highs").then(({ createHighs }) => createHighs({ wasmUrl })));
}

export async function loadExact(start?: LPSolver): Promise<LPSolver<unknown>> {
  const { createExact } = await import("@lpsens/exact");
  return { ...(await createExact({ start })), dispose: () => start?.dispose?.() };
}

const FETCHES: Loaders = {
  highs: sharedHighs,
  glpk: async () => (await import("@lpsens/glpk")).createGlpk(),
  jslp: async () => (await import("@lpsens/jslp")).createJslp(),
  exact: async () => loadExact(await sharedHighs()),
};

/** A backend's own message is for programmers: it speaks of bundlers and of Node. */
function notLoaded(name: string, cause: unknown): never {
  highs = undefined;
  const message = /out of memory/i.test(String(cause))
    ? `this browser has too little memory for the solver ${name}`
    : `the solver ${name} could not be downloaded. Check your connection, and try again`;
  throw new Error(message, { cause });
}

/** Each backend is fetched when it is first used. */
export const LOADERS = Object.fromEntries(
  Object.entries(FETCHES).map(([name, load]) => [
    name,
    () => load().catch((cause: unknown) => notLoaded(name, cause)),
  ]),
) as Loaders;

/** Degenerate, so that its analysis goes through most of the code that a user's model will. */
const WARM_UP = `Maximize
  2 x + 3 y
Subject To
  x + y <= 4
  x + 3 y <= 6
  2 x + y <= 7
End`;

export const ALL: Backend[] = Object.entries(LOADERS).map(([name, load]) => ({ name, load }));

/** A browser compiles a solver on its first use, which is loading and not solving. */
export const WARMED_UP: Backend[] = ALL.map(({ name, load }) => ({
  name,
  async load() {
    const solver = await load();
    await analyze(readModel(WARM_UP), { solver });
    return solver;
  },
}));
