import { InputError, type Model, type ScenarioSource } from "@lpsens/core";
import { parseJson } from "./json/parse";
import { LIMITS, tooMany } from "./limits";
import { JSON_START } from "./pattern/rules";
import { readCsvScenarios, type WrittenScenario } from "./scenarios/csv";
import { readJsonScenarios } from "./scenarios/json";
import { decodeText, isFileContents } from "./text/decode";
import { needingContents } from "./text/file-name";

export interface ReadScenariosOptions {
  /** Reads the export at a path that the table's `model` gives. It is called only when that is needed. */
  readonly readExport?: (path: string) => Model;
}

/**
 * Reads a table with a line for each scenario, for the option `scenarios`, from the contents of a
 * CSV or JSON file, or from parsed JSON. Each remembers its place: only the model can tell what the
 * headings mean, so some faults show later.
 *
 * @throws InputError with the cause and the place of the first fault.
 */
export function readScenarios(
  input: Uint8Array | ArrayBuffer | string | object,
  { readExport }: ReadScenariosOptions = {},
): ScenarioSource[] {
  return withExports(
    needingContents("readScenarios", input, () => readWrittenScenarios(input)),
    readExport,
  );
}

/** The same with paths for the exports, which is plain data. */
export function readWrittenScenarios(input: unknown): WrittenScenario[] {
  const text = isFileContents(input) ? decodeText(input) : undefined;
  const scenarios =
    text === undefined || JSON_START.test(text)
      ? readJsonScenarios(text === undefined ? input : parseJson(text))
      : readCsvScenarios(text);
  if (scenarios.length === 0)
    throw new InputError("the table has no scenarios; it needs a header, and a line for each");
  const columns = new Set<string>();
  for (const { values = {}, model } of scenarios) {
    for (const heading of Object.keys(values)) columns.add(heading);
    if (model) columns.add(`model ${model}`);
  }
  if (scenarios.length * columns.size > LIMITS.items)
    throw new InputError(tooMany("scenarios times their headings and exports", LIMITS.items));
  return scenarios;
}

/** Scenarios with the same path get the same function, so that it is read once. */
export function withExports(
  scenarios: readonly WrittenScenario[],
  readExport: ReadScenariosOptions["readExport"],
): ScenarioSource[] {
  const readers = new Map<string, () => Model>();
  return scenarios.map(({ model: path, ...scenario }) => {
    if (path === undefined) return scenario;
    if (!readExport)
      throw new InputError(
        "this scenario names an export, so readScenarios needs the option readExport",
        scenario.place,
      );
    if (!readers.has(path)) readers.set(path, () => readExport(path));
    return { ...scenario, model: readers.get(path) };
  });
}
