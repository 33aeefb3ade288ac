import type { Model } from "./model";

/** Whether the matrix is chemistry, not measurement: the model says so, or has the form. */
export function isFluxModel(model: Model): boolean {
  return model.flux === true || hasFluxForm(model);
}

/**
 * Every row is an equality with right-hand side 0, and every nonzero cost is ±1. An ordinary model
 * can look the same if its objective is a variable, as in min z with z − 32 coal − 55 gas = 0.
 */
export function hasFluxForm(model: Model): boolean {
  const { rowNames, rowLower, rowUpper, cost } = model;
  return (
    rowNames.length > 0 &&
    [rowLower, rowUpper].every(({ values }) => values.every((limit) => limit === 0)) &&
    cost.values.every((value) => value === 0 || Math.abs(value) === 1) &&
    !hasObjectiveVariable(model)
  );
}

/**
 * Whether a column with a cost stands in one row alone, which just adds up its value. A reaction
 * that drains one metabolite does so too, but it has a capacity or a single source, and most of
 * the metabolite's coefficients are ±1, as prices are not.
 */
function hasObjectiveVariable({ matrix, cost, colLower, colUpper, rowNames }: Model): boolean {
  const { start, index, value } = matrix;
  const [terms, prices] = [0, 1].map(() => new Int32Array(rowNames.length));
  index.forEach((i, k) => {
    terms[i]++;
    if (Math.abs(value.values[k]) !== 1) prices[i]++;
  });
  return cost.values.some((c, j) => {
    if (c === 0 || start[j + 1] !== start[j] + 1) return false;
    if (Math.abs(value.values[start[j]]) !== 1 && colLower.values[j] === 0) return false;
    const i = index[start[j]];
    if (colUpper.values[j] !== Infinity) return prices[i] > 1 && 2 * prices[i] >= terms[i];
    return colLower.values[j] === -Infinity || prices[i] > 0 || terms[i] > 2;
  });
}
