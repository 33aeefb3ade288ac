import { isFiniteLimit, type Field, type Limit, type Vector } from "../field";
import { vectorOf } from "../linalg/sparse";
import type { Run } from "../run";
import type { Basis, LinearProgram } from "../solver";
import { compareLimits, limitSign, limitVector } from "./bounds";
import { ProgramBuilder } from "./builder";
import { optimumOf } from "./solve";

/** Adds the dual variables of lower ≤ · ≤ upper to a dual that is written as a minimum. */
export function addMultipliers<T>(
  builder: ProgramBuilder<T>,
  field: Field<T>,
  lower: Limit<T>,
  upper: Limit<T>,
): number[] {
  if (compareLimits(field, lower, upper) === 0) {
    return [builder.addColumn(field.neg(lower as T), -Infinity, Infinity)];
  }
  const columns: number[] = [];
  if (isFiniteLimit(lower)) columns.push(builder.addColumn(field.neg(lower), field.zero, Infinity));
  if (isFiniteLimit(upper))
    columns.push(builder.addColumn(field.neg(upper), -Infinity, field.zero));
  return columns;
}

/**
 * Adds the dual row of a column with a cost and bounds, and the multipliers of those bounds.
 * A bound of zero has a multiplier without cost, so it becomes the row's own slack.
 */
export function addDualRow<T>(
  builder: ProgramBuilder<T>,
  field: Field<T>,
  cost: T,
  lower: Limit<T>,
  upper: Limit<T>,
): number {
  const atLower = limitSign(field, lower) === 0;
  const atUpper = limitSign(field, upper) === 0;
  const row = builder.addRow(atLower ? -Infinity : cost, atUpper ? Infinity : cost);
  const own = addMultipliers(
    builder,
    field,
    atLower ? -Infinity : lower,
    atUpper ? Infinity : upper,
  );
  for (const column of own) builder.set(row, column, field.one);
  return row;
}

/** The LP dual of a minimising program, as a minimum: row j reads Aⱼᵀλ + μⱼ = cⱼ, with dual −xⱼ. */
function dualProgram<T>(field: Field<T>, program: LinearProgram<T>): LinearProgram<T> {
  const { matrix, cost } = program;
  const builder = new ProgramBuilder(field);
  const multipliers = Array.from(program.rowLower, (lower, i) =>
    addMultipliers(builder, field, lower, program.rowUpper[i]),
  );
  for (let j = 0; j < cost.length; j++) {
    addDualRow(builder, field, cost[j], program.colLower[j], program.colUpper[j]);
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      for (const shared of multipliers[matrix.index[k]]) builder.set(j, shared, matrix.value[k]);
    }
  }
  return builder.build();
}

/**
 * Minimises one cost vector after another over a feasible set on which each has a minimum.
 * With more rows than columns it solves the dual, whose basis is smaller, and in which a new cost
 * is a new right-hand side: just what the dual simplex method restarts from.
 */
export class CostSweep<T> {
  private readonly dual: LinearProgram<T> | undefined;
  private start: Basis | undefined;

  constructor(
    private readonly field: Field<T>,
    private readonly program: LinearProgram<T>,
    private readonly slack?: number,
  ) {
    const isTall = program.rowLower.length > program.cost.length;
    this.dual = isTall ? dualProgram(field, program) : undefined;
  }

  /** A minimiser; entries past the program's columns mean nothing. */
  async minimise(run: Run<T>, cost: Vector<T>): Promise<Vector<T>> {
    const { field, dual, start, slack } = this;
    const asLimits = (old: Vector<Limit<T>>): Vector<Limit<T>> =>
      limitVector(field, cost.length, (j) => (isFiniteLimit(old[j]) ? cost[j] : old[j]));
    const program = dual
      ? { ...dual, rowLower: asLimits(dual.rowLower), rowUpper: asLimits(dual.rowUpper) }
      : { ...this.program, cost };
    const vertex = await optimumOf(run, program, { start, slack });
    this.start = vertex.basis;
    if (!dual) return vertex.value;
    return vectorOf(field, cost.length, (j) => field.neg(vertex.dual[dual.cost.length + j]));
  }
}
