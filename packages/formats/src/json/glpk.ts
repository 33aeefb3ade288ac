import type { Model, Scalar } from "@lpsens/core";
import type { ModelBuilder } from "../build/model-builder";
import type { JsonNode } from "./node";

const [GLP_MIN, GLP_MAX] = [1, 2];
const [GLP_FR, GLP_LO, GLP_UP, GLP_DB, GLP_FX] = [1, 2, 3, 4, 5];
const KEYS = ["name", "objective", "subjectTo", "bounds", "binaries", "generals", "options"];

/** The `LP` object of glpk.js. */
export function readGlpk(root: JsonNode, builder: ModelBuilder): Model {
  root.allowKeys(KEYS);
  const objective = root.get("objective");
  const direction = objective.get("direction");
  if (direction.value !== GLP_MIN && direction.value !== GLP_MAX) {
    throw direction.expected("GLP_MIN (1) or GLP_MAX (2)");
  }
  builder.sense = direction.value === GLP_MAX ? "max" : "min";
  builder.name = nameOf(root);
  builder.objectiveName = nameOf(objective);
  for (const [j, value] of terms(objective, builder)) builder.addCost(j, value, 0);
  for (const row of root.get("subjectTo").items()) {
    const i = builder.addRow(
      builder.uniqueRowName(nameOf(row), row),
      row,
      ...limits(row.get("bnds")),
    );
    for (const [j, value] of terms(row, builder)) builder.entries.add(i, j, value, 0);
  }
  readColumnDetails(root, builder);
  return builder.finish();
}

function nameOf(node: JsonNode): string {
  const name = node.get("name");
  return name.given && name.value !== "" ? name.name() : "";
}

function* terms(node: JsonNode, builder: ModelBuilder): Generator<[number, Scalar]> {
  for (const term of node.get("vars").items()) {
    yield [builder.column(term.get("name").name(), term), term.get("coef").scalar()];
  }
}

/** The type alone says which of `lb` and `ub` count. */
function limits(node: JsonNode): [Scalar, Scalar] {
  const [type, lb, ub] = ["type", "lb", "ub"].map((key) => node.get(key));
  const limit = (value: JsonNode, side: "lower" | "upper"): Scalar =>
    value.given ? value.limit(side) : value.scalar();
  switch (type.value) {
    case GLP_FR:
      return [-Infinity, Infinity];
    case GLP_LO:
      return [limit(lb, "lower"), Infinity];
    case GLP_UP:
      return [-Infinity, limit(ub, "upper")];
    case GLP_DB:
      return [limit(lb, "lower"), limit(ub, "upper")];
    case GLP_FX:
      return [lb.scalar(), lb.scalar()];
    default:
      throw type.expected("GLP_FR, GLP_LO, GLP_UP, GLP_DB or GLP_FX (1 to 5)");
  }
}

function readColumnDetails(root: JsonNode, builder: ModelBuilder): void {
  const listed = (key: string): Iterable<JsonNode> =>
    root.get(key).given ? root.get(key).items() : [];
  const column = (name: JsonNode): number => builder.columns.require(name.name(), name);
  const bound = (j: number, [lower, upper]: [Scalar, Scalar]): void => {
    builder.colLower.set(j, lower);
    builder.colUpper.set(j, upper);
  };
  for (const item of listed("bounds")) bound(column(item.get("name")), limits(item));
  for (const name of listed("generals")) builder.markInteger(column(name), name);
  for (const name of listed("binaries")) {
    builder.markInteger(column(name), name);
    bound(column(name), [0, 1]);
  }
}
