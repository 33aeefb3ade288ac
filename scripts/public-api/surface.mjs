// Lists the public surface, one promise to a line. Run under tsx or vitest, as it imports source.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { COMMANDS, takes } from "../../apps/cli/src/args/commands.ts";
import * as cli from "../../apps/cli/src/args/flags.ts";
import { describeModules } from "./types.mjs";

const root = fileURLToPath(new URL("../..", import.meta.url));
export const SNAPSHOT = join(root, "test/public-api.txt");

export function recorded(file) {
  return readFileSync(file, "utf8").split(/\r?\n/).filter(Boolean);
}

/**
 * `lines` are the ones to record. `expanded` spells out every type as well, so that giving an
 * inline type an exported name does not count as removing its members.
 */
export function currentSurface() {
  const { entries, program, sources } = libraries();
  const list = (expand) => [
    ...new Set([...entries, ...describeModules(program, sources, { expand }), ...cliLines()]),
  ];
  return { lines: list(false), expanded: list(true) };
}

function libraries() {
  const entries = readdirSync(join(root, "packages")).flatMap((folder) => {
    const manifest = readFileSync(join(root, "packages", folder, "package.json"), "utf8");
    const { name, exports } = JSON.parse(manifest);
    return Object.keys(exports).map((path) => name + path.slice(1));
  });
  const promised = entries.filter((entry) => !/\/(internal|commands|package\.json)$/.test(entry));
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const sourceOf = (entry) =>
    ts.resolveModuleName(entry, join(root, "index.ts"), options, ts.sys).resolvedModule
      .resolvedFileName;
  const modules = promised.filter((entry) => !entry.endsWith(".json"));
  const sources = new Map(modules.map((entry) => [entry, sourceOf(entry)]));
  return { entries: promised, program: ts.createProgram([...sources.values()], options), sources };
}

function cliLines() {
  const choices = { backend: cli.BACKENDS, method: cli.METHODS, to: cli.FORMATS, by: cli.SPLITS };
  return [
    ...COMMANDS.map((command) => `lpsens ${command}`),
    ...Object.entries(cli.FLAGS).flatMap(([name, { short, value }]) => [
      ...COMMANDS.filter((command) => takes(command, name)).map(
        (command) => `lpsens ${command} --${name}${value ? " VALUE" : ""}`,
      ),
      ...(short ? [`lpsens -${short} = --${name}`] : []),
      ...(choices[name] ?? []).map((choice) => `lpsens --${name} ${choice}`),
    ]),
  ];
}
