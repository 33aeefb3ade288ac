// First-stage decisions are those, such as what to build, that are made before any error shows. A
// file does not mark them, so they are guessed from their names and from the matrix.

import { isFluxModel } from "../../model/flux";
import type { Model } from "../../model/model";
import { abridged } from "../../model/name-lists";
import { namedColumns } from "../../model/named";
import { doubles } from "../../numeric/field";
import { positionsWhere, transpose, type Matrix } from "../../numeric/sparse";
import { familiesOf } from "../../uncertainty/families/families";

/** Investments as PyPSA, oemof, OSeMOSYS and TEMOA name them, and as people do. */
const INVESTMENT =
  /^([a-z]+[_-][pse]_nom|\w*Block_invest|(V_)?New(Storage)?_?Capacity|(build|invest)(_\w+)?)($|[([{#])/i;

/** A column that bounds others in this many rows is taken for a capacity, and in fewer if it costs. */
const LEAST_ROWS = { free: 3, costly: 2 };

/** Globs and names of the decisions that look first-stage, less those that follow from the rest. */
export function firstStageNames(model: Model): string[] {
  const { investments, capacities } = firstStageColumns(model);
  const isSettled = settledBy(model, investments);
  return withCommonEnd(
    model,
    labelsOf(model, [...investments, ...capacities.filter((j) => !isSettled[j])]),
  );
}

/** In letters. Up to this length a list of globs is easier to check than one glob for all. */
const LONGEST_LIST = 80;

/** One glob such as `*Block_invest(*)` in place of a long list, if it matches just the same columns. */
function withCommonEnd(model: Model, labels: string[]): string[] {
  if (labels.join().length <= LONGEST_LIST) return labels;
  let end = labels[0];
  while (!labels.every((label) => label.endsWith(end))) end = end.slice(1);
  const countOf = (globs: string[]): number => namedColumns(model, globs, "keep").length;
  return countOf([`*${end}`]) === countOf(labels) ? [`*${end}`] : labels;
}

/** A warning if some first-stage decisions are kept, and others like them are left to adapt. */
export function leftToAdapt(model: Model, kept: readonly number[]): string[] {
  const { investments, capacities } = firstStageColumns(model);
  const isSettled = settledBy(model, kept);
  const all = [...investments, ...capacities];
  if (!all.some((j) => isSettled[j])) return [];
  const wouldSettle = settledBy(model, [...kept, ...investments]);
  const left = [
    ...investments.filter((j) => !isSettled[j]),
    ...capacities.filter((j) => !wouldSettle[j]),
  ];
  if (left.length === 0) return [];
  return [
    `some capacities are kept, but not ${abridged(labelsOf(model, left))}; ` +
      "if those cannot change once the errors show, keep them too, or the harm is understated",
  ];
}

function firstStageColumns(model: Model): { investments: number[]; capacities: number[] } {
  if (isFluxModel(model)) return { investments: [], capacities: [] };
  const { colNames, colLower, colUpper } = model;
  const { of, sizes, structured } = familiesOf(colNames);
  const isCapacity = boundsOthers(model);
  const counts = new Int32Array(sizes.length);
  isCapacity.forEach((is, j) => (counts[of[j]] += Number(is)));
  const inFamily = (j: number): boolean => structured && 2 * counts[of[j]] >= sizes[of[j]];
  const open = positionsWhere(colNames.length, (j) => colLower.values[j] < colUpper.values[j]);
  return {
    investments: open.filter((j) => INVESTMENT.test(colNames[j])),
    capacities: open.filter((j) => !INVESTMENT.test(colNames[j]) && (isCapacity[j] || inFamily(j))),
  };
}

/** Whether each column x is a variable upper bound, Σ aₖ yₖ ≤ a x + b with all a > 0, in several rows. */
function boundsOthers(model: Model): boolean[] {
  const { rowLower, rowUpper, cost, sense, colNames } = model;
  const { start, index, value } = rowsOf(model);
  const rows = new Int32Array(colNames.length);
  rowLower.values.forEach((lower, i) => {
    const upper = rowUpper.values[i];
    const columns = index.subarray(start[i], start[i + 1]);
    if (Number.isFinite(lower) === Number.isFinite(upper) || columns.length < 2) return;
    const way = Number.isFinite(lower) ? 1 : -1;
    const loosening = columns.filter((_, k) => way * value[start[i] + k] > 0);
    if (loosening.length === 1) rows[loosening[0]]++;
  });
  const isCostly = (j: number): boolean => (sense === "min" ? 1 : -1) * cost.values[j] > 0;
  return colNames.map((_, j) => rows[j] >= LEAST_ROWS[isCostly(j) ? "costly" : "free"]);
}

/** The columns that cannot move once `given` are fixed, as equalities with one unknown show in turn. */
function settledBy(model: Model, given: readonly number[]): Uint8Array {
  const { matrix, rowLower, rowUpper, colLower, colUpper } = model;
  const { start, index } = rowsOf(model);
  const isSettled = new Uint8Array(colLower.values.length);
  const unknowns = start.slice(1).map((end, i) => end - start[i]);
  const queue = positionsWhere(
    isSettled.length,
    (j) => colLower.values[j] === colUpper.values[j],
  ).concat(given);
  const solveRow = (i: number): void => {
    if (unknowns[i] !== 1 || rowLower.values[i] !== rowUpper.values[i]) return;
    queue.push(index.subarray(start[i], start[i + 1]).find((j) => !isSettled[j]) as number);
  };
  unknowns.forEach((_, i) => solveRow(i));
  for (const j of queue) {
    if (isSettled[j]) continue;
    isSettled[j] = 1;
    for (const i of matrix.index.subarray(matrix.start[j], matrix.start[j + 1])) {
      unknowns[i]--;
      solveRow(i);
    }
  }
  return isSettled;
}

function rowsOf({ matrix, rowNames }: Model): Matrix<number> {
  return transpose(doubles, { ...matrix, value: matrix.value.values }, rowNames.length);
}

/** The glob of each family that the columns are most of, or `exactly` all of, and else their own names. */
export function labelsOf(
  { colNames }: Model,
  columns: readonly number[],
  exactly = false,
): string[] {
  const { of, sizes, labels } = familiesOf(colNames);
  const counts = new Int32Array(sizes.length);
  for (const j of columns) counts[of[j]]++;
  const labelOf = (j: number): string =>
    sizes.length > 1 && counts[of[j]] > (exactly ? sizes[of[j]] - 1 : sizes[of[j]] / 2)
      ? labels[of[j]]
      : colNames[j];
  return [...new Set(columns.toSorted((a, b) => a - b).map(labelOf))];
}
