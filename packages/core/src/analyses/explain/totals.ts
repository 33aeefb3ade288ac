import { isFluxModel } from "../../model/flux";
import type { Model } from "../../model/model";
import { rangedRow } from "../../model/range-column";
import { doubles } from "../../numeric/field";
import { transpose } from "../../numeric/sparse";
import type { Analysis } from "../analyze/types";
import { labelsOf } from "../solve/first-stage";

interface Totals {
  readonly totals: ReadonlySet<number>;
  readonly cost: Readonly<Float64Array>;
}

/** One page asks several times, and each answer takes a pass over the whole matrix. */
const known = new WeakMap<Model, Totals>();

/**
 * The variables that only keep accounts, and the costs of the others once those are put in. Many
 * models minimise a `TotalCost`, which equalities define from other totals and at last from decisions.
 *
 * A total has no bound but 0, no cost but ±1, and one row, an equality, besides those that define
 * other totals. There it is counted in the objective's units, or is a plain sum of the rest.
 */
export function withoutTotals(model: Model): Totals {
  let found = known.get(model);
  if (!found) known.set(model, (found = findTotals(model)));
  return found;
}

function findTotals(model: Model): Totals {
  const { matrix, rowLower, rowUpper, colLower, colUpper } = model;
  const given = model.cost.values;
  const byColumn = { ...matrix, value: matrix.value.values };
  const byRow = transpose(doubles, byColumn, model.rowNames.length);
  const entries = ({ start, index, value }: typeof byRow, at: number): [number, number][] =>
    Array.from(index.subarray(start[at], start[at + 1]), (other, k) => [
      other,
      value[start[at] + k],
    ]);
  const [totals, defining, cost] = [new Set<number>(), new Set<number>(), Float64Array.from(given)];
  const rowsLeft = matrix.start.slice(1).map((end, j) => end - matrix.start[j]);
  // A row that is written once for each value of an index that it does not use counts as one.
  const seen = new Set<string>();
  rowLower.values.forEach((limit, i) => {
    if (limit !== rowUpper.values[i]) return;
    const row = entries(byRow, i);
    if (seen.size < seen.add(`${limit} ${row.join()}`).size) return;
    defining.add(i);
    for (const [j] of row) rowsLeft[j]--;
  });
  const mayBeTotal = (j: number): boolean =>
    rowsLeft[j] === 1 &&
    [0, 1].includes(Math.abs(given[j])) &&
    [0, -Infinity].includes(colLower.values[j]) &&
    colUpper.values[j] === Infinity;

  const queue = [...given.keys()].filter(mayBeTotal);
  for (const j of queue) {
    const [i, pivot] = entries(byColumn, j).find(([row]) => !defining.has(row)) ?? [-1, 0];
    if (pivot === 0 || rowLower.values[i] !== rowUpper.values[i]) continue;
    const others = entries(byRow, i).filter(([k]) => k !== j);
    const isMoney = Math.abs(cost[j]) === 1 && others.every(([k]) => Math.abs(given[k]) !== 1);
    const isSum = rowLower.values[i] === 0 && others.every(([, entry]) => entry * pivot <= 0);
    if (!(isMoney || isSum) || others.some(([k]) => rangedRow(model, k) !== undefined)) continue;
    totals.add(j);
    defining.add(i);
    for (const [k, entry] of others) {
      cost[k] -= (cost[j] * entry) / pivot;
      rowsLeft[k]--;
      if (mayBeTotal(k)) queue.push(k);
    }
  }
  return { totals, cost };
}

/** Whether a column, or each of a family, is a total. */
export function totalTest(model: Model): (label: string) => boolean {
  const totals = isFluxModel(model) ? [] : [...withoutTotals(model).totals];
  const labels = new Set(
    totals.map((j) => model.colNames[j]).concat(labelsOf(model, totals, true)),
  );
  return (label) => labels.has(label);
}

export function totalsAmong(model: Model, { derivative }: Analysis): string[] {
  const { contributors } = derivative?.heldCertain?.derivative ?? derivative ?? {};
  const columns = [...(contributors?.data ?? []), ...(contributors?.blocks ?? [])].flatMap(
    ({ part, column = "" }) => (part === "A" ? column : []),
  );
  return [...new Set(columns.filter(totalTest(model)))];
}
