import { InputError, type Distribution, type ParameterRule } from "@lpsens/core";
import { parameterName, termsOf, WHOLE_CHANGE, type PlacedRule } from "@lpsens/core/internal";
import type { Form } from "./pattern/csv";
import { readRules, type RuleOptions } from "./pattern/rules";
import { needingContents } from "./text/file-name";

const FORM: Form = {
  fields: ["parameter", "row", "column", "change"],
  optional: "distribution",
  hasRange: true,
};

/**
 * Reads rules of `parameter,row,column,change` and perhaps `distribution`, `low` and `high`, for
 * the option `parameters`, from the contents of a CSV or JSON file, or from parsed JSON. Each rule
 * remembers its place.
 *
 * @throws InputError with the cause and the place of the first fault.
 */
export function readParameters(
  input: Uint8Array | ArrayBuffer | string | object,
  options: RuleOptions = {},
): ParameterRule[] {
  const written = needingContents("readParameters", input, () =>
    readRules(input, FORM, "the list of parameters", options),
  );
  const byParameter = new Map<string, PlacedRule[]>();
  const rules = written.map(({ names: [name, row, column], amount, low, high, word, place }) => {
    const parameter = parameterName(name);
    if (parameter === "") throw new InputError("the parameter's name is missing", place);
    const rule = {
      ...{ parameter, row, column, change: amount === "" ? undefined : amount, place },
      ...(word !== "" && { distribution: word.trim().toLowerCase() as Distribution }),
      ...(low !== undefined && { low }),
      ...(high !== undefined && { high }),
    };
    if (!byParameter.get(parameter)?.push(rule)) byParameter.set(parameter, [rule]);
    return rule;
  });
  for (const own of byParameter.values()) termsOf(own);
  return rules.map((rule) => ({ ...rule, change: rule.change ?? WHOLE_CHANGE }));
}
