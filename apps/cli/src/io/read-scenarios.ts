import { InputError, type Place } from "@lpsens/core";
import type { WrittenScenario } from "@lpsens/formats/internal";
import { dirname, isAbsolute, join, normalize } from "node:path";
import type { ScenarioFiles } from "../args/parameters";
import { asRefusal } from "../errors";
import { checkReadable, readInput } from "./read";

/** Plain data, so that it can go to a worker. Each `model` is a path from the working folder. */
export interface ReadScenarios {
  readonly scenarios: readonly WrittenScenario[];
  /** The exports that can be read only once, such as pipes. Workers read the others one at a time. */
  readonly streams: ReadonlyMap<string, Uint8Array>;
}

/** Reads the table once for all models, so that a fault in it is told once. */
export async function readScenarioFiles({ table, exports }: ScenarioFiles): Promise<ReadScenarios> {
  const scenarios: WrittenScenario[] = [
    ...(table === undefined ? [] : await readTable(table)),
    ...exports.map(({ name, file }) => ({ name, model: file, place: { file } })),
  ];
  const streams = new Map<string, Uint8Array>();
  for (const { model: file, place } of scenarios) {
    if (file === undefined || streams.has(file)) continue;
    try {
      if ((await checkReadable(file)) === "stream") streams.set(file, await readInput(file));
    } catch (error) {
      const told = (cause: string): string =>
        new InputError(place?.file === file ? cause : `${file}: ${cause}`, place).message;
      throw asRefusal(error, told);
    }
  }
  return { scenarios, streams };
}

async function readTable(file: string): Promise<WrittenScenario[]> {
  const { readWrittenScenarios } = await import("@lpsens/formats/internal");
  try {
    const written = readWrittenScenarios(await readInput(file));
    const inFile = (place?: Place): Place => ({ file, ...place });
    const [{ header: own }] = written;
    const header = own && { ...own, place: inFile(own.place) };
    return written.map(({ model, place, ...scenario }) => ({
      ...{ ...scenario, header, place: inFile(place) },
      ...(model !== undefined && { model: besideTable(file, model) }),
    }));
  } catch (error) {
    throw asRefusal(error, (cause) => `${file}: ${cause}`);
  }
}

/** A table may come from Windows. In it, `-` is a file like any other. */
function besideTable(table: string, written: string): string {
  const path = normalize(written.replaceAll("\\", "/"));
  const joined = isAbsolute(path) ? path : join(dirname(table), path);
  return joined === "-" ? "./-" : joined;
}
