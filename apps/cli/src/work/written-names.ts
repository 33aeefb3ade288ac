import type { Model } from "@lpsens/core";
import { matchesGlob } from "@lpsens/core/internal";
import { nameLines, splitAtCommas, splitNames } from "@lpsens/formats/internal";
import type { Settings } from "../args/settings";
import { Refusal } from "../errors";
import type { NameFile } from "../io/name-files";

/** A name or a glob, with the option, or the file and line, where it was written. */
export interface WrittenName {
  readonly name: string;
  readonly place: string;
}

const EMPTY = "the file lists no name";

/** What the values of a flag stand for. `@held.txt` is a file unless it fits a name of the model. */
export function writtenNames(
  flag: "--certain" | "--select" | "--keep",
  values: readonly string[],
  files: ReadonlyMap<string, NameFile> | undefined,
  model: Model,
): WrittenName[] {
  const isOwn = (value: string): boolean => {
    const [first] = splitAtCommas(value);
    const fits = (name: string): boolean => name === value || matchesGlob(first, name);
    return model.rowNames.some(fits) || model.colNames.some(fits);
  };
  const named = values.filter((value) => files?.has(value) && !isOwn(value));
  const typed = splitNames(
    values.filter((value) => !named.includes(value)),
    model,
  );
  const listed = named.flatMap((value) => {
    const file = files?.get(value) ?? { text: "" };
    if ("fault" in file) throw new Refusal(`${flag} ${value}: ${file.fault}`);
    const lines = nameLines(file.text, model);
    if (lines.length === 0 && flag !== "--certain") throw new Refusal(`${flag} ${value}: ${EMPTY}`);
    return lines.map(({ name, line }) => ({ name, place: `${flag} ${value}: line ${line}` }));
  });
  return [...typed.map((name) => ({ name, place: flag })), ...listed];
}

/** An empty `--certain @FILE` is no error, since `--list-held` writes one where nothing needs holding. */
export function emptyFileWarnings({ uncertainty, nameFiles }: Settings, model: Model): string[] {
  return (uncertainty.certain ?? []).flatMap((value) => {
    const file = nameFiles?.get(value);
    const isEmpty = file && "text" in file && nameLines(file.text, model).length === 0;
    return isEmpty ? `--certain ${value}: ${EMPTY}, so it holds nothing certain` : [];
  });
}
