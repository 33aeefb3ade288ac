import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hedge, InputError, type Hedge, type LinearProgram, type Model } from "@lpsens/core";
import { readModel, readParameters, readScenarios, writeModel } from "@lpsens/formats";
import { createHighs } from "@lpsens/highs";
import type { SpeedResult } from "../data";
import { race, timed, times } from "../timing";
import { CLI, execute, fromBundle, inScratchFolder, note } from "../workspace";
import { runCli } from "./cli";

/** The entries of expected.json in the folder LPSENS_SCENARIOS. */
const LARGE = ["month", "network, 20"];
const SMALL = ["storm", "ssn", "20term"];
/** The extensive form is stopped after this many times the seconds of `hedge`. */
const LONGEST = 10;

type Problem = Record<"model" | "parameters" | "scenarios" | "keep", string> & { value: number };

/** Whole processes: `hedge`, and a script that hands the extensive form to the same HiGHS. */
export async function hedges(): Promise<SpeedResult> {
  const rows = [];
  for (const name of [...LARGE, ...SMALL]) {
    const problem = problemNamed(name);
    const { model, parameters, scenarios, keep } = problem;
    const args = ["hedge", model, "--parameters", parameters, "--scenarios", scenarios];
    args.push("--keep", keep, "--time-limit", "600");
    const { seconds, output } = await runCli(args);
    const { kind, value = NaN } = JSON.parse(output) as Hedge;
    if (kind !== "exact" || !(Math.abs(value / problem.value - 1) < 1e-9))
      throw new Error(`${name}: ${kind} ${value}, not ${problem.value}`);
    const row = await inScratchFolder(async (folder) => {
      const file = join(folder, "extensive.mps");
      writeFileSync(file, writeModel(await extensiveForm(problem), "mps"));
      const script = (limit?: number): string =>
        execute(process.execPath, [fromBundle("bare-script.js"), file], limit);
      if (SMALL.includes(name))
        return race({ hedge: () => execute(process.execPath, [CLI, ...args]), extensive: script });
      const { seconds: extensive, result } = await timed(() =>
        script(Math.ceil(LONGEST * seconds)),
      );
      return { hedge: seconds, extensive, isStopped: result === "" };
    });
    const basis = (await runCli([model, "--method", "basis"])).seconds;
    rows.push({ name, isStopped: false, ...row, basis });
    note(`${name}: ${JSON.stringify(row)}`);
  }
  const [large, small] = [rows.slice(0, LARGE.length), rows.slice(LARGE.length)];
  const figures = [
    {
      measure: "`hedge`",
      beside: "the extensive form in HiGHS",
      reached: [...large, ...small]
        .map(
          (row) =>
            `${row.name} ${row.isStopped ? "under " : ""}${times(row.hedge / row.extensive)}`,
        )
        .join("; "),
    },
    {
      measure: "`hedge`",
      beside: "`--method basis`",
      reached: large.map((row) => `${row.name} ${times(row.hedge / row.basis)}`).join("; "),
    },
  ];
  return { rows, figures };
}

function problemNamed(name: string): Problem {
  const folder = process.env.LPSENS_SCENARIOS;
  if (!folder) throw new InputError("set LPSENS_SCENARIOS to a folder of two-stage problems");
  const all = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8")) as Record<
    string,
    Problem
  >;
  const { keep, value, ...files } = all[name];
  return {
    ...{ model: join(folder, files.model), parameters: join(folder, files.parameters) },
    ...{ scenarios: join(folder, files.scenarios), value },
    keep: keep.startsWith("@") ? `@${join(folder, keep.slice(1))}` : keep,
  };
}

/** The program that `hedge` hands to the backend when it is told not to decompose. */
async function extensiveForm({ model, parameters, scenarios, keep }: Problem): Promise<Model> {
  const highs = await createHighs();
  const stop = new AbortController();
  let isNext = false;
  await hedge(readModel(readFileSync(model)), {
    solver: {
      ...highs,
      solve(program, options) {
        if (isNext) stop.abort(program);
        return highs.solve(program, options);
      },
    },
    parameters: readParameters(readFileSync(parameters)),
    scenarios: readScenarios(readFileSync(scenarios)),
    keep: keep.startsWith("@") ? readFileSync(keep.slice(1), "utf8").trim().split("\n") : [keep],
    ...{ solveBy: "extensive", timeLimit: Infinity, signal: stop.signal },
    onProgress: ({ phase }) => (isNext = phase.includes("as one program")),
  }).catch(() => undefined);
  const { cost, matrix, rowLower, rowUpper, colLower, colUpper } = stop.signal
    .reason as LinearProgram<number>;
  const numbers = (list: ArrayLike<number>): Model["cost"] => ({ values: Float64Array.from(list) });
  return {
    ...{ name: "extensive", sense: "min", objectiveName: "cost", offset: 0 },
    rowNames: Array.from(rowLower, (_, i) => `r${i}`),
    colNames: Array.from(cost, (_, j) => `x${j}`),
    ...{ cost: numbers(cost), matrix: { ...matrix, value: numbers(matrix.value) } },
    ...{ rowLower: numbers(rowLower), rowUpper: numbers(rowUpper) },
    ...{ colLower: numbers(colLower), colUpper: numbers(colUpper) },
  };
}
