// GLPK, CPLEX and Gurobi write a ranged row as an equality with a bounded column. The optimum is
// the same, but the range's limits are then bounds, so the sensitivity is not.
import type { Model } from "@lpsens/core";
import { quote, rangedRow } from "@lpsens/core/internal";

export function rangeColumnWarnings(model: Model): string[] {
  const found = model.colNames.flatMap((name, j) => {
    const row = rangedRow(model, j);
    return row === undefined ? [] : { name, row: model.rowNames[row] };
  });
  if (found.length === 0) return [];
  const [{ name, row }] = found;
  const more = found.length > 1 ? `, as are ${found.length - 1} more` : "";
  return [
    `${quote(name)} stands for a range on ${quote(row)}, but is read as a variable in an equality${more}; to make the range's own limits uncertain, write it with RANGES in MPS, or as lower <= … <= upper in LP`,
  ];
}
