import { ProgramBuilder } from "../lp/program/builder";
import type { LinearProgram } from "../lp/program/program";
import { compareLimits, isFiniteLimit, type Field } from "../numeric/field";
import { positionsWhere } from "../numeric/sparse";
import { scenarioProgram } from "../uncertainty/levels/scenario-program";
import type { UncertainProblem } from "../uncertainty/radii/radii";

/**
 * The robust counterpart of Soyster: each limit of each row under its own worst data, as a row
 * aᵀx ≥ b, and the worst costs. Its columns are those of a `ScenarioProgram`, so each keeps one sign.
 */
export interface Counterpart<T> {
  readonly program: LinearProgram<T>;
  /** For each of its rows, the model's row, and +1 for the lower limit or −1 for the upper. */
  readonly limits: readonly { readonly row: number; readonly side: 1 | -1 }[];
  /** The rows whose two limits can cross, so that no plan meets them. */
  readonly crossed: readonly number[];
}

/** A big-M variable: a last column that eases each row by up to twice its margin at the optimum, which makes that feasible. */
export interface Artificial<T> {
  readonly margins: Float64Array;
  readonly price: T;
}

export function counterpartOf<T>(
  problem: UncertainProblem<T>,
  alpha: T,
  artificial?: Artificial<T>,
): Counterpart<T> {
  const { field, program } = problem;
  const m = program.rowLower.length;
  const builder = new ProgramBuilder(field);
  const limits: Counterpart<T>["limits"][number][] = [];
  let crossed: number[] = [];
  for (const side of [1, -1] as const) {
    const worst = scenarioProgram(problem, new Int8Array(m).fill(side), alpha).program;
    crossed = positionsWhere(
      m,
      (i) => compareLimits(field, worst.rowLower[i], worst.rowUpper[i]) > 0,
    );
    const { cost, matrix, colLower, colUpper } = worst;
    const oriented = (value: T): T => (side > 0 ? value : field.neg(value));
    const placeOf = Array.from(side > 0 ? worst.rowLower : worst.rowUpper, (limit, row) => {
      // The column that sums |x| under an outer product does only harm, so it may be too large.
      if (!isFiniteLimit(limit) || (row === m && side < 0)) return -1;
      limits.push({ row, side });
      return builder.addRow(oriented(limit as T), Infinity);
    });
    for (let j = 0; j < cost.length; j++) {
      if (side > 0) builder.addColumn(cost[j], colLower[j], colUpper[j]);
      for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        const place = placeOf[matrix.index[k]];
        if (place >= 0) builder.set(place, j, oriented(matrix.value[k]));
      }
    }
  }
  if (artificial) {
    const column = builder.addColumn(artificial.price, field.zero, field.fromNumber(2));
    limits.forEach(({ row }, at) =>
      builder.set(at, column, roughly(field, artificial.margins[row] ?? 0)),
    );
  }
  return { program: builder.build(), limits, crossed };
}

/** A weight as a short decimal, which keeps fractions small. */
export function roughly<T>(field: Field<T>, weight: number, digits = 2): T {
  return field.fromNumber(Number(Math.min(weight, Number.MAX_VALUE / 2).toPrecision(digits)));
}
