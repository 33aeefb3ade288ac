import type { Model } from "@lpsens/core";
import { ModelBuilder, type IntegerHandling } from "../build/model-builder";
import { refuseOtherJson } from "../tools/other-formats";
import { readJslp, readYalps } from "./attribute-models";
import { readCobra } from "./cobra";
import { readDense } from "./dense";
import { readGlpk } from "./glpk";
import { JsonNode } from "./node";
import { readSparse } from "./sparse";

/** The keys that tell each kind of model, in the order they are tried. */
const READERS = [
  [["c", "A"], readDense],
  [["columns", "rows"], readSparse],
  [["subjectTo"], readGlpk],
  [["optimize", "opType"], readJslp],
  [["variables", "constraints"], readYalps],
  [["reactions", "metabolites"], readCobra],
] as const;

export function readObject(value: unknown, integers: IntegerHandling): Model {
  const root = new JsonNode(value);
  if (!root.isObject) throw root.expected("a model, which is an object");
  refuseOtherJson(root);
  root.checkVersion();
  const found = READERS.find(([keys]) => keys.some((key) => root.get(key).given));
  if (found) return found[1](root, new ModelBuilder(integers));
  throw root.fault(
    "this is not a model: expected the keys c and A, or columns and rows, or a model of javascript-lp-solver, YALPS, glpk.js or COBRApy",
  );
}
