import { isConstantColumn } from "../../model/constant-column";
import type { Model, Pattern } from "../../model/model";
import { quote } from "../../model/suggest";

/** An objective's constant is certain, but only `measured` knows a column that stands for one. */
export function uncertainConstantWarnings(model: Model, pattern: Pattern): string[] {
  if (pattern === "measured") return [];
  const isUncertain = (j: number): boolean =>
    model.cost.values[j] !== 0 && (typeof pattern === "string" || pattern.cost.values[j] !== 0);
  return model.colNames
    .filter((_, j) => isUncertain(j) && isConstantColumn(model, j))
    .map(
      (name) =>
        `${quote(name)} stands for the objective's constant, but its cost is taken as uncertain; hold it certain, or use the pattern measured`,
    );
}
