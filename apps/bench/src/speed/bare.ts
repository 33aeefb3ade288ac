import type { Model } from "@lpsens/core";
import type { Highs } from "highs";

/** The floor for any sensitivity tool: HiGHS with its own defaults, from arrays to a solution. */
export function bareSolve(highs: Highs, model: Model): number {
  const { minimize, maximize } = highs.constants.objectiveSense;
  const size = { numRows: model.rowNames.length, numCols: model.colNames.length };
  const { start, index, value } = model.matrix;
  return highs.withModel((instance) => {
    instance.options.set("output_flag", false);
    instance.passModel({
      ...size,
      sense: model.sense === "min" ? minimize : maximize,
      colCost: model.cost.values,
      colLower: model.colLower.values,
      colUpper: model.colUpper.values,
      rowLower: model.rowLower.values,
      rowUpper: model.rowUpper.values,
      matrix: { ...size, format: "csc", starts: start, indices: index, values: value.values },
    });
    instance.run();
    instance.getSolution();
    return instance.getObjectiveValue();
  });
}
