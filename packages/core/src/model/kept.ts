import { scalarAt, tabulateNumbers, type Numbers } from "../numeric/literals/numbers";
import { compareScalars, type Scalar } from "../numeric/literals/scalars";
import { positionsWhere } from "../numeric/sparse";
import type { Model } from "./model";

/** A model some of whose columns were fixed after it was written: kept decisions, or integers. */
interface FixedModel extends Model {
  readonly fixed?: Pick<Model, "colLower" | "colUpper"> & { readonly columns: ReadonlySet<number> };
  readonly kept?: ReadonlySet<number>;
}

/** The model with both bounds of some columns at a value. It remembers the bounds as written. */
export function withColumnsFixed(
  model: FixedModel,
  values: ReadonlyMap<number, Scalar>,
): FixedModel {
  const { colLower, colUpper } = model.fixed ?? model;
  const columns = new Set([...(model.fixed?.columns ?? []), ...values.keys()]);
  const at = (bounds: Numbers): Numbers =>
    tabulateNumbers(bounds.values.length, (j) => values.get(j) ?? scalarAt(bounds, j));
  const fixed = { columns, colLower, colUpper };
  return { ...model, colLower: at(model.colLower), colUpper: at(model.colUpper), fixed };
}

/** The same for decisions that stay as planned. */
export function withColumnsKept(model: Model, values: ReadonlyMap<number, Scalar>): FixedModel {
  return { ...withColumnsFixed(model, values), kept: new Set(values.keys()) };
}

export function isKept(model: FixedModel, column: number): boolean {
  return model.kept?.has(column) === true;
}

/** The columns of the option `keep` or `plan`, in order. */
export function keptIn(model: FixedModel): number[] {
  return positionsWhere(model.colNames.length, (j) => isKept(model, j));
}

/** Whether the column was fixed afterwards. No error moves its value, which must still meet its bounds. */
export function wasFixed(model: FixedModel, column: number): boolean {
  return model.fixed?.columns.has(column) === true;
}

/** The model with its bounds as written, which are the ones that errors move. */
export function withWrittenBounds(model: FixedModel): Model {
  const { fixed, ...rest } = model;
  return fixed ? { ...rest, colLower: fixed.colLower, colUpper: fixed.colUpper } : model;
}

/** The model with some of its fixed columns free again within their written bounds. */
export function withColumnsFreed(model: FixedModel, freed: readonly number[]): Model {
  const isFreed = new Set(freed);
  const rest = [...(model.fixed?.columns ?? [])].filter((j) => !isFreed.has(j));
  const values = new Map(rest.map((j) => [j, scalarAt(model.colLower, j)]));
  return withColumnsFixed(withWrittenBounds(model), values);
}

/**
 * Fixes in `moved`, a copy of the model with other data, the columns that are fixed in `model`.
 * A bound that has moved past such a value stays there, so that the two bounds cross.
 */
export function withSameColumnsFixed(model: FixedModel, moved: Model): FixedModel {
  const { fixed, kept } = model;
  if (!fixed) return moved;
  const bounds = (side: "colLower" | "colUpper", inward: number): Numbers =>
    tabulateNumbers(moved.colNames.length, (j) => {
      const [bound, value] = [scalarAt(moved[side], j), scalarAt(model[side], j)];
      if (!fixed.columns.has(j)) return bound;
      const hasMoved = bound !== scalarAt(fixed[side], j);
      return hasMoved && inward * compareScalars(bound, value) > 0 ? bound : value;
    });
  return {
    ...moved,
    ...{ colLower: bounds("colLower", 1), colUpper: bounds("colUpper", -1), kept },
    fixed: { columns: fixed.columns, colLower: moved.colLower, colUpper: moved.colUpper },
  };
}

/** The model as it stands, for a user: it no longer tells which columns were fixed afterwards. */
export function withoutHistory(model: FixedModel): Model {
  const own = Object.entries(model).filter(([key]) => key !== "fixed" && key !== "kept");
  return Object.fromEntries(own) as unknown as Model;
}
