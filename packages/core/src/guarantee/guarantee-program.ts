import { ProgramBuilder } from "../lp/program/builder";
import { BasisStatus, variableCount, type Basis, type LinearProgram } from "../lp/program/program";
import type { Field } from "../numeric/field";
import type { Bundle } from "./candidates";
import type { Counterpart } from "./counterpart";

/** The LP of the guarantee. Its first rows are the counterpart's. */
export interface GuaranteeProgram<T> {
  readonly program: LinearProgram<T>;
  /** For each column of the counterpart, the columns of its least and greatest value. */
  readonly least: Int32Array;
  readonly greatest: Int32Array;
  /** The row that makes their difference the width of its moves, or −1 if it has none. */
  readonly widthRow: Int32Array;
  /** Their sizes are the last columns. */
  readonly bundles: readonly Bundle<T>[];
}

/**
 * A plan is a box of values, within which each row i with two limits steers a mix vᵢ of its moves:
 * x = x̂ + Σ tᵢvᵢ with |tᵢ| ≤ 1. The LP asks that, under the worst data and whatever the others do,
 *
 *     tᵢ = 1 lifts row i to its lower limit, and tᵢ = −1 brings it down to its upper one,
 *
 * and that every other limit holds for all t. By Poincaré–Miranda, any data then have a t at which
 * all limits hold at once. The objective is the worst cost over all t.
 *
 * Each row is first taken at the worst corner of the box. A move then gives back what that
 * overstates: the part of its terms that cancels, or in its own row the part that helps.
 */
export function guaranteeProgram<T>(
  field: Field<T>,
  { program, limits }: Counterpart<T>,
  bundles: readonly Bundle<T>[],
): GuaranteeProgram<T> {
  const { cost, matrix, colLower, colUpper } = program;
  const builder = new ProgramBuilder(field);
  for (const limit of program.rowLower) builder.addRow(limit, Infinity);
  const widthRow = new Int32Array(cost.length).fill(-1);
  for (const { columns } of bundles.flat()) {
    for (const j of columns)
      if (widthRow[j] < 0) widthRow[j] = builder.addRow(field.zero, field.zero);
  }

  const [least, greatest] = [new Int32Array(cost.length), new Int32Array(cost.length)];
  for (let j = 0; j < cost.length; j++) {
    const end = (price: T): number => builder.addColumn(price, colLower[j], colUpper[j]);
    if (widthRow[j] < 0) least[j] = greatest[j] = end(cost[j]);
    else {
      const isCostly = field.sign(cost[j]) > 0;
      least[j] = end(isCostly ? field.zero : cost[j]);
      greatest[j] = end(isCostly ? cost[j] : field.zero);
      builder.set(widthRow[j], least[j], field.one);
      builder.set(widthRow[j], greatest[j], field.neg(field.one));
    }
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const entry = matrix.value[k];
      builder.set(matrix.index[k], field.sign(entry) > 0 ? least[j] : greatest[j], entry);
    }
  }

  const costRow = limits.length;
  const [raising, lowering] = [0, 0].map(() => new Sums(field, costRow + 1));
  const [credits, widths] = [new Sums(field, costRow + 1), new Sums(field, cost.length)];
  const addTerm = (row: number, term: T): void =>
    (field.sign(term) > 0 ? raising : lowering).add(row, field.abs(term));
  for (const bundle of bundles) {
    for (const { row: owner, columns, steps } of bundle) {
      columns.forEach((j, p) => {
        widths.add(j, field.abs(steps[p]));
        addTerm(costRow, field.mul(cost[j], steps[p]));
        for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
          // One column alone has nothing to cancel with.
          if (columns.length > 1 || limits[matrix.index[k]].row === owner)
            addTerm(matrix.index[k], field.mul(matrix.value[k], steps[p]));
        }
      });
      lowering.drain((at, down) => {
        if (limits[at]?.row === owner) return limits[at].side < 0 && credits.add(at, down);
        const up = raising.at(at);
        return credits.add(at, field.compare(up, down) < 0 ? up : down);
      });
      raising.drain(
        (at, up) => limits[at]?.row === owner && limits[at].side > 0 && credits.add(at, up),
      );
    }
    const size = builder.addColumn(field.neg(credits.at(costRow)), field.zero, Infinity);
    widths.drain((j, width) => builder.set(widthRow[j], size, width));
    credits.drain((at, credit) => at < costRow && builder.set(at, size, credit));
  }
  return { program: builder.build(), least, greatest, widthRow, bundles };
}

/** The basis of `to` that stands for the same plan as one of `from`, whose moves it all has. */
export function carriedBasis<T>(
  from: GuaranteeProgram<T>,
  basis: Basis,
  to: GuaranteeProgram<T>,
): Basis {
  const [old, own] = [from, to].map(({ program }) => program.cost.length);
  const carried = new Uint8Array(variableCount(to.program));
  const limits = from.program.rowLower.length - from.widthRow.filter((row) => row >= 0).length;
  carried.set(basis.subarray(old, old + limits), own);
  to.widthRow.forEach((row, j) => {
    const status = basis[from.least[j]];
    [carried[to.least[j]], carried[to.greatest[j]]] = [status, basis[from.greatest[j]]];
    if (from.widthRow[j] >= 0) carried[own + row] = basis[old + from.widthRow[j]];
    else if (row >= 0)
      carried[(status === BasisStatus.upper ? to.least : to.greatest)[j]] = BasisStatus.basic;
  });
  const statuses = new Map(
    from.bundles.map((each, k) => [each, basis[old - from.bundles.length + k]]),
  );
  to.bundles.forEach((each, k) => {
    carried[own - to.bundles.length + k] = statuses.get(each) ?? BasisStatus.lower;
  });
  return carried;
}

/** A sparse vector of sums, which is emptied and used again. */
class Sums<T> {
  private readonly sums: (T | undefined)[];
  private readonly used: number[] = [];

  constructor(
    private readonly field: Field<T>,
    length: number,
  ) {
    this.sums = new Array<undefined>(length).fill(undefined);
  }

  at(position: number): T {
    return this.sums[position] ?? this.field.zero;
  }

  add(position: number, term: T): void {
    if (this.sums[position] === undefined) this.used.push(position);
    this.sums[position] = this.field.add(this.at(position), term);
  }

  drain(visit: (position: number, sum: T) => unknown): void {
    for (const position of this.used) {
      visit(position, this.at(position));
      this.sums[position] = undefined;
    }
    this.used.length = 0;
  }
}
