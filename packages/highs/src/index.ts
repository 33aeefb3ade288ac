import { doubles, type LPResult, type LPSolver } from "@lpsens/core";
import loadHighs from "highs";
import { HighsInstance } from "./instance";
import { solveWithinThresholds } from "./thresholds";

export interface HighsOptions {
  /** Where `highs.wasm` is served, for bundlers that move it. */
  readonly wasmUrl?: string;
}

/** HiGHS: the fastest backend, in doubles, with bases and warm starts. */
export async function createHighs({ wasmUrl }: HighsOptions = {}): Promise<LPSolver<number>> {
  const silence = (): void => undefined;
  const highs = await loadHighs({
    print: silence,
    printErr: silence,
    ...(wasmUrl !== undefined && { locateFile: () => wasmUrl }),
  });
  let instance: HighsInstance | undefined;
  const dispose = (): void => {
    instance?.dispose();
    instance = undefined;
  };
  return {
    name: "highs",
    field: doubles,
    capabilities: { basis: true, warmStart: true },
    dispose,
    async solve(program, options = {}): Promise<LPResult<number>> {
      options.signal?.throwIfAborted();
      try {
        return solveWithinThresholds(program, (safe) =>
          (instance ??= new HighsInstance(highs)).solve(safe, options),
        );
      } catch (error) {
        dispose();
        return { status: "error", message: `HiGHS failed: ${(error as Error).message}` };
      }
    },
  };
}
