import { InputError, type Scalar } from "@lpsens/core";
import { RADII_ARE_SYMMETRIC } from "@lpsens/core/internal";
import { JsonNode } from "../json/node";
import { parseJson } from "../json/parse";
import { decodeText, isFileContents } from "../text/decode";
import { Warnings } from "../text/messages";
import { ENDS, readCsvRules, type Form, type WrittenRule } from "./csv";

/** Not a CSV title such as "[draft]". */
export const JSON_START = /^\s*(\{\s*("|\}|$)|\[\s*([{["\]]|$))/;

export interface RuleOptions {
  /** Told of each column of a CSV file that is not read. */
  readonly onWarning?: (message: string) => void;
}

/** The rules in CSV, JSON or parsed JSON. Their last two names are a row and a column. */
export function readRules(
  input: unknown,
  form: Form,
  whole: string,
  options: RuleOptions,
): WrittenRule[] {
  const warnings = new Warnings();
  const rules = isFileContents(input)
    ? readText(decodeText(input), form, warnings)
    : readJsonRules(input, form);
  if (rules.length === 0) throw new InputError(`${whole} has no rules`);
  const blank = rules.find(({ names }) => !names.at(-2) && !names.at(-1));
  if (blank) throw new InputError("a rule needs a row or a column", blank.place);
  for (const message of warnings.list()) options.onWarning?.(message);
  return rules;
}

function readText(text: string, form: Form, warnings: Warnings): WrittenRule[] {
  if (text.trim() === "") return [];
  return JSON_START.test(text)
    ? readJsonRules(parseJson(text), form)
    : readCsvRules(text, form, warnings);
}

/** A list of objects with the fields as keys, or that list as `rules` beside a `schemaVersion`. */
function readJsonRules(value: unknown, { fields, optional, hasRange }: Form): WrittenRule[] {
  const root = new JsonNode(value);
  if (root.isObject) {
    root.checkVersion();
    root.allowKeys(["$schema", "schemaVersion", "description", "rules"]);
  }
  return Array.from((root.isObject ? root.get("rules") : root).items(), (rule) => {
    const end = ENDS.map((key) => rule.get(key)).find(({ given }) => given);
    if (end && fields.includes("radius")) throw end.fault(RADII_ARE_SYMMETRIC);
    rule.allowKeys([
      ...fields,
      ...(optional ? [optional] : []),
      ...(hasRange ? ENDS : []),
      "description",
    ]);
    const nodes = fields.map((field) => rule.get(field));
    const last = nodes.pop() as JsonNode;
    const names = nodes.map((name) => (name.given && name.value !== "" ? name.name() : ""));
    const amount = hasRange && !last.given ? "" : writtenAmount(last);
    const [low, high] = ENDS.map((key) =>
      rule.get(key).given ? writtenAmount(rule.get(key)) : undefined,
    );
    const word = optional && rule.get(optional).given ? rule.get(optional).text() : "";
    return { names, amount, low, high, word, place: { path: rule.path } };
  });
}

/** Text may be a percentage, and is checked by whoever knows what it is an amount of. */
export function writtenAmount(node: JsonNode): Scalar {
  return typeof node.value === "string" ? node.value : node.scalar();
}
