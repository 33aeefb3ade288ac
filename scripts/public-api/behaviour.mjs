// What each command does that types cannot show: its defaults, exit codes, CSV columns and JSON
// keys, found by running it on the small models of test/public-api-cases. One promise to a line.
import { fileURLToPath } from "node:url";
import { COMMANDS } from "../../apps/cli/src/args/commands.ts";
import { inProcess } from "../../apps/cli/test/in-process.ts";

export const BEHAVIOUR = fileURLToPath(new URL("../../test/public-api-runs.txt", import.meta.url));
const CASES = fileURLToPath(new URL("../../test/public-api-cases/", import.meta.url));

/** Each is tried on every command. One that a command refuses is no promise. */
const RUNS = [
  "plain.lp --solution",
  "plain.lp --keep tables",
  "plain.lp --backend exact",
  "plain.lp --parameters parameters.csv",
  "plain.lp --parameters parameters.csv --alpha 0.5,1",
  "fragile.lp",
  "sites.lp",
  "sites.lp --fix-integers",
  "sites.lp --keep open_* --scenarios scenarios.csv --select make_a",
  "sites.lp --vary demand=0..100 --select open_a",
];
/** Here a refusal is a promise too. */
const EXITS = ["plain.lp", "infeasible.lp", "broken.lp", "missing.lp"];
const TABLES = [
  "",
  "--solution",
  ...["row", "column", "family", "part", "model"].map((by) => `--by ${by}`),
];
/** A flag is a default where the result is the same without it. */
const DEFAULTS = [
  ...["--pattern relative", "--pattern measured", "--alpha 1%", "--method auto", "--by column"],
  ...["--seed 1", "--distribution uniform", "--samples 1000", "--within 0"],
];

/** The flags that a command cannot do without. */
const NEEDED = {
  range: "--alpha 1%",
  scenario: "--alpha 1%",
  simulate: "--alpha 1%",
  sweep: "--vary wood=-10..200",
  diff: "revised.lp",
  hedge: "--keep * --samples 10",
  convert: "--to json",
};

export async function currentBehaviour() {
  const lines = [];
  for (const command of COMMANDS) {
    const needed = NEEDED[command] ?? "";
    const ask = (line) => inProcess([command, ...wordsOf(line, needed)]);
    for await (const fact of factsOf(ask, needed)) lines.push(`${command}: ${fact}`);
  }
  return [...new Set(lines)];
}

function wordsOf(line, needed) {
  const isGiven = needed && line.includes(needed.split(" ")[0]);
  const words = `${line} ${isGiven ? "" : needed}`.split(" ").filter(Boolean);
  return words.map((word) => (/\.(lp|csv)$/.test(word) ? CASES + word : word));
}

async function* factsOf(ask, needed) {
  for (const line of EXITS) yield `exit ${(await ask(line)).code} on ${line}`;
  for (const line of [...EXITS, ...RUNS]) {
    const { code, stdout } = await ask(`${line} --json`);
    if (code === 0) yield `exit 0 on ${line}`;
    if (stdout) yield* keysOf(JSON.parse(stdout), "json ");
  }
  for (const flags of TABLES) {
    const { code, stdout } = await ask(`plain.lp --csv ${flags}`);
    const columns = code === 0 ? stdout.split("\n")[0].split(",") : [];
    yield* columns.map(
      (name, k) => `csv${flags && ` ${flags}`} ${String(k + 1).padStart(2, "0")} ${name}`,
    );
  }
  const resultOf = async (line) =>
    (await ask(`${line} --json`)).stdout.replace(/"seconds":[^,]+/g, "");
  const usual = await resultOf("plain.lp");
  for (const flag of DEFAULTS.filter((each) => usual && !needed.includes(each.split(" ")[0])))
    if ((await resultOf(`plain.lp ${flag}`)) === usual) yield `default ${flag}`;
  const fixed = await resultOf("sites.lp --fix-integers");
  if (fixed.includes('"fixedIntegers"') && fixed === (await resultOf("sites.lp")))
    yield "default --fix-integers";
}

/** A model that a result holds has a format of its own, with its own promise. */
function* keysOf(value, path) {
  if (typeof value !== "object" || value === null || path.endsWith(" .model")) return;
  for (const [key, each] of Object.entries(value)) {
    const below = Array.isArray(value) ? `${path}[]` : `${path}.${key}`;
    if (!Array.isArray(value)) yield below;
    yield* keysOf(each, below);
  }
}
