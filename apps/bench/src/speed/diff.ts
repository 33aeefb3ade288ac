import { join } from "node:path";
import type { Diff } from "@lpsens/core";
import type { SpeedResult } from "../data";
import { times } from "../timing";
import { note, realModelsFolder } from "../workspace";
import { runCli } from "./cli";

const OLD = "pypsa_network.lp.gz";
const NEW = ["pypsa_network_revised", "pypsa_network_next_week"];

/** `diff` on later exports of a PyPSA network, beside `--method basis` on the old one. */
export async function laterExports(): Promise<SpeedResult> {
  const old = join(realModelsFolder(), OLD);
  const { seconds: basis } = await runCli([old, "--method", "basis"]);
  const rows = [];
  for (const name of NEW) {
    const { seconds, output } = await runCli([
      "diff",
      old,
      join(realModelsFolder(), "later", `${name}.lp.gz`),
    ]);
    const { parts = [], error = NaN, unexplained = NaN } = JSON.parse(output) as Diff;
    const size = parts.reduce((sum, { value }) => sum + Math.abs(value), 0);
    const shares = { error: error / size, unexplained: Math.abs(unexplained) / size };
    rows.push({ name, parts: parts.length, ...shares, basis, seconds, ratio: seconds / basis });
    note(`${name}: ${times(seconds / basis)}`);
  }
  const figure = {
    measure: "`diff` on two PyPSA exports",
    beside: "`--method basis`",
    reached: rows.map(({ ratio }) => times(ratio)).join(", "),
  };
  return { figures: [figure], rows };
}
