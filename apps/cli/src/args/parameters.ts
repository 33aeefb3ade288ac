import type { ParameterRule } from "@lpsens/core";
import { quote } from "@lpsens/core/internal";
import { Refusal } from "../errors";
import type { FlagName } from "./flags";
import type { Values } from "./values";

/** The file of a `--parameters`, or of a `--parameter`. */
export interface ParameterFile {
  readonly file: string;
  /** The parameter of which the file is the second model. Absent for a file of rules. */
  readonly name?: string;
  /** Rules that were typed in place of a file, each as its name and the rest. */
  readonly typed?: readonly (readonly [name: string, rule: string])[];
  /** Once the file has been read, one of these two. */
  readonly rules?: readonly ParameterRule[];
  readonly bytes?: Uint8Array;
}

/** What `--scenarios` and `--scenario` name. */
export interface ScenarioFiles {
  readonly table?: string;
  readonly exports: readonly NamedExport[];
}

interface NamedExport {
  readonly name: string;
  readonly file: string;
}

/** ROW,COLUMN,CHANGE with a percentage, as no file is named. */
const RULE = /.,.+,\s*[-+]?[\d.]+%$/s;

export function parameterFilesFrom(values: Values<FlagName>): ParameterFile[] {
  const named = namedExports(values, "parameter", "a file of rules");
  const typed = named
    .filter(({ file }) => RULE.test(file))
    .map(({ name, file }) => [name, file] as const);
  return [
    ...values.all("parameters").map((file) => ({ file })),
    ...(typed.length > 0 ? [{ file: "--parameter", typed }] : []),
    ...named.filter(({ file }) => !RULE.test(file)),
  ];
}

export function scenarioFilesFrom(values: Values<FlagName>): ScenarioFiles | undefined {
  const [table, second] = values.all("scenarios");
  if (second !== undefined)
    throw new Refusal("--scenarios takes one file; put all the scenarios in it");
  const exports = namedExports(values, "scenario", "a table");
  return table !== undefined || exports.length > 0 ? { table, exports } : undefined;
}

/** @param other What the flag takes in the plural. */
function namedExports(values: Values<FlagName>, flag: FlagName, other: string): NamedExport[] {
  return values.all(flag).map((typed) => {
    const [, name, file] = /^([^=]+)=(.+)$/s.exec(typed) ?? [];
    if (file) return { name, file };
    throw new Refusal(
      `--${flag} takes NAME=MODEL, not ${quote(typed)}; for ${other}, write --${flag}s`,
    );
  });
}
