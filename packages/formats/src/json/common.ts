import type { Model, Scalar } from "@lpsens/core";
import { scalarAt } from "@lpsens/core/internal";
import type { ModelBuilder } from "../build/model-builder";
import type { JsonNode } from "./node";

export const HEADER_KEYS =
  "$schema schemaVersion name description sense objectiveName offset uncertainty".split(" ");

/** What the dense and the sparse form share. */
export function readHeader(root: JsonNode, builder: ModelBuilder): void {
  builder.sense = root.get("sense").sense();
  const [name, objectiveName, offset] = ["name", "objectiveName", "offset"].map((key) =>
    root.get(key),
  );
  if (name.given) builder.name = name.text();
  if (objectiveName.given) builder.objectiveName = objectiveName.text();
  if (offset.given) builder.offset = offset.scalar();
}

/** The radii of a row's limits. An equality has one right-hand side: either radius may give it. */
export function limitRadii(
  model: Model,
  row: number,
  lower: JsonNode,
  upper: JsonNode,
): [Scalar, Scalar] {
  const radii: [Scalar, Scalar] = [lower.radius(), upper.radius()];
  if (scalarAt(model.rowLower, row) !== scalarAt(model.rowUpper, row)) return radii;
  if (lower.given && upper.given && radii[0] !== radii[1]) {
    throw upper.fault(`an equality has one right-hand side, so this must equal ${lower.path}`);
  }
  const radius = radii[lower.given ? 0 : 1];
  return [radius, radius];
}
