import { join } from "node:path";
import type { SpeedResult } from "../data";
import { timed, times } from "../timing";
import { CLI, execute, note, realModelsFolder } from "../workspace";
import { runCli } from "./cli";

/** The questions that an owner puts to one real export, as whole processes beside `--method basis`. */
export async function oneExport(): Promise<SpeedResult> {
  const model = join(realModelsFolder(), "pypsa_network.lp.gz");
  const parameters = join(realModelsFolder(), "parameters", "pypsa_network.csv");
  const kept = ["--parameters", parameters, "--keep", "*_nom(*)#*"];
  const questions = {
    "`range`": ["range", "--pattern", "measured", "--alpha", "1%"],
    "`protect`": ["protect", ...kept],
    "`explain`": ["explain"],
    "with `--jobs 2`": ["explain", "--jobs", "2"],
    "with `--keep`": ["explain", ...kept],
    "`prices --json`": ["prices"],
  };
  const basis = (await runCli([model, "--method", "basis"])).seconds;
  const rows = [];
  for (const [question, args] of Object.entries(questions)) {
    const { seconds, output } = await runCli([...args, model]);
    const { timedOut = false } = JSON.parse(output) as { timedOut?: boolean };
    rows.push({ question, basis, seconds, timedOut });
    note(`${question}: ${times(seconds / basis)}`);
  }
  // Text shows, and so finds, the intervals of the leading prices alone.
  const text = await timed(() => execute(process.execPath, [CLI, "prices", model]));
  const timedOut = !text.result.includes("The prices shown are exact.");
  rows.push({ question: "as text", basis, seconds: text.seconds, timedOut });
  const figure = {
    measure: "a PyPSA network",
    beside: "`--method basis`",
    reached: rows
      .map(
        ({ question, seconds, timedOut }) =>
          `${question} ${timedOut ? "unfinished" : times(seconds / basis)}`,
      )
      .join(", "),
  };
  return { rows, figures: [figure] };
}
