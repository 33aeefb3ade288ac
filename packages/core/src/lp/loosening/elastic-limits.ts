import { compareLimits, type Field, type Limit } from "../../numeric/field";
import { withRows, type NewRow } from "../program/added-rows";
import { elasticProgram } from "../program/certificates";
import {
  lowerOf,
  matrixByRows,
  setBounds,
  upperOf,
  withOwnBounds,
  type Basis,
  type LinearProgram,
} from "../program/program";
import type { VariableLimit } from "./give-way";

/**
 * The elastic program in which just these limits can be missed, and which limit each of its elastic
 * columns stands for. A bound becomes a row for that, and so does a limit that has crossed its other.
 */
export function elasticLimits<T>(
  field: Field<T>,
  original: LinearProgram<T>,
  limits: readonly VariableLimit[],
): {
  readonly program: LinearProgram<T>;
  readonly limits: readonly VariableLimit[];
  originalBasis(basis: Basis): Basis | undefined;
} {
  const [n, m] = [original.cost.length, original.rowLower.length];
  const rest = withOwnBounds(original);
  const added: NewRow<T>[] = [];
  const byRow = {
    lower: new Map<number, VariableLimit>(),
    upper: new Map<number, VariableLimit>(),
  };
  for (const limit of limits) {
    const { variable: v, side } = limit;
    const [lower, upper] = [lowerOf(original, v), upperOf(original, v)];
    const needsRow = v < n || compareLimits(field, lower, upper) > 0;
    byRow[side].set(needsRow ? m + added.length : v - n, limit);
    if (!needsRow) continue;
    const terms = termsOf(field, original, v);
    added.push(
      side === "lower" ? { terms, lower, upper: Infinity } : { terms, lower: -Infinity, upper },
    );
    setLimit(rest, limit, side === "lower" ? -Infinity : Infinity);
  }
  const elastic = elasticProgram(field, withRows(field, rest, added), (row, side) =>
    byRow[side].has(row),
  );
  return {
    program: elastic.program,
    originalBasis: (basis) => (added.length === 0 ? elastic.originalBasis(basis) : undefined),
    limits: elastic.limits.map(({ row, side }) => byRow[side].get(row) as VariableLimit),
  };
}

/** A column by itself, or the terms of a row. */
export function termsOf<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  variable: number,
): NewRow<T>["terms"] {
  const i = variable - program.cost.length;
  if (i < 0) return [[variable, field.one]];
  const { start, index, value } = matrixByRows(field, program);
  return Array.from(index.subarray(start[i], start[i + 1]), (j, k) => [j, value[start[i] + k]]);
}

/** For a program from `withOwnBounds`. */
export function setLimit<T>(
  program: LinearProgram<T>,
  { variable: v, side }: VariableLimit,
  value: Limit<T>,
): void {
  if (side === "lower") setBounds(program, v, value, upperOf(program, v));
  else setBounds(program, v, lowerOf(program, v), value);
}
