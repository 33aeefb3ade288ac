import { readdirSync } from "node:fs";
import { join } from "node:path";
import { median, timed } from "../timing";
import { CLI, execute, realModelsFolder } from "../workspace";

export interface Process {
  readonly seconds: number;
  /** JSON. */
  readonly output: string;
}

/** The median of three runs, or one that takes over three seconds. */
export async function runCli(args: readonly string[]): Promise<Process> {
  const once = (): string => execute(process.execPath, [CLI, ...args, "--json"]);
  const { seconds, result: output } = await timed(once);
  if (seconds > 3) return { seconds, output };
  const again = [(await timed(once)).seconds, (await timed(once)).seconds];
  return { seconds: median([seconds, ...again]), output };
}

/** The MPS and LP files in LPSENS_MODELS, each with the seconds of `--method basis`. */
export async function* timedModels(): AsyncGenerator<{
  name: string;
  path: string;
  basis: number;
}> {
  const folder = realModelsFolder();
  for (const file of readdirSync(folder).filter((name) => /\.(mps|lp)\.gz$/.test(name))) {
    const path = join(folder, file);
    const { seconds } = await runCli([path, "--relax", "--method", "basis"]);
    yield { name: file.split(".")[0], path, basis: seconds };
  }
}
