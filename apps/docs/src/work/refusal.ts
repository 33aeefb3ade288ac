import { InputError } from "@lpsens/core";
import { decodeText } from "@lpsens/formats/internal";
import type { Failure } from "./messages";

/** Bad input, with the part of the form that it is in. */
export class Refusal extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

export function badSetting(message: string): Refusal {
  return new Refusal({ source: "settings", message });
}

export function missing(source: Failure["source"], message: string): Refusal {
  return new Refusal({ source, message, isMissing: true });
}

/** The form's words for the options that core may refuse. */
const SETTINGS: Record<string, string> = {
  keep: "Decisions to keep",
  certain: "Held certain",
  select: "Selection",
  risk: "Judge a plan by",
  vary: "What to vary",
  within: "Plans within",
  alpha: "Size of the errors",
};

/** Does some work whose faults, unless they name a setting, lie in these contents of an editor. */
export async function within<R>(
  source: Failure["source"],
  contents: string | ArrayBuffer,
  work: () => R | Promise<R>,
): Promise<R> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { file, column = 1, path = "" } = error.place;
    if (Object.hasOwn(SETTINGS, path) && !error.place.line)
      throw badSetting(`${SETTINGS[path]}: ${error.reason}`);
    // A line of an export is not one of the table that names it.
    const line = file ? undefined : error.place.line;
    const text = line === undefined ? undefined : lineOf(contents, line);
    const excerpt = text && near(text, column);
    throw new Refusal({ source, message: error.message, line, excerpt });
  }
}

const LONGEST_EXCERPT = 160;

function lineOf(contents: string | ArrayBuffer, line: number): string | undefined {
  try {
    return decodeText(contents).split("\n", line)[line - 1];
  } catch {
    // The fault is in the encoding itself, so there is no line to show.
    return undefined;
  }
}

function near(text: string, column: number): string {
  const start = column > LONGEST_EXCERPT ? column - LONGEST_EXCERPT / 2 : 0;
  const end = start + LONGEST_EXCERPT;
  return `${start > 0 ? "…" : ""}${text.slice(start, end)}${end < text.length ? "…" : ""}`;
}
