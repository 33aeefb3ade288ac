import type { Run } from "../lp/backend/run";
import { FactoredBasis, type TableauLine } from "../lp/basis/factored-basis";
import { BasisStatus, mapProgram, type Basis, type LinearProgram } from "../lp/program/program";
import { MOST, WORK } from "../numeric/budgets";
import { doubles, type Field } from "../numeric/field";
import { LU } from "../numeric/lu/lu";
import { gatherVariables } from "../numeric/sparse";
import { TOLERANCE } from "../numeric/tolerances";

/** The columns B⁻¹eᵢ of one basis's inverse, for those of some rows that bind there. */
export class BasisColumns<T> {
  readonly rows: readonly number[];
  private readonly factored: FactoredBasis<T>;
  private coupled: Set<number> | undefined;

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
    return this.factored.column(n + row).filter(({ variable }) => variable < n);
  }

  /**
   * The rows whose columns are quick to find or have few entries. Most entries that the pattern
   * allows may cancel, and a solve in plain doubles shows that in a tenth of the time.
   */
  async sparseRows(run: Run<T>): Promise<number[]> {
    const { field, program, coupledRows } = this;
    const { basic } = this.factored;
    const { matrix } = mapProgram(doubles, program, (value) => field.toNumber(value));
    const lu = new LU(doubles, gatherVariables(doubles, matrix, basic), basic.length);
    const [n, m] = [program.cost.length, basic.length];
    const isSparse = (row: number): boolean => {
      const unit = new Float64Array(m);
      unit[row] = 1;
      const column = lu.solve(unit);
      let [largest, count] = [0, 0];
      for (let p = 0; p < m; p++) largest = Math.max(largest, Math.abs(column[p]));
      for (let p = 0; p < m; p++)
        if (basic[p] < n && Math.abs(column[p]) > TOLERANCE.cancelled * largest) count++;
      return count <= MOST.guarantee.sparseMove;
    };
    const sparse: number[] = [];
    let room = lu.rank === m ? MOST.guarantee.screenedEntries : 0;
    for (const row of this.rows) {
      if (!coupledRows.has(row)) sparse.push(row);
      else if ((room -= m) >= 0) {
        await run.checkpoint((m * WORK.perSolvedEntry) / 10);
        if (isSparse(row)) sparse.push(row);
      }
    }
    return sparse;
  }

  private get coupledRows(): Set<number> {
    const n = this.program.cost.length;
    return (this.coupled ??= new Set(this.rows.filter((i) => !this.factored.isLocal(n + i))));
  }
}
