import type { Run } from "../lp/backend/run";
import { FactoredBasis, type TableauLine } from "../lp/basis/factored-basis";
import { restrict } from "../lp/program/blocks";
import { BasisStatus, mapProgram, type Basis, type LinearProgram } from "../lp/program/program";
import { MOST, WORK } from "../numeric/budgets";
import { doubles, type Field, type Vector } from "../numeric/field";
import { LU } from "../numeric/lu/lu";
import { doubleVectors, largestSize, multiply, positionsWhere, vectorOf } from "../numeric/sparse";
import { TOLERANCE } from "../numeric/tolerances";
import { factorise } from "../numeric/tracked/refined-lu";

/** The columns B⁻¹eᵢ of one basis's inverse, for those of some rows that bind there. */
export class BasisColumns<T> {
  readonly rows: readonly number[];
  private readonly factored: FactoredBasis<T>;
  private coupled: Set<number> | undefined;
  /** For the coupled rows whose columns are known to be sparse: the variables that those move. */
  private readonly supports = new Map<number, number[]>();

  constructor(
    private readonly field: Field<T>,
    private readonly program: LinearProgram<T>,
    basis: Basis,
    rows: readonly number[],
  ) {
    this.factored = new FactoredBasis(field, program, basis);
    const n = program.cost.length;
    this.rows = rows.filter((i) => this.factored.basis[n + i] !== BasisStatus.basic);
  }

  /** The work of the columns that take a solve with the whole basis. */
  get work(): number {
    return this.coupledRows.size * this.factored.basic.length * WORK.perSolvedEntry;
  }

  of(row: number): TableauLine<T> {
    const n = this.program.cost.length;
    const support = this.supports.get(row);
    const line = (support && this.within(support, row)) ?? this.factored.column(n + row);
    return line.filter(({ variable }) => variable < n);
  }

  /**
   * The rows whose columns are quick to find or have few entries. Most entries that the pattern
   * allows may cancel, and a solve in plain doubles shows that in a tenth of the time.
   */
  async sparseRows(run: Run<T>): Promise<number[]> {
    const { field, program, coupledRows } = this;
    const { basis } = this.factored;
    const n = program.cost.length;
    // The rows that do not bind have no say in how the columns move.
    const columns = positionsWhere(n, (j) => basis[j] === BasisStatus.basic);
    const rows = positionsWhere(basis.length - n, (i) => basis[n + i] !== BasisStatus.basic);
    const inDoubles = mapProgram(doubles, program, (value) => field.toNumber(value));
    const m = rows.length;
    const lu = new LU(doubles, restrict(doubles, inDoubles, { columns, rows }).matrix, m);
    const placeOf = new Map(rows.map((i, p) => [i, p]));
    const [unit, column] = doubleVectors(2, m);
    const supportOf = (row: number): number[] => {
      unit.fill(0)[placeOf.get(row) as number] = 1;
      lu.solve(unit, column.fill(0));
      const noise = TOLERANCE.cancelled * largestSize(column);
      const support: number[] = [];
      for (let p = 0; p < m && support.length <= MOST.guarantee.sparseMove; p++)
        if (Math.abs(column[p]) > noise) support.push(columns[p]);
      return support;
    };
    const sparse: number[] = [];
    let room = lu.rank === m ? MOST.guarantee.screenedEntries : 0;
    for (const row of this.rows) {
      if (!coupledRows.has(row)) sparse.push(row);
      else if ((room -= m) >= 0) {
        await run.checkpoint((m * WORK.perSolvedEntry) / 10);
        const support = supportOf(row);
        if (support.length > MOST.guarantee.sparseMove) continue;
        this.supports.set(row, support);
        sparse.push(row);
      }
    }
    return sparse;
  }

  /** The column of a row, from the binding rows that its support is in. Undefined if that misses an entry. */
  private within(columns: readonly number[], row: number): TableauLine<T> | undefined {
    const { field, program, factored } = this;
    const { start, index } = program.matrix;
    const touched = columns.flatMap((j) => [...index.subarray(start[j], start[j + 1])]);
    const rows = [...new Set([row, ...touched])].filter(
      (i) => factored.basis[program.cost.length + i] !== BasisStatus.basic,
    );
    const { matrix } = restrict(field, program, { columns, rows });
    const unit = (): Vector<T> => vectorOf(field, rows.length, (p) => (p ? field.zero : field.one));
    const rates = factorise(field, matrix, rows.length).solve(unit());
    const reached = multiply(field, matrix, rows.length, rates);
    const isSolved = [...unit()].every((entry, p) => field.compare(entry, reached[p]) === 0);
    return isSolved ? columns.map((variable, p) => ({ variable, rate: rates[p] })) : undefined;
  }

  private get coupledRows(): Set<number> {
    const n = this.program.cost.length;
    return (this.coupled ??= new Set(this.rows.filter((i) => !this.factored.isLocal(n + i))));
  }
}
