import { InputError } from "../errors";
import type { Model, Numbers, Pattern, SparseMatrix } from "./model";

interface Rule {
  readonly least: number;
  readonly most: number;
  readonly wanted: string;
}

const MAX = Number.MAX_VALUE;
const FINITE: Rule = { least: -MAX, most: MAX, wanted: "a finite number" };
const LOWER: Rule = { least: -Infinity, most: MAX, wanted: "a number or -Infinity" };
const UPPER: Rule = { least: -MAX, most: Infinity, wanted: "a number or Infinity" };
const RADIUS: Rule = { least: 0, most: MAX, wanted: "a finite radius of 0 or more" };

/** Readers give valid models. This guards against ones that a program has put together. */
export function validateModel(model: Model): void {
  if (!Array.isArray(model?.rowNames) || !Array.isArray(model.colNames)) {
    throw new InputError("this is not a model; pass it through readModel of @lpsens/formats first");
  }
  if (model.sense !== "min" && model.sense !== "max") fail("sense", 'must be "min" or "max"');
  const [m, n] = [model.rowNames.length, model.colNames.length];
  const { offset } = model;
  if (typeof offset === "string" ? !isLiteral(offset) : !Number.isFinite(offset)) {
    fail("offset", "must be a finite number");
  }
  checkNumbers("cost", model.cost, n, FINITE);
  checkNumbers("colLower", model.colLower, n, LOWER);
  checkNumbers("colUpper", model.colUpper, n, UPPER);
  checkNumbers("rowLower", model.rowLower, m, LOWER);
  checkNumbers("rowUpper", model.rowUpper, m, UPPER);
  checkMatrix("matrix", model.matrix, m, n, FINITE);
}

export function validatePattern(model: Model, pattern: Pattern): void {
  if (pattern === "relative" || pattern === "absolute") return;
  if (typeof pattern?.matrix !== "object") {
    fail("pattern", 'must be "relative", "absolute" or the result of buildPattern');
  }
  const [m, n] = [model.rowNames.length, model.colNames.length];
  checkNumbers("pattern.cost", pattern.cost, n, RADIUS);
  checkNumbers("pattern.rowLower", pattern.rowLower, m, RADIUS);
  checkNumbers("pattern.rowUpper", pattern.rowUpper, m, RADIUS);
  if ("rowFactor" in pattern.matrix) {
    checkNumbers("pattern.matrix.rowFactor", pattern.matrix.rowFactor, m, RADIUS);
    checkNumbers("pattern.matrix.colFactor", pattern.matrix.colFactor, n, RADIUS);
  } else checkMatrix("pattern.matrix", pattern.matrix, m, n, RADIUS);
  for (let i = 0; i < m; i++) {
    const isEquality =
      model.rowLower.values[i] === model.rowUpper.values[i] &&
      model.rowLower.exact?.get(i) === model.rowUpper.exact?.get(i);
    if (isEquality && pattern.rowLower.values[i] !== pattern.rowUpper.values[i]) {
      fail(`pattern.rowUpper[${i}]`, `the equality ${model.rowNames[i]} has one radius, not two`);
    }
  }
}

function checkNumbers(
  path: string,
  numbers: Numbers,
  length: number,
  { least, most, wanted }: Rule,
): void {
  const values = numbers?.values;
  if (!ArrayBuffer.isView(values) || values.length !== length) {
    fail(`${path}.values`, `must be a Float64Array of length ${length}`);
  }
  for (let k = 0; k < length; k++) {
    if (!(values[k] >= least && values[k] <= most)) {
      fail(`${path}[${k}]`, `must be ${wanted}, not ${values[k]}`);
    }
  }
  for (const [k, text] of numbers.exact ?? []) {
    if (!isLiteral(text)) fail(`${path}.exact[${k}]`, "must be a decimal or a ratio of integers");
  }
}

function checkMatrix(
  path: string,
  matrix: SparseMatrix<Numbers>,
  m: number,
  n: number,
  rule: Rule,
): void {
  if (
    matrix?.start?.length !== n + 1 ||
    matrix.start[0] !== 0 ||
    matrix.start[n] !== matrix.index?.length
  ) {
    fail(`${path}.start`, `must have ${n + 1} entries, from 0 to the length of index`);
  }
  const { start, index } = matrix;
  const lastColumn = new Int32Array(m).fill(-1);
  for (let j = 0; j < n; j++) {
    if (!(start[j + 1] >= start[j])) fail(`${path}.start[${j + 1}]`, "must not decrease");
    for (let k = start[j]; k < start[j + 1]; k++) {
      if (!(lastColumn[index[k]] < j)) {
        fail(`${path}.index[${k}]`, `must be a row below ${m} that column ${j} has not had yet`);
      }
      lastColumn[index[k]] = j;
    }
  }
  checkNumbers(`${path}.value`, matrix.value, index.length, rule);
}

function isLiteral(text: string): boolean {
  return /^[-+]?(\d+\/0*[1-9]\d*|(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?)$/i.test(text);
}

function fail(path: string, reason: string): never {
  throw new InputError(reason, { path });
}
