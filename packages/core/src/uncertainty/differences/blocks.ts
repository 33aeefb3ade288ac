import { hasNoNames } from "../../model/matching/by-position";
import type { Model } from "../../model/model";
import { MOST } from "../../numeric/budgets";
import { maxOf, minOf } from "../../numeric/extremes";
import { groupedBy } from "../../numeric/groups";
import { addScalars, toDouble } from "../../numeric/literals/scalars";
import { blockLabel, groupsOf, modelFamilies, type Block } from "../families/blocks";
import { dataOf } from "../parameters/moves";
import type { Change } from "../parameters/parameter";
import { groupAlike, labelWithin, MOST_APART } from "./alike";

/** Some data that both models have, and that differ. `row` and `column` are names, or globs as narrow as their names allow. */
export interface ChangedData extends Block {
  /** As `drivers` would call their block, or their one datum. */
  readonly name: string;
  /** How many numbers differ. */
  readonly count: number;
  /** Present when they are all equal in the old model, and all equal in the new. */
  readonly from?: number;
  readonly to?: number;
  /** The least and the greatest change as a share of the signed old value. Absent if one was 0. */
  readonly shares?: readonly [least: number, greatest: number];
}

/** The data of a block whose names are alike. Each item has a θ of its own. */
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
  /** −1 where it has none. */
  readonly row: number;
  readonly column: number;
  readonly from: number;
  readonly to: number;
  readonly changes: Change[];
}

/** The changes by block, as `drivers` has them. Where names show no families, many go by their kind. */
export function changedBlocks(model: Model, changes: readonly Change[]): ChangedBlock[] {
  const { rowNames, colNames } = model;
  const data = changedData(model, changes);
  const families = modelFamilies(model);
  const rows = groupsOf(rowNames, families.rows, families.structured);
  const columns = groupsOf(colNames, families.columns, families.structured);
  const blockOf = ({ part, row, column }: Datum): string =>
    [part, rows.first[row], columns.first[column]].join();
  const blocks = [...groupedBy(data, blockOf).values()];

  const labelled = (some: readonly Datum[], label: Labeller): Block => {
    const [{ part, row, column }] = some;
    return {
      part,
      ...(row >= 0 && {
        row: label(
          rows.labelOf(row),
          some.map((each) => rowNames[each.row]),
        ),
      }),
      ...(column >= 0 && {
        column: label(
          columns.labelOf(column),
          some.map((each) => colNames[each.column]),
        ),
      }),
    };
  };
  const itemOf = (some: readonly Datum[], label: Labeller = labelWithin): Item => ({
    about: describe(some, labelled(some, label)),
    changes: some.flatMap((datum) => datum.changes),
  });
  const mostLone = hasNoNames(model) ? MOST_APART : MOST.diff.loneData;
  if (blocks.filter(({ length }) => length === 1).length > mostLone)
    return Array.from(groupedBy(data, ({ part }) => part).values(), (kind) => ({
      about: itemOf(kind, anyUnlessOne).about,
      // Many numbers that change alike are most likely the hours of one thing.
      items: [...groupedBy(kind, ({ from, to }) => `${from} ${to}`).values()]
        .flatMap((some) => (some.length > MOST_APART ? [some] : some.map((datum) => [datum])))
        .map((some) => itemOf(some, anyUnlessOne)),
    }));
  return blocks.map((block) => ({
    about: { ...itemOf(block).about, name: blockLabel(labelled(block, familyUnlessOne)) },
    items: groupAlike(block, ({ row, column }) => [
      rowNames[row] ?? "",
      colNames[column] ?? "",
    ]).map((some) => itemOf(some)),
  }));
}

type Labeller = (family: string, names: readonly string[]) => string;

const familyUnlessOne: Labeller = (family, names) =>
  names.every((name) => name === names[0]) ? names[0] : family;

const anyUnlessOne: Labeller = (_, names) => familyUnlessOne("*", names);

function changedData(model: Model, changes: readonly Change[]): Datum[] {
  const [datumOf, n] = [dataOf(model), model.colNames.length];
  const limits = new Map<number, Datum>();
  return changes.flatMap((change): Datum | [] => {
    const [part, from] = datumOf(change);
    const to = toDouble(addScalars(from, change.by));
    const datum = { part, row: -1, column: -1, from, to, changes: [change] };
    if (change.of === "offset") return [];
    if (change.of === "cost") return { ...datum, column: change.column };
    if (change.of === "entry") return { ...datum, row: change.row, column: change.column };
    const { variable: v } = change;
    const other = limits.get(v);
    if (other?.from === from && other.to === to) {
      other.changes.push(change);
      return [];
    }
    limits.set(v, datum);
    return v < n ? { ...datum, column: v } : { ...datum, row: v - n };
  });
}

function describe(data: readonly Datum[], block: Block): ChangedData {
  const [{ from, to }] = data;
  const shares = data.map((datum) => (datum.to - datum.from) / datum.from);
  return {
    ...{ name: blockLabel(block), ...block, count: data.length },
    ...(data.every((datum) => datum.from === from && datum.to === to) && { from, to }),
    ...(shares.every(Number.isFinite) && { shares: [minOf(shares), maxOf(shares)] as const }),
  };
}
