import { InputError } from "@lpsens/core";
import { LIMITS, readModel, readParameters, readPattern, readScenarios } from "@lpsens/formats";
import { decodeText } from "@lpsens/formats/internal";

/** `keep` is a list of the decisions to keep, one to a line. */
export type Role = "model" | "rules" | "parameters" | "scenarios" | "keep";

/** What a file is, or why it is of no use. A model that is too long for an editor has no text. */
export type Sorted = { readonly role: Role; readonly text?: string } | { readonly fault: string };

/** In characters, once unpacked. */
const LONGEST_EDITED = 500_000;

export async function sortFile(file: File): Promise<Sorted> {
  if (file.size > LIMITS.bytes) return { fault: `it is over ${LIMITS.bytes >> 20} MiB` };
  try {
    const text = decodeText(await file.arrayBuffer());
    const role = roleOf(file.name.replace(/\.gz$/i, ""), text);
    return role === "model" && text.length > LONGEST_EDITED ? { role } : { role, text };
  } catch (error) {
    return { fault: error instanceof InputError ? error.message : "it could not be read" };
  }
}

const heading = (words: string): RegExp =>
  new RegExp(`(^|[,;\\t{])\\s*"?(${words})"?\\s*($|[,;\\t:])`, "im");

const [ROW, COLUMN] = [heading("rows?|constraints?"), heading("col|columns?|var|variables?")];
const [PARAMETER, RADIUS] = [heading("param|parameters?|drivers?"), heading("radius|radii")];
const [NAME, VALUE] = [heading("name"), heading("value")];
const JSON_LIST = /^\s*\[\s*\{|^\s*\{[^[{]*"(rules|parameters|scenarios)"\s*:\s*\[/;

/**
 * A faulty file goes to its own editor too, which shows the fault.
 * @throws InputError for a file that belongs in none.
 */
function roleOf(name: string, text: string): Role {
  if (text.trim() === "") throw new InputError("it is empty");
  if (/\.(lp|mps|cor|xml|sbml)$/i.test(name)) return "model";
  if (/ke(ep|pt)[^.]*\.txt$/i.test(name) && !isReadBy(anyModel, text)) return "keep";
  if (isReadBy(readParameters, text)) return "parameters";
  if (isReadBy(readPattern, text)) return "rules";
  const head = text.slice(0, 2000);
  const has = (...headings: RegExp[]): boolean => headings.every((each) => each.test(head));
  if (/\.[ct]sv$/i.test(name) || JSON_LIST.test(head)) {
    if (has(RADIUS)) return "rules";
    if (has(PARAMETER)) return "parameters";
    if (has(NAME, VALUE)) throw new InputError("it is a plan, which only the command line takes");
    return has(ROW, COLUMN) ? "rules" : "scenarios";
  }
  if (/\.json$/i.test(name)) return "model";
  if (/^\s*"?scenarios?"?[,;\t]/i.test(head) && isReadBy(readScenarios, text)) return "scenarios";
  anyModel(text);
  return "model";
}

const anyModel = (text: string): unknown => readModel(text, { integers: "keep" });

function isReadBy(read: (text: string) => unknown, text: string): boolean {
  try {
    return Boolean(read(text));
  } catch {
    return false;
  }
}
