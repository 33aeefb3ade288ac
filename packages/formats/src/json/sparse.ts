import type { Model, Radii, Scalar } from "@lpsens/core";
import { tabulateNumbers } from "@lpsens/core/internal";
import { Entries } from "../build/entries";
import type { ModelBuilder } from "../build/model-builder";
import type { Names } from "../build/names";
import { quote } from "../text/messages";
import { boundRadii, HEADER_KEYS, limitRadii, readHeader } from "./common";
import type { JsonNode } from "./node";

const COLUMN_KEYS = ["name", "cost", "lower", "upper"];
const ROW_KEYS = ["name", "lower", "upper", "coefficients"];

/** `{ sense, columns: [{ name, cost, lower, upper, integer }], rows: [{ name, lower, upper, coefficients }] }` */
export function readSparse(root: JsonNode, builder: ModelBuilder): Model {
  root.allowKeys([...HEADER_KEYS, "columns", "rows"]);
  readHeader(root, builder);
  for (const column of root.get("columns").items()) readColumn(column, builder);
  for (const row of root.get("rows").items()) readRow(row, builder);
  const model = builder.finish();
  const uncertainty = root.get("uncertainty");
  return uncertainty.given
    ? { ...model, uncertainty: readRadii(uncertainty, builder, model) }
    : model;
}

function readColumn(node: JsonNode, builder: ModelBuilder): void {
  node.allowKeys([...COLUMN_KEYS, "integer"]);
  const j = builder.addColumn(node.get("name").name(), node);
  const [cost, lower] = [node.get("cost"), node.get("lower")];
  if (cost.value !== undefined) builder.cost.set(j, cost.scalar());
  if (lower.value !== undefined) builder.colLower.set(j, lower.limit("lower"));
  builder.colUpper.set(j, node.get("upper").limit("upper"));
  const integer = node.get("integer");
  if (integer.given && typeof integer.value !== "boolean") throw integer.expected("true or false");
  if (integer.value === true) builder.markInteger(j, node);
}

function readRow(node: JsonNode, builder: ModelBuilder): void {
  node.allowKeys(ROW_KEYS);
  const name = node.get("name");
  const [lower, upper] = [node.get("lower").limit("lower"), node.get("upper").limit("upper")];
  const i = builder.addRow(name.given ? name.name() : undefined, node, lower, upper);
  for (const [column, value] of node.get("coefficients").pairs()) {
    builder.entries.add(i, builder.columns.require(column, value), value.scalar(), 0);
  }
}

/** The same lists with radii for numbers. `factor`s give the radii of A as an outer product. */
function readRadii(node: JsonNode, builder: ModelBuilder, model: Model): Radii {
  node.allowKeys(["columns", "rows"]);
  const columns = byPosition(node.get("columns"), builder.columns, [...COLUMN_KEYS, "factor"]);
  const rows = byPosition(node.get("rows"), builder.rows, [...ROW_KEYS, "factor"]);
  const ofLimits = (kind: "row" | "col", listed: Listed): ([Scalar, Scalar] | undefined)[] =>
    listed.map(
      (item, k) => item && limitRadii(model, kind, k, item.get("lower"), item.get("upper")),
    );
  const limits = ofLimits("row", rows);
  return {
    cost: tabulateNumbers(columns.length, radiusAt(columns, "cost")),
    matrix: readMatrixRadii(rows, columns, builder.columns),
    rowLower: tabulateNumbers(rows.length, (i) => limits[i]?.[0] ?? 0),
    rowUpper: tabulateNumbers(rows.length, (i) => limits[i]?.[1] ?? 0),
    ...boundRadii(ofLimits("col", columns)),
  };
}

type Listed = readonly (JsonNode | undefined)[];

function byPosition(list: JsonNode, names: Names, keys: readonly string[]): Listed {
  const listed = new Array<JsonNode | undefined>(names.list.length).fill(undefined);
  for (const item of list.given ? list.items() : []) {
    item.allowKeys(keys);
    const name = item.get("name");
    const position = names.require(name.name(), name);
    if (listed[position]) throw name.fault(`${quote(name.name())} is listed twice`);
    listed[position] = item;
  }
  return listed;
}

function radiusAt(listed: Listed, key: string): (position: number) => Scalar {
  return (position) => listed[position]?.get(key).radius() ?? 0;
}

function readMatrixRadii(rows: Listed, columns: Listed, colNames: Names): Radii["matrix"] {
  const having = (listed: Listed, key: string): JsonNode | undefined =>
    listed.find((item) => item?.get(key).given);
  if (having(rows, "factor") || having(columns, "factor")) {
    const mixed = having(rows, "coefficients");
    if (mixed) throw mixed.fault("give the radii of A as factors or as coefficients, not both");
    return {
      rowFactor: tabulateNumbers(rows.length, radiusAt(rows, "factor")),
      colFactor: tabulateNumbers(columns.length, radiusAt(columns, "factor")),
    };
  }
  const entries = new Entries();
  rows.forEach((row, i) => {
    for (const [name, value] of row?.get("coefficients").pairs() ?? []) {
      entries.add(i, colNames.require(name, value), value.radius(), 0);
    }
  });
  return entries.toMatrix(rows.length, columns.length, ({ later }) => later);
}
