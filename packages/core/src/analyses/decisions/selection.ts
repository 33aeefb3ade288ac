import type { Model } from "../../model/model";
import { namedColumns } from "../../model/named";
import { familiesOf } from "../../uncertainty/families/families";
import type { Decision, Decisions } from "./types";

/** What one entry ranges: a column, or several added up. */
export interface Sum {
  readonly columns: readonly number[];
  readonly about: Pick<Decision, "name" | "cost" | "family" | "count" | "size">;
}

/** The columns that some names and globs stand for, in the model's order. */
export function selectedColumns(model: Model, select?: readonly string[]): number[] {
  return select === undefined ? [...model.colNames.keys()] : namedColumns(model, select, "select");
}

export function aboutColumn(model: Model, j: number): Sum["about"] {
  const { labels, sizes, of, structured } = familiesOf(model.colNames);
  return {
    name: model.colNames[j],
    cost: model.cost.values[j],
    ...(structured && sizes[of[j]] > 1 && { family: labels[of[j]] }),
  };
}

export function sumsOf(model: Model, columns: readonly number[], by: Decisions["by"]): Sum[] {
  const { labels, sizes, of } = familiesOf(model.colNames);
  const alone = (j: number): Sum => ({ columns: [j], about: aboutColumn(model, j) });
  if (by === "column") return columns.map(alone);
  const members = new Map<number, number[]>();
  for (const j of columns) if (!members.get(of[j])?.push(j)) members.set(of[j], [j]);
  return Array.from(members, ([family, some]) =>
    some.length === 1
      ? alone(some[0])
      : { columns: some, about: { name: labels[family], count: some.length, size: sizes[family] } },
  );
}
