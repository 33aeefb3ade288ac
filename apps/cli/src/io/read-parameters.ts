import { InputError } from "@lpsens/core";
import { quote } from "@lpsens/core/internal";
import type { ParameterFile } from "../args/parameters";
import { asRefusal, Refusal } from "../errors";
import { readInput } from "./read";

/** Reads each file once for all models, so that a fault in it is told once. */
export async function readParameterFiles(
  files: readonly ParameterFile[],
  warnings: string[],
): Promise<ParameterFile[]> {
  const read: ParameterFile[] = [];
  const taken = new Set<string>();
  for (const { file, name, typed } of files) {
    const onWarning = (message: string): void => void warnings.push(`${file}: ${message}`);
    try {
      const bytes = await (typed ? asFile(typed) : readInput(file));
      const rules = name
        ? undefined
        : (await import("@lpsens/formats")).readParameters(bytes, { onWarning });
      for (const own of new Set(rules?.map(({ parameter }) => parameter) ?? [name as string])) {
        if (taken.has(own)) throw new Refusal(`there is already a parameter named ${quote(own)}`);
        taken.add(own);
      }
      read.push(rules ? { file, typed, rules } : { file, name, bytes });
    } catch (error) {
      if (typed && error instanceof InputError) throw new Refusal(`${file}: ${error.reason}`);
      throw asRefusal(error, (cause) => `${file}: ${cause}`);
    }
  }
  return read;
}

/** A comma within brackets is part of a name, as in every other flag. */
async function asFile(typed: NonNullable<ParameterFile["typed"]>): Promise<Uint8Array> {
  const { splitAtCommas } = await import("@lpsens/formats/internal");
  const quoted = (cell: string): string => `"${cell.replaceAll('"', '""')}"`;
  const lines = typed.map(([name, rule]) => {
    const cells = splitAtCommas(rule);
    return `${quoted(name)},${cells.length === 3 && !rule.includes('"') ? cells.map(quoted).join() : rule}`;
  });
  return Buffer.from(["parameter,row,column,change", ...lines].join("\n"));
}
