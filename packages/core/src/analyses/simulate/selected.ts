import type { Model } from "../../model/model";
import { namedColumns } from "../../model/named";
import type { Draw, SelectedSummary, Simulation } from "./types";

export function selectedIn(model: Model, select: readonly string[] | undefined): number[] {
  return select === undefined ? [] : namedColumns(model, select, "select");
}

export function aboutSelected(
  model: Model,
  columns: readonly number[],
): Pick<Simulation, "selected"> {
  return columns.length > 0 ? { selected: columns.map((j) => ({ name: model.colNames[j] })) } : {};
}

/** Over the draws that have an optimum and some weight. */
export function summaryOf(name: string, draws: readonly Draw[]): SelectedSummary {
  let [total, sum, nonzero, least, greatest] = [0, 0, 0, Infinity, -Infinity];
  for (const { values, weight = 1 } of draws) {
    if (!values || weight === 0) continue;
    const value = values[name];
    [total, sum] = [total + weight, sum + weight * value];
    [least, greatest] = [Math.min(least, value), Math.max(greatest, value)];
    if (value !== 0) nonzero += weight;
  }
  if (total === 0) return { name };
  const mean = Math.min(Math.max(sum / total, least), greatest);
  return { name, mean, least, greatest, nonzeroShare: nonzero / total };
}
