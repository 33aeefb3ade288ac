import { limitVector, type Field } from "../../numeric/field";
import { DisjointSets } from "../../numeric/groups";
import { positionsWhere, vectorOf } from "../../numeric/sparse";
import { BasisStatus, type Basis, type LinearProgram } from "./program";

/** Some columns and rows of a program. */
export interface Subprogram {
  readonly columns: readonly number[];
  readonly rows: readonly number[];
}

/** The independent blocks of a program, and the block of each column. Empty rows are in none. */
export function blocksOf<T>(program: LinearProgram<T>): {
  blocks: Subprogram[];
  blockOf: Int32Array;
} {
  const { start, index } = program.matrix;
  const n = program.cost.length;
  const connected = new DisjointSets(n);
  const firstColumn = new Int32Array(program.rowLower.length).fill(-1);
  for (let j = 0; j < n; j++) {
    for (let k = start[j]; k < start[j + 1]; k++) {
      if (firstColumn[index[k]] < 0) firstColumn[index[k]] = j;
      else connected.join(j, firstColumn[index[k]]);
    }
  }
  const blocks: { columns: number[]; rows: number[] }[] = [];
  const blockOf = new Int32Array(n).fill(-1);
  for (let j = 0; j < n; j++) {
    const top = connected.find(j);
    if (blockOf[top] < 0) blockOf[top] = blocks.push({ columns: [], rows: [] }) - 1;
    blockOf[j] = blockOf[top];
    blocks[blockOf[j]].columns.push(j);
  }
  firstColumn.forEach((j, i) => j >= 0 && blocks[blockOf[j]].rows.push(i));
  return { blocks, blockOf };
}

export function mergeBlocks(blocks: readonly Subprogram[]): Subprogram {
  const [columns, rows]: number[][] = [[], []];
  for (const block of blocks) {
    for (const j of block.columns) columns.push(j);
    for (const i of block.rows) rows.push(i);
  }
  return { columns, rows };
}

/**
 * Blocks are grouped into LPs of about this many variables: enough to outweigh the cost of starting
 * a solve, and few enough for its time to grow only linearly.
 */
const BATCH_VARIABLES = 20_000;

/** Groups independent blocks into programs of a good size. */
export function inBatches<Item>(
  items: readonly Item[],
  blockOf: (item: Item) => Subprogram,
): Item[][] {
  const batches: Item[][] = [];
  let size = BATCH_VARIABLES;
  for (const item of items) {
    if (size >= BATCH_VARIABLES) {
      batches.push([]);
      size = 0;
    }
    batches[batches.length - 1].push(item);
    size += blockOf(item).columns.length + blockOf(item).rows.length;
  }
  return batches;
}

/** The program on a block's columns and rows alone. It costs the block's size, not the program's. */
export function restrict<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  { columns, rows }: Subprogram,
): LinearProgram<T> {
  const { matrix } = program;
  const place = scratchPlaces(program.rowLower.length);
  rows.forEach((i, p) => (place[i] = p + 1));
  const start = new Int32Array(columns.length + 1);
  for (let p = 0; p < columns.length; p++) {
    start[p + 1] = start[p];
    for (let k = matrix.start[columns[p]]; k < matrix.start[columns[p] + 1]; k++) {
      if (place[matrix.index[k]]) start[p + 1]++;
    }
  }
  const index = new Int32Array(start[columns.length]);
  const value = field.vector(index.length);
  for (let p = 0, at = 0; p < columns.length; p++) {
    for (let k = matrix.start[columns[p]]; k < matrix.start[columns[p] + 1]; k++) {
      if (!place[matrix.index[k]]) continue;
      index[at] = place[matrix.index[k]] - 1;
      value[at++] = matrix.value[k];
    }
  }
  for (const i of rows) place[i] = 0;
  return {
    sense: program.sense,
    matrix: { start, index, value },
    cost: vectorOf(field, columns.length, (p) => program.cost[columns[p]]),
    colLower: limitVector(field, columns.length, (p) => program.colLower[columns[p]]),
    colUpper: limitVector(field, columns.length, (p) => program.colUpper[columns[p]]),
    rowLower: limitVector(field, rows.length, (p) => program.rowLower[rows[p]]),
    rowUpper: limitVector(field, rows.length, (p) => program.rowUpper[rows[p]]),
  };
}

/** Some rows with the columns that they touch. If these are infeasible, so is the whole. */
export function onRows<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  rows: readonly number[],
): LinearProgram<T> {
  const { start, index } = program.matrix;
  const isKept = new Uint8Array(program.rowLower.length);
  for (const i of rows) isKept[i] = 1;
  const columns = positionsWhere(program.cost.length, (j) => {
    for (let k = start[j]; k < start[j + 1]; k++) if (isKept[index[k]]) return true;
    return false;
  });
  return { ...restrict(field, program, { columns, rows }), cost: field.vector(columns.length) };
}

/** The variables of a block, columns first, by their numbers in a program of n columns. */
export function variablesOf({ columns, rows }: Subprogram, n: number): number[] {
  return columns.concat(rows.map((i) => n + i));
}

/** The part of a basis that lies in a block, if that is a basis of the block. */
export function restrictBasis(basis: Basis, block: Subprogram, n: number): Basis | undefined {
  const variables = variablesOf(block, n);
  const part = new Uint8Array(variables.length).map((_, p) => basis[variables[p]]);
  const basic = part.reduce((count, status) => count + Number(status === BasisStatus.basic), 0);
  return basic === block.rows.length ? part : undefined;
}

let places = new Int32Array(0);

/** Zeros, which the caller leaves as zeros. */
function scratchPlaces(length: number): Int32Array {
  if (places.length < length) places = new Int32Array(length);
  return places;
}
