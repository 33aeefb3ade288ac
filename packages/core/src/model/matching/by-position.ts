// A tool that is given no names numbers the rows and columns, so equal names say nothing.
import { isConstantColumn } from "../constant-column";
import type { Model } from "../model";
import type { AxisMatch, Pairs } from "./pairs";

/** linopy's, Pyomo's, Gurobi's and OR-Tools'. */
const NUMBERED_COLUMN = /^(x|C|V|auto_v_)\d+$/;
const NUMBERED_ROW = /^((c|R|C|auto_c_)\d+(_[lr]hs)?|[cr]_[elu]_([xc]\d+_|ONE_VAR_CONSTANT))$/;
/** People who write x1 and c1 mean those as names, and count from 1. Tools count from 0. */
const SURELY_A_TOOL = /^((c|R|C|auto_c_)0+(_[lr]hs)?$|[cr]_[elu]_)/;

export function hasNoNames(model: Model): boolean {
  const { rowNames, colNames } = model;
  return (
    colNames.every((name, j) => NUMBERED_COLUMN.test(name) || isConstantColumn(model, j)) &&
    rowNames.every((name) => NUMBERED_ROW.test(name)) &&
    rowNames.some((name) => SURELY_A_TOOL.test(name))
  );
}

export function matchByPosition(first: Model, second: Model, rows: Pairs, columns: Pairs): void {
  for (const [pairs, key] of [
    [rows, "rowNames"],
    [columns, "colNames"],
  ] as const) {
    const [ours, theirs] = pairs
      .open()
      .map((open, side) => inToolsOrder(open, [first, second][side], key));
    for (let k = 0; k < Math.min(ours.length, theirs.length); k++) pairs.add(ours[k], theirs[k]);
  }
}

/** An LP file lists its columns as it first mentions them, which a cost of 0 is enough to change. */
function inToolsOrder(positions: number[], model: Model, key: "rowNames" | "colNames"): number[] {
  const serial = hasNoNames(model) ? /\d+/ : /(?<=#)\d+$/;
  const numbers = model[key].map((name) => Number(serial.exec(name)?.[0]));
  const areNumbered = positions.every((k) => !Number.isNaN(numbers[k]));
  return areNumbered ? positions.sort((a, b) => numbers[a] - numbers[b]) : positions;
}

/** Whether one cost went from a to b and another from b to a, as when two plants change places. */
export function reorderedCosts(first: Model, second: Model, { inSecond }: AxisMatch): boolean {
  const moves = new Set<string>();
  return inSecond.some((theirs, j) => {
    const [from, to] = [first.cost.values[j], second.cost.values[theirs]];
    return theirs >= 0 && from !== to && moves.add(`${from} ${to}`).has(`${to} ${from}`);
  });
}
