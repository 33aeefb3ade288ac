import { InputError, type Place } from "../../model/errors";
import { quote } from "../../model/suggest";
import {
  addScalars,
  compareScalars,
  divideScalars,
  toDouble,
  type Scalar,
} from "../../numeric/literals/scalars";
import { parseAmount } from "../patterns/radius";
import type { ScenarioSource } from "./types";

/** Probabilities that were rounded for a table add up to 1 this nearly. */
const ROUNDING = 0.02;

/** The weights, scaled to add up to exactly 1, and a warning if probabilities did not. */
export function weightsOf(sources: readonly (ScenarioSource & { readonly place: Place })[]): {
  weights: Scalar[];
  warnings: string[];
} {
  const isWeighted = sources.some(({ weight }) => weight !== undefined);
  const amounts = sources.map(({ weight = isWeighted ? undefined : 1, place }) => {
    if (weight === undefined)
      throw new InputError("the weight is missing, though other scenarios have one", place);
    const amount = parseAmount(weight, "weight", place);
    if (compareScalars(amount.size, 0) >= 0) return amount;
    throw new InputError(
      `a weight cannot be negative, but this is ${quote(String(weight))}`,
      place,
    );
  });
  const [{ header, place }] = sources;
  const total = amounts.reduce<Scalar>((sum, { size }) => addScalars(sum, size), 0);
  if (total === 0)
    throw new InputError("all weights are 0, so no scenario counts", header?.place ?? place);

  const sum = toDouble(total);
  const areShares =
    isWeighted && (/^prob/i.test(header?.weight ?? "") || amounts.some(({ relative }) => relative));
  const isOff = areShares && [1, 100].every((whole) => Math.abs(sum / whole - 1) > ROUNDING);
  return {
    weights: amounts.map(({ size }) => divideScalars(size, total)),
    warnings: isOff
      ? [
          `the probabilities add up to ${Number(sum.toPrecision(6))}, and were scaled to add up to 1`,
        ]
      : [],
  };
}
