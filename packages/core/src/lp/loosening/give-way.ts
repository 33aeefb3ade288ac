// Which of a model's limits may give way to make it feasible, and in which order.
import { isConstantColumn } from "../../model/constant-column";
import { isFluxModel } from "../../model/flux";
import { isKept, wasFixed, withWrittenBounds } from "../../model/kept";
import type { Model } from "../../model/model";
import type { NamedData } from "../../model/named";
import { scalarAt, type Numbers } from "../../numeric/literals/numbers";
import { absScalar, type Scalar } from "../../numeric/literals/scalars";
import { roundTo } from "../../numeric/rounding";
import { typicalSizes, type TypicalSizes } from "./sizes";

export type Side = "lower" | "upper";
export const SIDES = ["lower", "upper"] as const;

/** One limit of a variable, which is a column j < n or the activity n + i of row i. */
export interface VariableLimit {
  readonly variable: number;
  readonly side: Side;
}

/**
 * - `limit`: of a row.
 * - `identity`: of a row that only balances or defines its terms (… = 0), that is a sign (x ≥ 0),
 *   or that says what a kept decision allows (x − M y ≤ 0). A closed site misses demand, and ships nothing.
 * - `bound`: of a column.
 * - `closed`: the bound 0 of a reaction that exchanges a metabolite with the medium.
 * - `sign`: any other bound x ≥ 0, or those of a binary.
 */
type Kind = "limit" | "identity" | "bound" | "closed" | "sign";

/** A kind gives way only as far as those before it cannot do. A flux model's rows are chemistry. */
const ORDER: Record<"usual" | "flux", readonly Kind[]> = {
  usual: ["limit", "identity", "bound", "closed", "sign"],
  flux: ["limit", "bound", "closed", "identity", "sign"],
};

/** The size of a limit of 0 is a guess. Rounded down, it loses a tie with a limit that has its own. */
const DIGITS_OF_GUESS = 3;

export class GiveWay {
  private readonly written: Model;
  private readonly isFlux: boolean;
  private readonly integers: ReadonlySet<number>;
  /** For each row, how many terms it has, and the coefficient of the last. */
  private readonly terms: Int32Array;
  private readonly lastTerm: Float64Array;
  private readonly rowsOfKept: ReadonlySet<number>;
  private sizes?: TypicalSizes;

  /** @param named Only what is in `select` gives way, and nothing that is in `certain`. */
  constructor(
    readonly model: Model,
    private readonly named: { readonly select?: NamedData; readonly certain?: NamedData } = {},
  ) {
    const { matrix, rowNames, integers } = model;
    this.written = withWrittenBounds(model);
    this.isFlux = isFluxModel(model);
    this.integers = new Set(integers);
    this.rowsOfKept = new Set(
      model.colNames.flatMap((_, j) =>
        isKept(model, j) ? [...matrix.index.subarray(matrix.start[j], matrix.start[j + 1])] : [],
      ),
    );
    this.terms = new Int32Array(rowNames.length);
    this.lastTerm = new Float64Array(rowNames.length);
    matrix.value.values.forEach((value, k) => {
      if (value === 0) return;
      this.terms[matrix.index[k]]++;
      this.lastTerm[matrix.index[k]] = value;
    });
  }

  /** Its place in the order; Infinity if it may not give way, or is infinite itself. */
  rank(limit: VariableLimit): number {
    const {
      model,
      named: { select, certain },
    } = this;
    const { variable: v } = limit;
    const n = model.colNames.length;
    const isIn = ({ rows, columns, bounds, parts }: NamedData): boolean =>
      v < n ? columns.has(v) || bounds.has(v) : rows.has(v - n) || parts.has("b");
    const value = limitOf(model, limit);
    if (value === Infinity || value === -Infinity || (certain && isIn(certain))) return Infinity;
    if (v < n && (this.isPlanned(limit) || isConstantColumn(model, v))) return Infinity;
    const kind = this.kindOf(limit);
    const mayGive = select ? isIn(select) : kind !== "sign";
    return mayGive ? ORDER[this.isFlux ? "flux" : "usual"].indexOf(kind) : Infinity;
  }

  /** Whether it is the value of a fixed column, and not a written bound that this value is beyond. */
  isPlanned(limit: VariableLimit): boolean {
    const { model, written } = this;
    const { variable } = limit;
    if (!wasFixed(model, variable)) return false;
    const [lower, upper] = SIDES.map((side) => limitOf(model, { variable, side }));
    return lower === upper || limitOf(model, limit) !== limitOf(written, limit);
  }

  /** What a change of it is a share of. */
  size(limit: VariableLimit): Scalar {
    const value = limitOf(this.model, limit);
    if (value !== 0) return absScalar(value);
    const { columns, rows } = this.typical;
    const { variable: v } = limit;
    return roundTo(v < columns.length ? columns[v] : rows[v - columns.length], DIGITS_OF_GUESS, -1);
  }

  /** The typical size of the objective's terms, in all. */
  get objectiveSize(): number {
    const { cost } = this.model;
    return this.typical.columns.reduce((sum, size, j) => sum + size * Math.abs(cost.values[j]), 0);
  }

  private get typical(): TypicalSizes {
    return (this.sizes ??= typicalSizes(this.model));
  }

  kindOf({ variable: v, side }: VariableLimit): Kind {
    const { colNames, matrix } = this.model;
    const [lower, upper] = SIDES.map((side) => limitOf(this.written, { variable: v, side }));
    const isZero = (side === "lower" ? lower : upper) === 0;
    const i = v - colNames.length;
    if (i >= 0) {
      if (!isZero) return "limit";
      if (lower === upper || this.rowsOfKept.has(i)) return "identity";
      if (this.terms[i] !== 1) return "limit";
      return this.lastTerm[i] > 0 === (side === "lower") ? "identity" : "limit";
    }
    if (this.integers.has(v) && lower === 0 && upper === 1) return "sign";
    if (!isZero || (side === "upper" && lower !== -Infinity)) return "bound";
    return this.isFlux && matrix.start[v + 1] === matrix.start[v] + 1 ? "closed" : "sign";
  }
}

export function limitOf(model: Model, { variable, side }: VariableLimit): Scalar {
  const n = model.colNames.length;
  const of = (lower: Numbers, upper: Numbers): Numbers => (side === "lower" ? lower : upper);
  return variable < n
    ? scalarAt(of(model.colLower, model.colUpper), variable)
    : scalarAt(of(model.rowLower, model.rowUpper), variable - n);
}
