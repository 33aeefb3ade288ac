import type { Model } from "../../model/model";
import type { IntegerValues } from "../../parametric/path/pieces";

export interface IntegerChange {
  readonly name: string;
  readonly from: number;
  readonly to: number;
}

/** The integers that differ between two plans, in the model's order. */
export function integerChanges(
  { colNames }: Model,
  before: IntegerValues,
  after: IntegerValues,
): IntegerChange[] {
  return [...before].flatMap(([j, from]) => {
    const to = after.get(j) ?? from;
    return to === from ? [] : { name: colNames[j], from, to };
  });
}
