import { InputError, type Model, type Numbers, type Scalar, type SparseMatrix } from "@lpsens/core";
import { scalarAt, toDouble } from "@lpsens/core/internal";
import { HELPER_PREFIX } from "../build/helper-columns";
import { meansInfinity } from "../build/model-builder";
import { composed } from "../text/decode";
import { quote, type Warnings } from "../text/messages";

/** Gives a name back if the format can hold it, and otherwise a similar one that it can. */
export type Legalize = (name: string) => string;

/** The model with names that are legal and unique. Names that already are never change. */
export function withLegalNames(model: Model, legalize: Legalize, warnings: Warnings): Model {
  const rowNames = legalNames([...model.rowNames, model.objectiveName], "row", legalize, warnings);
  const objectiveName = rowNames.pop() as string;
  return {
    ...model,
    objectiveName,
    rowNames,
    colNames: legalNames(model.colNames, "column", legalize, warnings),
  };
}

function legalNames(
  names: readonly string[],
  kind: string,
  legalize: Legalize,
  warnings: Warnings,
): string[] {
  const wanted = names.map((name) => legalize(composed(name)) || kind);
  const taken = new Set<string>();
  const kept = names.map((name, k) => name === wanted[k] && taken.size < taken.add(name).size);
  return wanted.map((stem, k) => {
    if (kept[k]) return stem;
    let name = stem;
    for (let copy = k + 1; taken.has(name); copy += names.length) name = `${stem}_${copy}`;
    taken.add(name);
    warnings.add(`${kind}s renamed`, `the ${kind} ${quote(names[k])} is written as ${quote(name)}`);
    return name;
  });
}

/** GLPK takes 255 bytes. A cut name leaves room for a number that makes it unique. */
export function shortened(name: string): string {
  const safe = name.startsWith(HELPER_PREFIX) ? `_${name}` : name;
  if (safe.length <= 85 || new TextEncoder().encode(safe).length <= 255) return safe;
  return [...safe.slice(0, 120)].slice(0, 60).join("");
}

/** The model as MPS and LP can hold it: decimals only, and no radii. */
export function withDecimals(model: Model, warnings: Warnings): Model {
  const isKept = (text: string): boolean => {
    if (!text.includes("/")) return true;
    warnings.add(
      "ratios rounded",
      `${quote(text)} has no finite decimal; it is written as ${toDouble(text)}`,
    );
    return false;
  };
  const decimals = (numbers: Numbers): Numbers =>
    numbers.exact
      ? { ...numbers, exact: new Map([...numbers.exact].filter(([, text]) => isKept(text))) }
      : numbers;
  if (model.uncertainty)
    warnings.add("radii", "the model's radii are left out: only JSON holds them");
  warnOfHugeLimits(model, warnings);
  const { offset } = model;
  return {
    ...model,
    offset: typeof offset === "number" || isKept(offset) ? offset : toDouble(offset),
    cost: decimals(model.cost),
    matrix: { ...model.matrix, value: decimals(model.matrix.value) },
    rowLower: decimals(model.rowLower),
    rowUpper: decimals(model.rowUpper),
    colLower: decimals(model.colLower),
    colUpper: decimals(model.colUpper),
  };
}

function warnOfHugeLimits(model: Model, warnings: Warnings): void {
  for (const limits of [model.rowLower, model.rowUpper, model.colLower, model.colUpper]) {
    for (const limit of limits.values) {
      if (Math.abs(limit) < 1e20 || !Number.isFinite(limit)) continue;
      const readers = meansInfinity(Math.abs(limit)) ? "most readers" : "HiGHS and CPLEX";
      warnings.add("huge limits", `${readers} will take the limit ${limit} for no limit`);
    }
  }
}

/** A file with NaN in it would only fail later, somewhere else. */
export function checkWritable(model: Model): void {
  const check = (path: string, values: Iterable<number>, none?: number): void => {
    let position = 0;
    for (const value of values) {
      if (!Number.isFinite(value) && value !== none) {
        throw new InputError(`${value} cannot be written here`, { path: `${path}[${position}]` });
      }
      position++;
    }
  };
  if (!Number.isFinite(toDouble(model.offset)))
    throw new InputError("expected a finite number", { path: "offset" });
  check("cost.values", model.cost.values);
  check("matrix.value.values", model.matrix.value.values);
  for (const key of ["rowLower", "colLower"] as const)
    check(`${key}.values`, model[key].values, -Infinity);
  for (const key of ["rowUpper", "colUpper"] as const)
    check(`${key}.values`, model[key].values, Infinity);
}

/** A function that lists the nonzeros of a row as [column, value], in the order of the columns. */
export function rowsOf(
  matrix: SparseMatrix<Numbers>,
  rows: number,
): (i: number) => [number, Scalar][] {
  const { start, index, value } = matrix;
  const first = new Int32Array(rows).fill(-1);
  const [next, column] = [new Int32Array(index.length), new Int32Array(index.length)];
  for (let j = start.length - 2; j >= 0; j--) {
    for (let k = start[j]; k < start[j + 1]; k++) {
      next[k] = first[index[k]];
      first[index[k]] = k;
      column[k] = j;
    }
  }
  return (i) => {
    const entries: [number, Scalar][] = [];
    for (let k = first[i]; k >= 0; k = next[k]) {
      if (value.values[k] !== 0) entries.push([column[k], scalarAt(value, k)]);
    }
    return entries;
  };
}

export function rowLimits(model: Model, i: number): [lower: Scalar, upper: Scalar] {
  return [scalarAt(model.rowLower, i), scalarAt(model.rowUpper, i)];
}

export function columnBounds(model: Model, j: number): [lower: Scalar, upper: Scalar] {
  return [scalarAt(model.colLower, j), scalarAt(model.colUpper, j)];
}
