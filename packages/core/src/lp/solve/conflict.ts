import type { Vector } from "../../numeric/field";
import { absolute, dot, multiply, positionsWhere } from "../../numeric/sparse";
import { unlessNoAnswer, type Run } from "../backend/run";
import { pointOf } from "../basis/vertex";
import { leastViolation } from "../doubles/proofs";
import { onRows } from "../program/blocks";
import { ProgramBuilder } from "../program/builder";
import { elasticProgram, recessionProgram } from "../program/certificates";
import {
  findCrossedBounds,
  lowerOf,
  matrixByRows,
  setBounds,
  upperOf,
  variableCount,
  withOwnBounds,
  type Basis,
  type LinearProgram,
} from "../program/program";
import { optimumOf } from "./solve";

/** Limits that no point satisfies together. */
export interface Conflict {
  /** A small set of them, by variable: without any one, the rest can be met. */
  readonly limits: readonly { readonly variable: number; readonly side: "lower" | "upper" }[];
  /** The rows of this and of any other such set that the nearest point shows. */
  readonly allRows: readonly number[];
  /** The least total by which the limits of rows must give way. */
  readonly miss: number;
  /** The same for the rows of `limits` alone. It is less than `miss` only if there are other conflicts. */
  readonly ownMiss: number;
  /** `miss` as a share of the terms that it is the difference of. */
  readonly share: number;
  /** The basis of the nearest point. */
  readonly basis: Basis;
}

/**
 * The rows of a checked proof that a program is infeasible, where one is found.
 * @param suspects Rows to try on their own first.
 */
export async function rowsInConflict<T>(
  run: Run<T>,
  program: LinearProgram<T>,
  start?: Basis,
  suspects?: readonly number[],
): Promise<number[] | undefined> {
  const { field } = run;
  if (findCrossedBounds(field, program) >= 0) return [];
  const nearest = await unlessNoAnswer(
    leastViolation(field, program, (of, from) => optimumOf(run, of, { start: from }), {
      start,
      suspects,
    }),
  );
  if (!nearest || "basis" in nearest) return undefined;
  return positionsWhere(nearest.farkas.length, (i) => field.sign(nearest.farkas[i]) !== 0);
}

/** Why a program is infeasible, read from the duals of its least violation. */
export async function findConflict<T>(run: Run<T>, program: LinearProgram<T>): Promise<Conflict> {
  const { field } = run;
  const m = program.rowLower.length;
  const elastic = elasticProgram(field, program);
  const nearest = await optimumOf(run, elastic.program);
  const { x, y } = pointOf(field, elastic.program, nearest);
  const allRows = positionsWhere(m, (i) => field.sign(y[i]) !== 0);
  const sizes = { ...program.matrix, value: absolute(field, program.matrix.value) };
  const terms = dot(field, absolute(field, y), multiply(field, sizes, m, absolute(field, x)));

  const miss = field.toNumber(nearest.objective);
  const limits = await irreducibleLimits(run, program, y);
  const own = await missAmong(run, program, limits);
  return {
    limits,
    allRows,
    miss,
    ownMiss: field.compare(own, nearest.objective) === 0 ? miss : field.toNumber(own),
    share: miss / field.toNumber(terms),
    basis: elastic.originalBasis(nearest.basis),
  };
}

/** The least total by which the rows among some limits must give way, were there no other limits. */
export async function missAmong<T>(
  run: Run<T>,
  program: LinearProgram<T>,
  limits: Conflict["limits"],
): Promise<T> {
  const { field } = run;
  const n = program.cost.length;
  const alone = withOwnBounds(program);
  for (let v = 0; v < variableCount(program); v++) setBounds(alone, v, -Infinity, Infinity);
  for (const { variable: v, side } of limits) {
    const [lower, upper] = side === "lower" ? [program, alone] : [alone, program];
    setBounds(alone, v, lowerOf(lower, v), upperOf(upper, v));
  }
  const rows = limits.flatMap(({ variable }) => (variable < n ? [] : variable - n));
  return (await optimumOf(run, elasticProgram(field, onRows(field, alone, rows)).program))
    .objective;
}

/**
 * Limits that are infeasible together and not without any one, among the rows of a proof y. With
 * one violation shared by all those rows, a basic dual solution holds just one such set.
 */
export async function irreducibleLimits<T>(
  run: Run<T>,
  program: LinearProgram<T>,
  y: Vector<T>,
): Promise<Conflict["limits"]> {
  const { field } = run;
  const n = program.cost.length;
  const allRows = positionsWhere(y.length, (i) => field.sign(y[i]) !== 0);
  const builder = new ProgramBuilder(field);
  const { start, index, value } = matrixByRows(field, program);
  const violation = builder.addColumn(field.one, field.zero, Infinity);
  const columns = new Map<number, number>();
  for (const i of allRows) {
    const isLower = field.sign(y[i]) > 0;
    const row = builder.addRow(
      isLower ? program.rowLower[i] : -Infinity,
      isLower ? Infinity : program.rowUpper[i],
    );
    builder.set(row, violation, field.div(field.one, y[i]));
    for (let k = start[i]; k < start[i + 1]; k++) {
      const j = index[k];
      if (!columns.has(j))
        columns.set(j, builder.addColumn(field.zero, program.colLower[j], program.colUpper[j]));
      builder.set(row, columns.get(j) as number, value[k]);
    }
  }
  const { dual } = await optimumOf(run, builder.build());
  const limits = [...columns.keys(), ...allRows.map((i) => n + i)].flatMap((variable, p) => {
    const sign = field.sign(dual[violation + 1 + p]);
    return sign === 0 ? [] : [{ variable, side: sign > 0 ? "lower" : "upper" } as const];
  });
  return limits.sort((a, b) => a.variable - b.variable);
}

/** An edge along which an unbounded program improves for ever: the direction of each column that moves. */
export async function findImprovingRay<T>(
  run: Run<T>,
  program: LinearProgram<T>,
): Promise<{ column: number; sign: number }[]> {
  const { field } = run;
  const cone = recessionProgram(field, program, Infinity);
  const [n, m] = [cone.cost.length, cone.rowLower.length];
  const builder = new ProgramBuilder(field);
  for (let i = 0; i < m; i++) builder.addRow(cone.rowLower[i], cone.rowUpper[i]);
  const gain = builder.addRow(field.neg(field.one), Infinity);
  for (let j = 0; j < n; j++) {
    builder.addColumn(cone.cost[j], cone.colLower[j], cone.colUpper[j]);
    builder.set(gain, j, cone.cost[j]);
    for (let k = cone.matrix.start[j]; k < cone.matrix.start[j + 1]; k++)
      builder.set(cone.matrix.index[k], j, cone.matrix.value[k]);
  }
  const { value } = await optimumOf(run, builder.build());
  return positionsWhere(n, (j) => field.sign(value[j]) !== 0).map((column) => ({
    column,
    sign: field.sign(value[column]),
  }));
}
