import { join } from "node:path";
import type { SpeedResult } from "../data";
import { median, timed, times } from "../timing";
import { CLI, execute, note, realModelsFolder } from "../workspace";
import { runCli } from "./cli";

const MOST_SECONDS_TO_REPEAT = 15;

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
    "`prices`": ["prices"],
    "with `--intervals 10`": ["prices", "--intervals", "10"],
  };
  const rows = [];
  for (const [question, args] of Object.entries(questions)) {
    const [bases, durations]: number[][] = [[], []];
    let output: string;
    do {
      bases.push((await runCli([model, "--method", "basis"])).seconds);
      const run = await timed(() => execute(process.execPath, [CLI, ...args, model, "--json"]));
      durations.push(run.seconds);
      output = run.result;
    } while (durations.length < 3 && durations[0] < MOST_SECONDS_TO_REPEAT);
    const [basis, seconds] = [median(bases), median(durations)];
    const timedOut = "timedOut" in JSON.parse(output);
    rows.push({ question, basis, seconds, timedOut });
    note(`${question}: ${times(seconds / basis)}`);
  }
  const figure = {
    measure: "a PyPSA network",
    beside: "`--method basis`",
    reached: rows
      .map(
        ({ question, basis, seconds, timedOut }) =>
          `${question} ${timedOut ? "unfinished" : times(seconds / basis)}`,
      )
      .join(", "),
  };
  return { rows, figures: [figure] };
}
