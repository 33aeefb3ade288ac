// Where errors can take all that there is to lose, such as all of a cell's growth, every box has the
// same guarantee. Pivots then have nothing to steer by, and wander, so they look for the smallest box.

import type { Vertex } from "../lp/basis/vertex";
import { mapProgram, type LinearProgram } from "../lp/program/program";
import { equilibrate } from "../lp/program/scaling";
import { doubles, isFiniteLimit, limitSign, type Field } from "../numeric/field";
import { dot, vectorOf } from "../numeric/sparse";
import { roughly, type Counterpart } from "./counterpart";

/** Whether the variables' own bounds allow no higher cost than this. The artificial one, the last, stays at 0. */
export function isHighestCost<T>(field: Field<T>, { program }: Counterpart<T>, value: T): boolean {
  const { cost, colLower, colUpper } = program;
  let highest = field.zero;
  for (let j = 0; j < cost.length - 1; j++) {
    if (field.sign(cost[j]) === 0) continue;
    const bound = (field.sign(cost[j]) > 0 ? colUpper : colLower)[j];
    if (!isFiniteLimit(bound)) return false;
    highest = field.add(highest, field.mul(cost[j], bound));
  }
  return field.compare(highest, value) <= 0;
}

/** The guarantee's LP at the cost of its columns' sizes, each in the units that scaling gives it. */
export function withSizesAsCosts<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  artificial: { column: number; weight: number },
): LinearProgram<T> {
  const { colLower, colUpper } = program;
  const units = equilibrate(mapProgram(doubles, program, (datum) => field.toNumber(datum))).column;
  const weightOf = (j: number): number => {
    if (j === artificial.column) return artificial.weight;
    return limitSign(field, colLower[j]) >= 0 ? 1 : limitSign(field, colUpper[j]) <= 0 ? -1 : 0;
  };
  return {
    ...program,
    cost: vectorOf(field, units.length, (j) => roughly(field, weightOf(j) / units[j])),
  };
}

/** The smallest box as a solution of the guarantee's own LP. Every box is as good, so no limit has a price. */
export function atOwnCosts<T>(
  field: Field<T>,
  { cost }: LinearProgram<T>,
  smallest: Vertex<T>,
): Vertex<T> {
  const { status, basis, value } = smallest;
  return {
    status,
    basis,
    value,
    objective: dot(field, cost, value),
    dual: field.vector(value.length),
  };
}
