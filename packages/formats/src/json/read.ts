import type { Model } from "@lpsens/core";
import { ModelBuilder } from "../build/model-builder";
import { readDense } from "./dense";
import { JsonNode } from "./node";

export function readObject(value: unknown, relax: boolean): Model {
  const root = new JsonNode(value);
  root.checkVersion();
  return readDense(root, new ModelBuilder(relax));
}
