import { ProgramBuilder } from "../../lp/program/builder";
import {
  isFixed,
  lowerOf,
  setBounds,
  upperOf,
  withOwnBounds,
  type LinearProgram,
} from "../../lp/program/program";
import { isFiniteLimit, type Field, type Limit } from "../../numeric/field";
import type { Direction } from "../../uncertainty/parameters/direction";
import type { Change } from "../../uncertainty/parameters/parameter";

// Ways to rewrite a program and its direction that leave the optimum at each θ as it is.

export interface ProgramInMotion<T> {
  readonly program: LinearProgram<T>;
  readonly direction: Direction<T>;
}

/**
 * A fixed column's cost is a constant, and its entries belong to the limits of their rows. So the
 * yield of a kept capacity moves limits alone, and the optimum is piecewise linear in it.
 */
export function withFixedColumnsFolded<T>(
  field: Field<T>,
  { program, direction }: ProgramInMotion<T>,
): Direction<T> {
  const n = program.cost.length;
  const moving = new Set(direction.flatMap((each) => ("variable" in each ? each.variable : [])));
  const rates = { lower: new Map<number, T>(), upper: new Map<number, T>() };
  const move = (side: Side, variable: number, by: T): void => {
    if (!isFiniteLimit(limitOf(program, side, variable))) return;
    rates[side].set(variable, field.add(rates[side].get(variable) ?? field.zero, by));
  };
  const rest: Change<T>[] = [];
  for (const change of direction) {
    if ("variable" in change) move(change.of, change.variable, change.by);
    else if (!("column" in change)) rest.push(change);
    else if (moving.has(change.column) || !isFixed(field, program, change.column))
      rest.push(change);
    else {
      const by = field.mul(change.by, program.colLower[change.column] as T);
      if (change.of === "cost") rest.push({ of: "offset", by });
      else for (const side of SIDES) move(side, n + change.row, field.neg(by));
    }
  }
  const limits = SIDES.flatMap((of) =>
    Array.from(rates[of], ([variable, by]) => ({ of, variable, by })),
  );
  return [...rest, ...limits].filter(({ by }) => field.sign(by) !== 0);
}

/** Each moving bound of the variables that are `chosen` becomes a row of its own, after the others. */
export function withLimitsAsRows<T>(
  field: Field<T>,
  given: ProgramInMotion<T>,
  isChosen: (variable: number) => boolean,
): ProgramInMotion<T> {
  if (!given.direction.some((each) => "variable" in each && isChosen(each.variable))) return given;
  const program = withOwnBounds(given.program);
  const n = program.cost.length;
  const added: { variable: number; lower: Limit<T>; upper: Limit<T> }[] = [];
  const copies = new Map<number, number[]>();
  const moved = given.direction.map((change) => {
    if (!("variable" in change) || !isChosen(change.variable)) return change;
    const { variable, of: side } = change;
    const [lower, upper] = [lowerOf(program, variable), upperOf(program, variable)];
    const row = program.rowLower.length + added.length;
    copies.set(variable, [...(copies.get(variable) ?? []), row]);
    if (side === "lower") setBounds(program, variable, -Infinity, upper);
    else setBounds(program, variable, lower, Infinity);
    added.push({
      variable,
      lower: -Infinity,
      upper: Infinity,
      [side]: side === "lower" ? lower : upper,
    });
    return { ...change, variable: n + row };
  });
  const builder = ProgramBuilder.from(field, program);
  for (const { lower, upper } of added) builder.addRow(lower, upper);
  const { start, index, value } = program.matrix;
  for (let j = 0; j < n; j++) {
    for (const row of copies.get(j) ?? []) builder.set(row, j, field.one);
    for (let k = start[j]; k < start[j + 1]; k++)
      for (const row of copies.get(n + index[k]) ?? []) builder.set(row, j, value[k]);
  }
  const copied = given.direction.flatMap((change) =>
    change.of === "entry"
      ? (copies.get(n + change.row) ?? []).map((row) => ({ ...change, row }))
      : [],
  );
  return { program: builder.build(), direction: [...moved, ...copied] };
}

/**
 * The program over (x, θ), with θ as its last column, for low ≤ θ ≤ high:
 *
 *     L ≤ Ax − θ·Δb ≤ U.
 *
 * Only the moves of limits and bounds count, and θ has no cost.
 */
export function withParameterColumn<T>(
  field: Field<T>,
  { program: given, direction: all }: ProgramInMotion<T>,
  low: T,
  high: T,
): LinearProgram<T> {
  const n = given.cost.length;
  const limits = all.filter((change) => "variable" in change);
  const [lower, upper] = SIDES.map(
    (side) =>
      new Map(limits.flatMap(({ of, variable, by }) => (of === side ? [[variable, by]] : []))),
  );
  const movesApart = (v: number): boolean =>
    SIDES.every((side) => isFiniteLimit(limitOf(given, side, v))) &&
    field.compare(lower.get(v) ?? field.zero, upper.get(v) ?? field.zero) !== 0;
  const { program, direction } = withLimitsAsRows(
    field,
    { program: given, direction: limits },
    (v) => v < n || movesApart(v),
  );
  const builder = ProgramBuilder.from(field, program);
  const theta = builder.addColumn(field.zero, low, high);
  const rates = new Map(
    direction.flatMap((each) => ("variable" in each ? [[each.variable - n, each.by]] : [])),
  );
  for (const [row, by] of rates) builder.set(row, theta, field.neg(by));
  return builder.build();
}

const SIDES = ["lower", "upper"] as const;
type Side = (typeof SIDES)[number];

function limitOf<T>(program: LinearProgram<T>, side: Side, variable: number): Limit<T> {
  return (side === "lower" ? lowerOf : upperOf)(program, variable);
}
