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
  /** Once the file has been read, one of these two. */
  readonly rules?: readonly ParameterRule[];
  readonly bytes?: Uint8Array;
}

export function parameterFilesFrom(values: Values<FlagName>): ParameterFile[] {
  const models = values.all("parameter").map((typed) => {
    const [, name, file] = /^([^=]+)=(.+)$/s.exec(typed) ?? [];
    if (file) return { name, file };
    throw new Refusal(
      `--parameter takes NAME=MODEL, not ${quote(typed)}; for a file of rules, write --parameters`,
    );
  });
  return [...values.all("parameters").map((file) => ({ file })), ...models];
}
