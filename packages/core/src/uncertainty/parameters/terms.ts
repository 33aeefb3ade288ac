import { InputError, type Place } from "../../model/errors";
import { quote } from "../../model/suggest";
import {
  compareScalars,
  divideScalars,
  fitsDouble,
  type Scalar,
} from "../../numeric/literals/scalars";
import { parseAmount, type Amount } from "../patterns/radius";
import { DISTRIBUTIONS, type Distribution } from "./distribution";
import type { Parameter, ParameterRule, PercentRule } from "./parameter";

/** The `change` of a rule that leaves it out. */
export const WHOLE_CHANGE = "100%";

export type PlacedRule = (ParameterRule | PercentRule) & { readonly place: Place };
type Terms = Pick<Parameter, "distribution" | "range" | "share">;

/**
 * What the rules of one parameter say of it as a whole. This needs no model.
 *
 * @throws InputError at the first rule that is wrong, or differs from an earlier one.
 */
export function termsOf(rules: readonly PlacedRule[]): Terms {
  const { parameter: name } = rules[0];
  const distribution = distributionOf(rules);
  const changes = rules.map(({ change, place }) =>
    parseAmount(change ?? WHOLE_CHANGE, "change", place),
  );
  // A later rule of 0 only takes some data out again.
  const [first, ...rest] = changes.filter(({ size }) => size !== 0);
  const isCommon =
    first?.relative && rest.every((each) => each.relative && each.size === first.size);
  const share = isCommon ? first.size : undefined;
  const ends = (["low", "high"] as const).map((key) => writtenEnd(rules, key, share));

  const bare = rules.find(({ change }) => change === undefined);
  const isInPercent = ends.every((end) => end && (end.relative || end.size === 0));
  if (bare && !isInPercent) {
    const unless = ends.some(Boolean)
      ? "; it may be left out only with both low and high in percent"
      : "";
    throw new InputError(`the change is missing${unless}`, bare.place);
  }
  const range = rangeOf(name, ends, share);
  return { distribution, ...(range && { range }), ...(share !== undefined && { share }) };
}

/** A value of a parameter as a number of units. A percentage is one of its data. */
export function unitsOf(
  { name, share }: Pick<Parameter, "name" | "share">,
  { size, relative, place }: Amount,
): Scalar {
  if (!relative || size === 0) return size;
  if (share === undefined) {
    const cause = `the parameter ${quote(name)} does not move all its data by one share`;
    throw new InputError(
      `${cause}, so a percentage means nothing for it; write a number of units`,
      place,
    );
  }
  const units = divideScalars(size, share);
  if (fitsDouble(units)) return units;
  throw new InputError(
    `this percentage is beyond the range of doubles as units of ${quote(name)}`,
    place,
  );
}

function distributionOf(rules: readonly PlacedRule[]): Distribution | undefined {
  let earlier: Distribution | undefined;
  for (const { parameter, distribution, place } of rules) {
    if (distribution === undefined) continue;
    if (!DISTRIBUTIONS.includes(distribution)) {
      const expected = "the distribution uniform, triangular or normal";
      throw new InputError(`expected ${expected}, but found ${quote(String(distribution))}`, place);
    }
    if ((earlier ??= distribution) !== distribution) {
      const both = `${distribution} here, but ${earlier} in an earlier rule`;
      throw new InputError(`the parameter ${quote(parameter)} is ${both}`, place);
    }
  }
  return earlier;
}

function writtenEnd(
  rules: readonly PlacedRule[],
  key: "low" | "high",
  share: Scalar | undefined,
): Amount | undefined {
  let earlier: { end: Amount; units: Scalar; text: string } | undefined;
  for (const { parameter: name, place, [key]: written } of rules) {
    if (written === undefined) continue;
    const [end, text] = [parseAmount(written, `${key} end`, place), quote(String(written))];
    if (compareScalars(end.size, 0) === (key === "low" ? 1 : -1)) {
      const fault = `${key} must be 0 or ${key === "low" ? "less" : "more"}, but this is ${text}`;
      throw new InputError(
        `${fault}; low and high are changes from the model's own data, such as -5% and 40%`,
        place,
      );
    }
    const units = unitsOf({ name, share }, end);
    earlier ??= { end, units, text };
    if (earlier.units !== units) {
      const both = `${text} here, but ${earlier.text} in an earlier rule`;
      throw new InputError(`the ${key} end of the parameter ${quote(name)} is ${both}`, place);
    }
  }
  return earlier?.end;
}

/** Undefined for the usual range. Where a unit lowers the data, their low end is its high one. */
function rangeOf(
  name: string,
  ends: readonly (Amount | undefined)[],
  share: Scalar | undefined,
): Parameter["range"] {
  const isTurned = ends.some((end) => end?.relative) && compareScalars(share ?? 0, 0) < 0;
  const inUnits = ends.find((end) => end && !end.relative && end.size !== 0);
  if (isTurned && inUnits)
    throw new InputError(
      "with a negative change, write low and high both in percent or both in units",
      inUnits.place,
    );
  const [low = -1, high = 1] = (isTurned ? ends.toReversed() : ends).map(
    (end) => end && unitsOf({ name, share }, end),
  );
  return low === -1 && high === 1 ? undefined : { low, high };
}
