import { limitSign, type Limit } from "../../numeric/field";
import { positionsWhere } from "../../numeric/sparse";
import type { Run } from "../backend/run";
import { restrict, variablesOf } from "../program/blocks";
import { ProgramBuilder } from "../program/builder";
import { lowerOf, upperOf, type LinearProgram } from "../program/program";
import { optimumOf } from "../solve/solve";
import { widestLine } from "./lines";

/**
 * The columns that are zero on all of a polyhedron through the origin. One LP finds the
 * inequalities that are tight on all of it (Freund, Roundy and Todd): in the cone at the origin,
 * every other one can have a slack of 1 at once. What is left to move is then linear algebra.
 */
export async function constantColumns<T>(run: Run<T>, moves: LinearProgram<T>): Promise<number[]> {
  const { field } = run;
  const [n, m] = [moves.cost.length, moves.rowLower.length];
  const isTight = (v: number): boolean[] =>
    [lowerOf, upperOf].map((side) => limitSign(field, side(moves, v)) === 0);
  const columns = positionsWhere(n, () => true);
  const rows = positionsWhere(m, (i) => isTight(n + i).includes(true));
  const variables = variablesOf({ columns, rows }, n);
  const { matrix } = restrict(field, moves, { columns, rows });
  const builder = new ProgramBuilder(field);
  const coneOf = (v: number): [Limit<T>, Limit<T>] => {
    const [atLower, atUpper] = isTight(v);
    return [atLower ? field.zero : -Infinity, atUpper ? field.zero : Infinity];
  };
  const addColumn = (p: number, cost: T, lower: Limit<T>, upper: Limit<T>): number => {
    const column = builder.addColumn(cost, lower, upper);
    if (p >= n) builder.set(p - n, column, field.neg(field.one));
    for (let k = matrix.start[p]; p < n && k < matrix.start[p + 1]; k++)
      builder.set(matrix.index[k], column, matrix.value[k]);
    return column;
  };
  for (const i of rows) builder.addRow(...coneOf(n + i));
  for (const j of columns) addColumn(j, field.zero, ...coneOf(j));
  const slacks = variables.map((v, p) => {
    const [atLower, atUpper] = isTight(v);
    if (atLower === atUpper) return undefined;
    const minusOne = field.neg(field.one);
    return atLower
      ? addColumn(p, minusOne, field.zero, field.one)
      : addColumn(p, field.one, minusOne, field.zero);
  });
  const { value } = await optimumOf(run, builder.build());
  const isHeld = (p: number): boolean =>
    slacks[p] === undefined ? isTight(variables[p])[0] : field.sign(value[slacks[p]]) === 0;
  const unheld = columns.filter((j) => !isHeld(j));
  const line = widestLine(field, moves, {
    columns: unheld,
    rows: rows.filter((_, r) => isHeld(n + r)),
  });
  const moving = new Set(unheld.filter((_, p) => field.sign(line[p]) !== 0));
  return columns.filter((j) => !moving.has(j));
}
