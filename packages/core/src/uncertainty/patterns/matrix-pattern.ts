import { InputError } from "../../model/errors";
import { isOuterProduct, type Model, type Radii } from "../../model/model";
import {
  NumbersBuilder,
  scalarAt,
  tabulateNumbers,
  type Numbers,
} from "../../numeric/literals/numbers";
import { isIntegerScalar, multiplyScalars, type Scalar } from "../../numeric/literals/scalars";
import { emptyMatrix, type OuterProduct } from "../../numeric/sparse";
import type { Held } from "./certain";
import { radiusOf } from "./radius";
import type { Winners } from "./rules";

type WrittenMatrix = Radii["matrix"];

/** The radii of A: the base, then the rules, less what is held certain. */
export function matrixRadii(
  model: Model,
  base: WrittenMatrix,
  winners: Winners,
  held: Held,
): WrittenMatrix {
  const n = model.colNames.length;
  if (held.parts.has("A")) return emptyMatrix(n, { values: new Float64Array(0) });
  // With whole numbers certain the zeros are, so even an outer product becomes sparse.
  if (isOuterProduct(base) && !held.wholeEntries) return narrowProduct(base, winners, held);
  const start = new Int32Array(n + 1);
  const index: number[] = [];
  const value = new NumbersBuilder();
  const column = new Column(model, base, winners);
  for (let j = 0; j < n; j++) {
    for (const i of held.columns.has(j) ? [] : column.load(j)) {
      if (held.rows.has(i) || (held.wholeEntries && isIntegerScalar(column.datum(i)))) continue;
      const radius = column.radius(i);
      if (radius === 0) continue;
      index.push(i);
      value.push(radius);
    }
    start[j + 1] = index.length;
  }
  return { start, index: Int32Array.from(index), value: value.finish() };
}

function narrowProduct(base: OuterProduct<Numbers>, winners: Winners, held: Held): WrittenMatrix {
  const [cells] = winners.cells.values();
  const rule = cells?.[0].rule ?? winners.entries.find((winner) => winner >= 0);
  if (rule !== undefined) {
    const reason =
      "a rule for entries of A cannot go over the absolute pattern, which covers every zero too";
    throw new InputError(
      `${reason}; start from the rule (*, *, 1) instead`,
      winners.radii[rule].place,
    );
  }
  const without = (factor: Numbers, certain: Set<number>): Numbers =>
    tabulateNumbers(factor.values.length, (k) => (certain.has(k) ? 0 : scalarAt(factor, k)));
  return {
    rowFactor: without(base.rowFactor, held.rows),
    colFactor: without(base.colFactor, held.columns),
  };
}

/** One column at a time, scattered by row. */
class Column {
  private current = -1;
  /** The column for which a row's other fields were last set. */
  private readonly stamp: Int32Array;
  private readonly inA: Int32Array;
  private readonly inBase: Int32Array;
  private readonly rule: Int32Array;

  constructor(
    private readonly model: Model,
    private readonly base: WrittenMatrix,
    private readonly winners: Winners,
  ) {
    const m = model.rowNames.length;
    this.stamp = new Int32Array(m).fill(-1);
    this.inA = new Int32Array(m);
    this.inBase = new Int32Array(m);
    this.rule = new Int32Array(m);
  }

  /** Moves to column j and gives the rows that have an entry in A, in the base or in a rule. */
  load(j: number): number[] {
    const { base, winners } = this;
    const { start, index } = this.model.matrix;
    const rows: number[] = [];
    this.current = j;
    for (let k = start[j]; k < start[j + 1]; k++) {
      this.inA[this.touch(index[k], rows)] = k;
      this.rule[index[k]] = winners.entries[k];
    }
    if (!isOuterProduct(base)) {
      for (let k = base.start[j]; k < base.start[j + 1]; k++)
        this.inBase[this.touch(base.index[k], rows)] = k;
    }
    for (const { row, rule } of winners.cells.get(j) ?? []) {
      this.touch(row, rows);
      this.rule[row] = Math.max(this.rule[row], rule);
    }
    return rows;
  }

  datum(i: number): Scalar {
    return this.inA[i] < 0 ? 0 : scalarAt(this.model.matrix.value, this.inA[i]);
  }

  radius(i: number): Scalar {
    const { base } = this;
    if (this.rule[i] >= 0) return radiusOf(this.winners.radii[this.rule[i]], this.datum(i));
    if (!isOuterProduct(base)) return this.inBase[i] < 0 ? 0 : scalarAt(base.value, this.inBase[i]);
    return multiplyScalars(scalarAt(base.rowFactor, i), scalarAt(base.colFactor, this.current));
  }

  private touch(i: number, rows: number[]): number {
    if (this.stamp[i] !== this.current) {
      this.stamp[i] = this.current;
      this.inA[i] = this.inBase[i] = this.rule[i] = -1;
      rows.push(i);
    }
    return i;
  }
}
