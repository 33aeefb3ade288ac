import type { Model } from "../../model/model";
import { MOST } from "../../numeric/budgets";
import { maxOf, minOf } from "../../numeric/extremes";
import { toDouble } from "../../numeric/literals/scalars";
import { blockLabel, groupsOf, modelFamilies, type Block } from "../../uncertainty/families/blocks";
import { dataOf } from "../../uncertainty/parameters/moves";
import type { Change } from "../../uncertainty/parameters/parameter";
import { groupAlike, groupBy, labelOfAlike } from "./alike";
import type { ChangedData } from "./types";

/** Data that move by degrees, and share a line of the report. */
export interface Item {
  readonly about: ChangedData;
  readonly changes: readonly Change[];
}

export interface ChangedBlock {
  readonly about: ChangedData;
  readonly items: readonly Item[];
}

/** One number that differs. The two limits of an equality are one. */
interface Datum {
  readonly part: Block["part"];
  readonly row?: number;
  readonly column?: number;
  readonly from: number;
  readonly to: number;
  readonly changes: Change[];
}

/** The changes by block, as `drivers` has them. Where names show no families, many go by their kind. */
export function changedBlocks(model: Model, changes: readonly Change[]): ChangedBlock[] {
  const data = changedData(model, changes);
  const families = modelFamilies(model);
  const rows = groupsOf(model.rowNames, families.rows, families.structured);
  const columns = groupsOf(model.colNames, families.columns, families.structured);
  const byName = groupBy(data, ({ part, row = -1, column = -1 }) =>
    [part, rows.first[row], columns.first[column]].join(),
  );
  const isScattered = byName.filter(({ length }) => length === 1).length > MOST.diff.loneData;
  const namesOf = ({ row = -1, column = -1 }: Datum): string[] => [
    model.rowNames[row] ?? "",
    model.colNames[column] ?? "",
  ];
  return (isScattered ? groupBy(data, ({ part }) => part) : byName).map((block) => {
    const { row = -1, column = -1 } = block[0];
    const labels = isScattered ? ["*", "*"] : [rows.labelOf(row), columns.labelOf(column)];
    const alike = groupAlike(block, namesOf);
    // In a model without names, the numbers are all that tells its data apart.
    const groups = isScattered ? block.map((datum) => [datum]) : alike;
    const named = (
      some: readonly Datum[],
      labelOf: (names: string[], axis: number) => string,
    ): ChangedData =>
      describe(
        some,
        [0, 1].map((axis) =>
          labelOf(
            some.map((datum) => namesOf(datum)[axis]),
            axis,
          ),
        ),
      );
    return {
      about: named(block, (names, axis) => (new Set(names).size === 1 ? names[0] : labels[axis])),
      items: groups.map((some) => ({
        about: named(some, labelOfAlike),
        changes: some.flatMap((datum) => datum.changes),
      })),
    };
  });
}

function changedData(model: Model, changes: readonly Change[]): Datum[] {
  const [datumOf, n] = [dataOf(model), model.colNames.length];
  const lowers = new Map<number, Datum>();
  return changes.flatMap((change): Datum | [] => {
    const [part, old] = datumOf(change);
    const moved = { part, from: old, to: old + toDouble(change.by), changes: [change] };
    if (!("variable" in change))
      return {
        ...moved,
        ...("row" in change && { row: change.row }),
        column: (change as { column: number }).column,
      };
    const { variable: v } = change;
    const lower = lowers.get(v);
    if (lower?.from === moved.from && lower.to === moved.to)
      return (lower.changes.push(change), []);
    const datum = { ...moved, ...(v < n ? { column: v } : { row: v - n }) };
    lowers.set(v, datum);
    return datum;
  });
}

function describe(data: readonly Datum[], [row, column]: readonly string[]): ChangedData {
  const [{ part, from, to, ...first }] = data;
  const block = { part, ...("row" in first && { row }), ...("column" in first && { column }) };
  const shares = data.map((datum) => (datum.to - datum.from) / datum.from);
  const isUniform = data.every((datum) => datum.from === from && datum.to === to);
  return {
    ...{ name: blockLabel(block), ...block, count: data.length },
    // The sum of two doubles has digits that the file does not.
    ...(isUniform && { from, to: Number(to.toPrecision(DIGITS)) }),
    ...(shares.every(Number.isFinite) && { shares: [minOf(shares), maxOf(shares)] as const }),
  };
}

const DIGITS = 14;
