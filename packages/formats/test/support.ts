import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError, type Model, type Numbers, type Radii } from "@lpsens/core";
import { scalarAt } from "@lpsens/core/internal";
import loadHighs from "highs";

export const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

export const scalars = (numbers: Numbers) =>
  Array.from(numbers.values, (_, k) => scalarAt(numbers, k));

function table(matrix: Radii["matrix"], rows: number) {
  if ("rowFactor" in matrix)
    return { rows: scalars(matrix.rowFactor), columns: scalars(matrix.colFactor) };
  const A = Array.from({ length: rows }, () => new Array(matrix.start.length - 1).fill(0));
  for (let j = 0; j + 1 < matrix.start.length; j++) {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++)
      A[matrix.index[k]][j] = scalarAt(matrix.value, k);
  }
  return A;
}

/** The numbers of a model as plain arrays. */
export function numbersOf(model: Model) {
  return {
    sense: model.sense,
    offset: model.offset,
    c: scalars(model.cost),
    A: table(model.matrix, model.rowNames.length),
    rowLower: scalars(model.rowLower),
    rowUpper: scalars(model.rowUpper),
    colLower: scalars(model.colLower),
    colUpper: scalars(model.colUpper),
  };
}

export function dense(model: Model) {
  const { rowNames, colNames, objectiveName, warnings } = model;
  return { ...numbersOf(model), rowNames, colNames, objectiveName, warnings };
}

export function radiiOf({ uncertainty, rowNames }: Model) {
  if (!uncertainty) throw new Error("the model has no radii");
  const { cost, matrix, rowLower, rowUpper } = uncertainty;
  return {
    c: scalars(cost),
    A: table(matrix, rowNames.length),
    rowLower: scalars(rowLower),
    rowUpper: scalars(rowUpper),
  };
}

/** The message of the InputError that a call throws. */
export function refusal(call: () => unknown): string {
  try {
    call();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  throw new Error("the input was accepted");
}

export const highs = await loadHighs({ print() {}, printErr() {} });

/** The optimum of a file as HiGHS reads it; undefined if there is none. */
export function highsOptimum(data: string, format: "mps" | "lp") {
  const model = highs.createModel({ format, data });
  try {
    model.run();
    const optimal = model.getModelStatus() === highs.constants.modelStatus.optimal;
    return optimal ? model.getObjectiveValue() : undefined;
  } finally {
    model.dispose();
  }
}

export const hasGlpsol = spawnSync("glpsol", ["--version"]).status === 0;

/** Runs glpsol on a file and gives what it wrote with the output flag. */
export function glpsol(text: string, format: "mps" | "lp", output: string, ...flags: string[]) {
  const folder = mkdtempSync(join(tmpdir(), "lpsens-"));
  const [input, result] = [join(folder, "in"), join(folder, "out")];
  try {
    writeFileSync(input, text);
    const reader = format === "mps" ? "--freemps" : "--lp";
    const run = spawnSync("glpsol", [reader, input, ...flags, output, result], {
      encoding: "utf8",
    });
    if (run.status !== 0) throw new Error(`${run.stdout}\n${text}`);
    return readFileSync(result, "utf8");
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** One shell runs them all, since starting a process from a large test worker is slow. */
export function glpsolOptima(texts: string[], format: "mps" | "lp") {
  const folder = mkdtempSync(join(tmpdir(), "lpsens-"));
  try {
    for (const [k, text] of texts.entries()) writeFileSync(join(folder, `${k}`), text);
    const reader = format === "mps" ? "--freemps" : "--lp";
    const script = `for k in *; do glpsol ${reader} $k -w $k.out >$k.log || cp $k.log $k.out; done`;
    spawnSync("sh", ["-c", script], { cwd: folder });
    return texts.map((_, k) => {
      const output = readFileSync(join(folder, `${k}.out`), "utf8");
      return Number(/^s bas \d+ \d+ f f (\S+)/m.exec(output)?.[1]);
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The models with known answers. */
export const cases = ["named", "degenerate"].flatMap((name) =>
  readFileSync(new URL(`../../../test/fixtures/${name}.jsonl`, import.meta.url), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line)),
);
