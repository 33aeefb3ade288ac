import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Nominal, Repair } from "@lpsens/core";
import { readModel, writeModel } from "@lpsens/formats";
import type { SpeedResult } from "../data";
import { geometricMean, times } from "../timing";
import { CLI, execute, inScratchFolder, note } from "../workspace";
import { runCli, timedModels } from "./cli";

const TARGET = "unreachable_target";
const BETTER_BY = 0.05;

/** `repair` on the models in LPSENS_MODELS, made infeasible, beside `--method basis` on the originals. */
export function repairs(): Promise<SpeedResult> {
  return inScratchFolder(async (folder) => {
    const file = join(folder, "infeasible.mps");
    const rows = [];
    for await (const { name, path, basis } of timedModels()) {
      writeFileSync(file, withTarget(path));
      const { seconds, output } = await runCli(["repair", file]);
      const { kind, changes, conflicts = [], alone } = JSON.parse(output) as Repair;
      const isNamed = conflicts.some(({ limits }) => limits.some((limit) => limit.name === TARGET));
      const ratio = seconds / basis;
      rows.push({
        name,
        basis,
        seconds,
        ratio,
        kind,
        isNamed,
        changes: changes?.length,
        alone: alone?.length,
      });
      note(`${name}: ${times(ratio)}`);
    }
    const [slowest] = rows.toSorted((a, b) => b.ratio - a.ratio);
    const solved = rows.filter(({ kind, isNamed }) => kind === "exact" && isNamed);
    const figure = {
      measure: `\`repair\` of ${rows.length} real models, asked to beat their optima by ${100 * BETTER_BY}%`,
      beside: "`--method basis`",
      reached: `${solved.length} exact; ${times(geometricMean(rows.map(({ ratio }) => ratio)))}, up to ${times(slowest.ratio)} (${slowest.name})`,
    };
    return { rows, figures: [figure] };
  });
}

/** A row on the objective conflicts with every limit that has a price, which is as wide as a conflict gets. */
function withTarget(path: string): string {
  const model = readModel(readFileSync(path), { relax: true });
  const solved = execute(process.execPath, [CLI, path, "--relax", "--method", "basis", "--json"]);
  const optimum = ((JSON.parse(solved) as Nominal).objective ?? NaN) - Number(model.offset);
  const gain = BETTER_BY * (Math.abs(optimum) || 1);
  const costs = model.colNames.map((name, j) => [name, model.cost.values[j]] as const);
  const json = JSON.parse(writeModel(model, "json")) as { rows: object[] };
  json.rows.push({
    name: TARGET,
    ...(model.sense === "min" ? { upper: optimum - gain } : { lower: optimum + gain }),
    coefficients: Object.fromEntries(costs.filter(([, cost]) => cost !== 0)),
  });
  return writeModel(readModel(JSON.stringify(json)), "mps");
}
