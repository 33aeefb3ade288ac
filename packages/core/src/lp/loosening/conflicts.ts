// After a least loosening, no changed limit can move back. The duals of the LP that tries are a
// Farkas proof that the original is infeasible, and it falls apart into the separate conflicts.
import { compareLimits, type Field, type Vector } from "../../numeric/field";
import { DisjointSets, groupedBy } from "../../numeric/groups";
import { positionsWhere } from "../../numeric/sparse";
import type { Run } from "../backend/run";
import { blocksOf, variablesOf } from "../program/blocks";
import {
  isFixed,
  lowerOf,
  setBounds,
  upperOf,
  variableCount,
  withOwnBounds,
  type Basis,
  type LinearProgram,
} from "../program/program";
import { optimumOf } from "../solve/solve";
import { setLimit, termsOf } from "./elastic-limits";
import { SIDES, type VariableLimit, type GiveWay } from "./give-way";
import { weightsOf, type Loosened } from "./least-loosening";

/** A limit in a proof, with its multiplier. To mend the conflict alone, it must give the proof's total over that. */
export interface WeightedLimit extends VariableLimit {
  readonly weight: number;
}

export interface SeparateConflict<T> {
  readonly changes: readonly Loosened<T>[];
  /** They cannot hold together, and a limit that mends the conflict alone is among them. */
  readonly limits: readonly WeightedLimit[];
  /** Whether fractions would need less. There is no proof then, and `limits` are all that are connected. */
  readonly needsIntegers: boolean;
}

export function withLoosened<T>(
  program: LinearProgram<T>,
  changes: readonly Loosened<T>[],
): LinearProgram<T> {
  const loosened = withOwnBounds(program);
  for (const change of changes) setLimit(loosened, change, change.to);
  return loosened;
}

/** The cost that is least where these limits need to give least, each counted `weight` times. */
export function costOfGiving<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  weights: ReadonlyMap<VariableLimit, T>,
): Vector<T> {
  const cost = field.vector(program.cost.length);
  for (const [{ variable, side }, weight] of weights) {
    const signed = side === "upper" ? weight : field.neg(weight);
    for (const [j, entry] of termsOf(field, program, variable))
      cost[j] = field.add(cost[j], field.mul(signed, entry));
  }
  return cost;
}

/** @param start A basis of `program` near the loosened optimum. */
export async function separateConflicts<T>(
  run: Run<T>,
  program: LinearProgram<T>,
  changes: readonly Loosened<T>[],
  rules: GiveWay,
  start?: Basis,
): Promise<{ readonly conflicts: SeparateConflict<T>[]; readonly basis: Basis }> {
  const { field } = run;
  const n = program.cost.length;
  const back = withLoosened(program, changes);
  // With integers relaxed a limit may move back, though no further than to where it was.
  for (const { variable: v, side } of changes) {
    const [lower, upper] = [lowerOf(back, v), upperOf(back, v)];
    if (side === "upper" && compareLimits(field, lower, upperOf(program, v)) < 0)
      setBounds(back, v, upperOf(program, v), upper);
    if (side === "lower" && compareLimits(field, upper, lowerOf(program, v)) > 0)
      setBounds(back, v, lower, lowerOf(program, v));
  }
  const weights = weightsOf(field, changes, rules);
  const vertex = await optimumOf(
    run,
    { ...back, cost: costOfGiving(field, program, weights) },
    { start },
  );

  const multipliers = vertex.dual.slice();
  for (const [{ variable: v, side }, weight] of weights)
    multipliers[v] = (side === "lower" ? field.add : field.sub)(multipliers[v], weight);
  const partOf = partsOfProof(field, program, multipliers, changes);
  const rowsOf = groupedBy(
    positionsWhere(program.rowLower.length, (i) => field.sign(multipliers[n + i]) !== 0),
    (i) => partOf(n + i),
  );
  const conflicts: SeparateConflict<T>[] = [];
  const ofIntegers: Loosened<T>[] = [];
  for (const [part, own] of groupedBy(changes, ({ variable }) => partOf(variable))) {
    if (own.some(({ variable, to }) => field.compare(vertex.value[variable], to) !== 0)) {
      for (const change of own) ofIntegers.push(change);
      continue;
    }
    const limits = limitsOfProof(field, program, multipliers, rowsOf.get(part) ?? []);
    // Limits that have crossed cancel each other in the proof.
    const crossed = own.filter(
      ({ variable: v }) => compareLimits(field, lowerOf(program, v), upperOf(program, v)) > 0,
    );
    const both = [...new Set(crossed.map(({ variable }) => variable))].flatMap((variable) =>
      SIDES.map((side) => ({ variable, side, weight: 1 })),
    );
    const isCrossed = new Set(both.map(({ variable }) => variable));
    conflicts.push({
      changes: own,
      limits: limits.filter(({ variable }) => !isCrossed.has(variable)).concat(both),
      needsIntegers: false,
    });
  }
  return { conflicts: conflicts.concat(byBlock(program, ofIntegers)), basis: vertex.basis };
}

/**
 * Rows belong together where their terms in a column cancel. Where those all have one sign, or the
 * column is fixed, its bound serves each of them apart.
 */
function partsOfProof<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  multipliers: Vector<T>,
  changes: readonly VariableLimit[],
): (variable: number) => number {
  const { start, index, value } = program.matrix;
  const n = program.cost.length;
  const isChanged = new Set(changes.map(({ variable }) => variable));
  const parts = new DisjointSets(variableCount(program));
  for (let j = 0; j < n; j++) {
    const [rows, signs] = [[] as number[], new Set<number>()];
    for (let k = start[j]; k < start[j + 1]; k++) {
      const sign = field.sign(multipliers[n + index[k]]) * field.sign(value[k]);
      if (sign === 0) continue;
      rows.push(n + index[k]);
      signs.add(sign);
    }
    if (isChanged.has(j) || (signs.size > 1 && !isFixed(field, program, j)))
      for (const row of rows) parts.join(j, row);
  }
  return (variable) => parts.find(variable);
}

/** The limits of some rows that have the multipliers y, and the bounds that take up −Aᵀy. */
export function limitsOfProof<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  multipliers: Vector<T>,
  rows: readonly number[],
): WeightedLimit[] {
  const n = program.cost.length;
  const weights = new Map(rows.map((i) => [n + i, multipliers[n + i]]));
  for (const i of rows) {
    for (const [j, entry] of termsOf(field, program, n + i))
      weights.set(j, field.sub(weights.get(j) ?? field.zero, field.mul(multipliers[n + i], entry)));
  }
  return [...weights].flatMap(([variable, weight]) => {
    const sign = field.sign(weight);
    return sign === 0
      ? []
      : { variable, side: sign > 0 ? "lower" : "upper", weight: Math.abs(field.toNumber(weight)) };
  });
}

/** Changes in parts of the program that share no column are separate, whatever the integers. */
function byBlock<T>(
  program: LinearProgram<T>,
  changes: readonly Loosened<T>[],
): SeparateConflict<T>[] {
  if (changes.length === 0) return [];
  const n = program.cost.length;
  const { blocks } = blocksOf(program);
  const blockOf = new Map(blocks.flatMap((block, k) => variablesOf(block, n).map((v) => [v, k])));
  return [...groupedBy(changes, ({ variable }) => blockOf.get(variable) as number)].map(
    ([k, own]) => ({
      changes: own,
      limits: variablesOf(blocks[k], n).flatMap((variable) =>
        SIDES.map((side) => ({ variable, side, weight: 1 })),
      ),
      needsIntegers: true,
    }),
  );
}
