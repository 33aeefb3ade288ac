import type { LPSolver } from "@lpsens/core";
import wasmUrl from "highs/runtime?url";
import type { BackendName } from "./draft";

let highs: Promise<LPSolver> | undefined;

/** Its WebAssembly is compiled once. Disposing of it only clears the last model. */
function sharedHighs(): Promise<LPSolver> {
  return (highs ??= import("@lpsens/highs").then(({ createHighs }) => createHighs({ wasmUrl })));
}

export async function loadExact(start?: LPSolver): Promise<LPSolver<unknown>> {
  const { createExact } = await import("@lpsens/exact");
  return { ...(await createExact({ start })), dispose: () => start?.dispose?.() };
}

/** Each backend is fetched when it is first used. */
export const LOADERS: Record<BackendName, () => Promise<LPSolver<unknown>>> = {
  highs: sharedHighs,
  glpk: async () => (await import("@lpsens/glpk")).createGlpk(),
  jslp: async () => (await import("@lpsens/jslp")).createJslp(),
  exact: async () => loadExact(await sharedHighs()),
};
