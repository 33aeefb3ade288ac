import { checkCount, refuseAt } from "../../model/errors";
import type { Model } from "../../model/model";
import { namedData } from "../../model/named";
import { positionsWhere } from "../../numeric/sparse";
import type { PricesOptions } from "./types";

/** The data to price, by position and in the model's order. */
export interface Selection {
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  /** The columns whose bounds are priced. Absent when no bounds were asked for. */
  readonly bounded?: readonly number[];
  /** Of each kind, how many of the leading prices get their intervals. */
  readonly intervals: number;
}

export function selectionOf(
  model: Model,
  options: Pick<PricesOptions, "select" | "bounds" | "intervals"> | undefined,
): Selection {
  const { select, bounds = false, intervals = Infinity } = options ?? {};
  checkCount("intervals", intervals);
  if (typeof bounds !== "boolean") refuseAt("bounds", "must be true or false");
  const named = select === undefined ? undefined : namedData(model, select, "select");
  const [m, n] = [model.rowNames.length, model.colNames.length];
  const isNamed = (kind: "rows" | "columns", k: number): boolean => !named || named[kind].has(k);
  const bounded = positionsWhere(
    n,
    (j) => (bounds && isNamed("columns", j)) || !!named?.bounds.has(j),
  );
  return {
    rows: positionsWhere(m, (i) => isNamed("rows", i) || !!named?.parts.has("b")),
    columns: positionsWhere(n, (j) => isNamed("columns", j) || !!named?.parts.has("c")),
    ...((bounds || bounded.length > 0) && { bounded }),
    intervals,
  };
}
