import { InputError, refuseAt } from "../../model/errors";
import type { Model } from "../../model/model";
import { checkKeys, quote } from "../../model/suggest";
import { differenceOf } from "./from-model";
import { lastChanges, RuleChanges } from "./from-rules";
import type { Change, Parameter, ParameterSource } from "./parameter";
import { termsOf, type PlacedRule } from "./terms";

/** With what is doubtful in matching the second model that it comes from. */
type BuiltParameter = Parameter & { readonly warnings?: readonly string[] };

/**
 * The parameters that rules and second models describe, in the order of their first mention.
 *
 * @throws InputError with the place of the rule or the model at fault.
 */
export function buildParameters(
  model: Model,
  sources: readonly ParameterSource[],
): BuiltParameter[] {
  if (!Array.isArray(sources) || sources.length === 0) {
    refuseAt("parameters", "expected a list of one or more rules or models");
  }
  const ruleChanges = new RuleChanges(model);
  const found = new Map<
    string,
    { rules: PlacedRule[]; parts: Change[][]; warnings?: readonly string[] }
  >();
  sources.forEach((source: ParameterSource, k) => {
    const place = (source && "place" in source && source.place) || { path: `parameters[${k}]` };
    const name = source?.parameter;
    if (typeof name !== "string" || name === "") {
      throw new InputError("the parameter's name is missing", place);
    }
    const isModel = "model" in source;
    const known = found.get(name);
    if (known && (isModel || known.rules.length === 0)) {
      throw new InputError(`there is already a parameter named ${quote(name)}`, place);
    }
    if (isModel) checkKeys(source, ["parameter", "model"], place);
    const { changes, warnings } = isModel
      ? differenceOf(model, source.model, place)
      : { changes: ruleChanges.of(source, place) };
    const own = known ?? { rules: [], parts: [], warnings };
    own.parts.push(changes);
    if (!isModel) own.rules.push({ ...source, place });
    found.set(name, own);
  });
  return Array.from(found, ([name, { rules, parts, warnings }]) => ({
    name,
    changes: lastChanges(parts.flat()),
    ...(rules.length > 0 && termsOf(rules)),
    ...(warnings?.length && { warnings }),
  }));
}

/** Doubts about a second model, and signs of a slip: nothing moves, or `Demand` is beside `demand`. */
export function parameterWarnings(parameters: readonly BuiltParameter[]): string[] {
  const byLowerCase = new Map<string, string>();
  return parameters.flatMap(({ name, changes, range, warnings = [] }) => {
    const alike = byLowerCase.get(name.toLowerCase());
    if (alike === undefined) byLowerCase.set(name.toLowerCase(), name);
    return [
      ...warnings.map((warning) => `for the parameter ${quote(name)}, ${warning}`),
      ...(changes.length > 0
        ? []
        : [`the parameter ${quote(name)} changes no number of the model`]),
      ...(range?.low === 0 && range.high === 0
        ? [`low and high are both 0, so the parameter ${quote(name)} is certain`]
        : []),
      ...(alike === undefined
        ? []
        : [
            `the parameters ${quote(alike)} and ${quote(name)} differ only in letter case, so they move independently; spell them alike if they are one`,
          ]),
    ];
  });
}
