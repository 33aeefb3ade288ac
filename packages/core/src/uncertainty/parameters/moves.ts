import type { Model } from "../../model/model";
import { toDouble } from "../../numeric/literals/scalars";
import type { Block } from "../families/blocks";
import type { Change, Parameter } from "./parameter";
import { rangeInDoubles } from "./ranges";

/** What θ = 1 does, in the data's own terms. */
export interface ParameterMove {
  readonly name: string;
  /** How many numbers move. */
  readonly count: number;
  /** Present when they are all of one kind. */
  readonly part?: Block["part"];
  /** The size of the largest change. */
  readonly amount: number;
  /** The largest as a share of its number. Absent when one of them is 0. */
  readonly share?: number;
  /** Present where they all move by this share of their signed values. */
  readonly commonShare?: number;
  /** At level α, θ lies in α·[low, high]. Absent for −1 and 1. */
  readonly range?: { readonly low: number; readonly high: number };
}

export function parameterMoves(model: Model, parameters: readonly Parameter[]): ParameterMove[] {
  const datumOf = dataOf(model);
  return parameters.map(({ name, changes, range, share: common }) => {
    const [parts, limits] = [new Set<Block["part"]>(), new Set<string>()];
    let [count, amount, share] = [0, 0, 0];
    for (const change of changes) {
      const [[part, datum], size] = [datumOf(change), Math.abs(toDouble(change.by))];
      parts.add(part);
      // The two limits of an equality are one number.
      if ("variable" in change) limits.add(`${change.variable} ${datum}`);
      else count++;
      amount = Math.max(amount, size);
      share = Math.max(share, size / Math.abs(datum));
    }
    return {
      ...{ name, count: count + limits.size, amount },
      ...(parts.size === 1 && { part: [...parts][0] }),
      ...(share < Infinity && { share }),
      ...(common !== undefined && { commonShare: toDouble(common) }),
      ...(range && { range: rangeInDoubles(range) }),
    };
  });
}

/** The datum that a change moves, and its kind. */
export function dataOf(model: Model): (change: Change) => [Block["part"], number] {
  const { start, index, value } = model.matrix;
  const n = model.colNames.length;
  const columns = new Map<number, Map<number, number>>();
  const entriesOf = (j: number): Map<number, number> => {
    const rows = index.subarray(start[j], start[j + 1]);
    const entries =
      columns.get(j) ?? new Map(Array.from(rows, (i, k) => [i, value.values[start[j] + k]]));
    columns.set(j, entries);
    return entries;
  };
  return (change) => {
    if (change.of === "entry") return ["A", entriesOf(change.column).get(change.row) ?? 0];
    if (change.of === "cost") return ["c", model.cost.values[change.column]];
    if (change.of === "offset") return ["c", toDouble(model.offset)];
    const { variable: v, of } = change;
    const side = of === "lower" ? "Lower" : "Upper";
    return v < n
      ? ["bounds", model[`col${side}`].values[v]]
      : ["b", model[`row${side}`].values[v - n]];
  };
}
