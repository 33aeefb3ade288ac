// javascript-lp-solver and YALPS describe each variable by its attributes. One attribute is the
// objective, those with limits are the rows, and the rest play no part.
import type { Model, Scalar } from "@lpsens/core";
import { compareScalars, suggestion } from "@lpsens/core/internal";
import type { ModelBuilder } from "../build/model-builder";
import { quote } from "../text/messages";
import type { JsonNode } from "./node";
import { VariableKeys } from "./variable-keys";

const SHARED_KEYS = ["name", "constraints", "variables", "binaries"];
const JSLP_KEYS = [...SHARED_KEYS, "optimize", "opType", "ints", "unrestricted"];
const JSLP_SETTINGS = ["options", "tolerance", "timeout", "external"];
const YALPS_KEYS = [...SHARED_KEYS, "direction", "objective", "integers"];

export function readJslp(root: JsonNode, builder: ModelBuilder): Model {
  const [optimize, opType] = [root.get("optimize"), root.get("opType")];
  if (optimize.isObject && optimize.keys().length !== 1) {
    throw optimize.fault("multiple objectives are not supported");
  }
  warnOfUnknownKeys(root, [...JSLP_KEYS, ...JSLP_SETTINGS], builder);
  const objective = optimize.isObject ? optimize.keys()[0] : optimize.name();
  const sense = optimize.isObject ? optimize.get(objective) : opType;
  if (sense.given) builder.sense = sense.sense();
  if (builder.sense === "max" && sense.value !== "max") {
    const message =
      'this is read as "max", but javascript-lp-solver minimises for any other spelling';
    builder.warnings.add("doubtful senses", message, sense);
  }
  if (!readAttributes(root, objective, builder)) {
    const column = builder.columns.find(objective);
    if (column === undefined) throw unknownObjective(optimize, objective, root);
    builder.cost.set(column, 1);
  }
  const flagged = (key: string): number[] =>
    [...root.get(key).pairs()]
      .filter(([, flag]) => flag.value)
      .map(([name, flag]) => builder.columns.require(name, flag));
  for (const j of flagged("unrestricted")) builder.colLower.set(j, -Infinity);
  markIntegers(flagged("ints"), root.get("ints"), builder);
  markIntegers(flagged("binaries"), root.get("binaries"), builder, 1);
  return builder.finish();
}

export function readYalps(root: JsonNode, builder: ModelBuilder): Model {
  warnOfUnknownKeys(root, YALPS_KEYS, builder);
  const [direction, objective] = [root.get("direction"), root.get("objective")];
  builder.sense = direction.given ? direction.sense() : "max";
  const name = objective.given ? objective.name() : "";
  const keys = new VariableKeys(builder);
  if (!readAttributes(root, name, builder, keys) && name)
    throw unknownObjective(objective, name, root);
  const [integers, binaries] = [root.get("integers"), root.get("binaries")];
  markIntegers(listedColumns(integers, builder, keys), integers, builder);
  markIntegers(listedColumns(binaries, builder, keys), binaries, builder, 1);
  return builder.finish();
}

/** Both libraries ignore keys they do not know, so those get a warning and no error. */
function warnOfUnknownKeys(root: JsonNode, known: readonly string[], builder: ModelBuilder): void {
  for (const key of root.keys()) {
    if (known.includes(key)) continue;
    builder.warnings.add(
      "unknown keys",
      `this key is ignored${suggestion(key, known)}`,
      root.get(key),
    );
  }
}

/** Reads the rows and columns; false if no variable has the objective among its attributes. */
function readAttributes(
  root: JsonNode,
  objective: string,
  builder: ModelBuilder,
  keys?: VariableKeys,
): boolean {
  const [title, constraints, variables] = ["name", "constraints", "variables"].map((key) =>
    root.get(key),
  );
  if (typeof title.value === "string") builder.name = title.value;
  builder.objectiveName = objective;
  for (const part of [constraints, variables]) if (!part.given) throw part.expected("an object");
  for (const [name, constraint] of constraints.pairs()) readConstraint(name, constraint, builder);
  let hasObjective = false;
  const used = new Set<number>();
  for (const [name, variable] of variables.pairs(keys && ((key) => keys.nameNext(key)))) {
    const j = builder.addColumn(name, variable);
    // A Map, because in a list of pairs the last value of an attribute wins.
    for (const [attribute, value] of new Map(variable.pairs())) {
      if (value.value === undefined) continue;
      const i = builder.rows.find(attribute);
      if (i !== undefined) {
        builder.entries.add(i, j, value.scalar(), 0);
        used.add(i);
      }
      if (attribute !== objective) continue;
      builder.cost.set(j, value.scalar());
      hasObjective = true;
    }
  }
  builder.rows.list.forEach((name, i) => {
    const message = `no variable has the attribute ${quote(name)}, so that row is empty`;
    if (!used.has(i)) builder.warnings.add("empty rows", message, constraints);
  });
  return hasObjective;
}

/** `equal` overrides `min` and `max`, and a constraint that is listed again tightens the first. */
function readConstraint(name: string, node: JsonNode, builder: ModelBuilder): void {
  if (node.value === undefined) return;
  if (node.get("weight").given || node.get("priority").given) {
    throw node.fault("soft constraints (weight, priority) are not supported");
  }
  node.allowKeys(["min", "max", "equal"]);
  const equal = node.get("equal");
  const lower = equal.given ? equal.scalar() : node.get("min").limit("lower");
  const upper = equal.given ? equal.scalar() : node.get("max").limit("upper");
  const i = builder.rows.find(name) ?? builder.addRow(name, node);
  if (compareScalars(lower, builder.rowLower.get(i)) > 0) builder.rowLower.set(i, lower);
  if (compareScalars(upper, builder.rowUpper.get(i)) < 0) builder.rowUpper.set(i, upper);
}

function unknownObjective(node: JsonNode, name: string, root: JsonNode): Error {
  const [first] = root.get("variables").pairs(() => "");
  const attributes = first ? [...first[1].pairs()].map(([attribute]) => attribute) : [];
  return node.fault(`no variable has the attribute ${quote(name)}${suggestion(name, attributes)}`);
}

/** `true` for all, or a list or set of names. */
function listedColumns(node: JsonNode, builder: ModelBuilder, keys: VariableKeys): number[] {
  if (!node.value) return [];
  if (node.value === true) return [...builder.columns.list.keys()];
  return [...node.iterate()].flatMap((item) => keys.columnsOf(item));
}

function markIntegers(
  columns: number[],
  node: JsonNode,
  builder: ModelBuilder,
  upper?: Scalar,
): void {
  for (const j of columns) {
    builder.markInteger(j, node);
    if (upper !== undefined) builder.colUpper.set(j, upper);
  }
}
