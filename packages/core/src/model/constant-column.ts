// Many writers carry the objective's constant as the cost of a fixed column.
import type { Model } from "./model";

/** Pyomo's, which older releases and its MPS hold at 1 by a row instead of by bounds. */
const PYOMO = "ONE_VAR_CONSTANT";
/** Gurobi's and OR-Tools', which is 1. */
const UNIT = "Constant";
/** PyPSA's and GAMS's, whose value is the constant. */
const VALUE = /^(objective_constant|constobj)(\(\))?(#\d+)?$/;
/** In an export without names, only the form tells, together with the writer's way to number rows. */
const UNNAMED = /^x\d+$/;
const [LINOPY_ROW, PYOMO_ROW] = [/^c\d+$/, /^[cr]_[elu]_[xc]\d+_$/];

/** Whether a writer added this column to stand for the objective's constant. */
export function isConstantColumn(model: Model, j: number): boolean {
  const { colNames, rowNames, colLower, colUpper, cost, matrix } = model;
  const [name, value] = [colNames[j], colLower.values[j]];
  if (name === PYOMO) return true;
  if (value !== colUpper.values[j]) return false;
  if (name === UNIT) return value === 1;
  if (matrix.start[j] !== matrix.start[j + 1]) return false;
  if (!UNNAMED.test(name)) return VALUE.test(name);
  if (LINOPY_ROW.test(rowNames[0])) return cost.values[j] === -1;
  return value === 1 && PYOMO_ROW.test(rowNames[0]);
}
