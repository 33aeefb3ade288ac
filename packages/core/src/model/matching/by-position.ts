// A tool that is given no names numbers the rows and columns, so equal names say nothing.
import type { Numbers } from "../../numeric/literals/numbers";
import { isConstantColumn } from "../constant-column";
import { groupedBy } from "../../numeric/groups";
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

/**
 * Whether the numbers that differ have mostly just changed places, as when plants come in another order.
 * @param isSwapEnough Whether it suffices that one went from a to b, and another from b to a.
 */
export function haveChangedPlaces(
  ours: Numbers,
  theirs: Numbers,
  { inSecond }: AxisMatch,
  isSwapEnough = false,
): boolean {
  const moves = Array.from(inSecond, (k, own) => [ours.values[own], theirs.values[k]]).filter(
    ([from, to]) => to !== undefined && from !== to,
  );
  const written = new Set(moves.map(String));
  if (isSwapEnough && moves.some(([from, to]) => written.has(String([to, from])))) return true;
  const left = groupedBy(moves, ([from]) => from);
  const arrived = moves.filter(([, to]) => left.get(to)?.pop()).length;
  return 2 * arrived > moves.length;
}
