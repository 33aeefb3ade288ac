import type { Field, Limit } from "../field";
import { blocksOf, mergeBlocks, restrict, type Block } from "../lp/blocks";
import { optimumOf } from "../lp/solve";
import type { Run } from "../run";
import type { Basis } from "../solver";
import { TOLERANCE } from "../tolerances";
import type { Face } from "./face";

/** One end of one column's range on a face. It must be finite. */
export interface End {
  readonly column: number;
  readonly direction: 1 | -1;
}

/**
 * Makes a face's outer bounds exact where asked. Independent blocks share each LP, one end from
 * each, and an end that some solution has already reached needs none.
 */
export class Extremes<T> {
  private readonly blocks: readonly Block[];
  private readonly blockOf: Int32Array;
  /** Whether `face.reach` is exact: at 2j for the lower end of column j, at 2j + 1 for the upper. */
  private readonly exact: Uint8Array;

  constructor(
    private readonly field: Field<T>,
    private readonly face: Face<T>,
  ) {
    ({ blocks: this.blocks, blockOf: this.blockOf } = blocksOf(face.moves));
    this.exact = new Uint8Array(2 * face.origin.length);
    for (const { columns, rows } of this.blocks) {
      if (rows.length > 0) continue;
      const [column] = columns;
      this.record({ column, direction: -1 }, face.moves.colLower[column]);
      this.record({ column, direction: 1 }, face.moves.colUpper[column]);
    }
  }

  isExact({ column, direction }: End): boolean {
    return this.exact[2 * column + Number(direction > 0)] === 1;
  }

  /** Narrows `face.reach`. What it has found stays there if the time runs out. */
  async find(run: Run<T>, ends: readonly End[]): Promise<void> {
    const byBlock = new Map<number, End[]>();
    for (const end of ends) {
      if (this.isExact(end)) continue;
      const block = this.blockOf[end.column];
      if (!byBlock.has(block)) byBlock.set(block, []);
      byBlock.get(block)?.push(end);
    }
    let waiting = [...byBlock].map(([block, queue]) => ({ block: this.blocks[block], queue }));
    while (waiting.length > 0) {
      await this.findTogether(run, waiting);
      waiting = waiting.filter(({ queue }) => queue.length > 0);
    }
  }

  /** Works on one program of all these blocks until those with ends left are half of it or less. */
  private async findTogether(
    run: Run<T>,
    waiting: readonly { block: Block; queue: End[] }[],
  ): Promise<void> {
    const { field, face } = this;
    const merged = mergeBlocks(waiting.map(({ block }) => block));
    const program = restrict(field, face.moves, merged);
    const place = new Map(merged.columns.map((column, p) => [column, p]));
    const placeOf = (end: End): number => place.get(end.column) as number;
    let start: Basis | undefined;
    for (;;) {
      const active = waiting.filter(({ queue }) => queue.length > 0);
      const size = active.reduce((sum, { block }) => sum + block.columns.length, 0);
      if (2 * size <= merged.columns.length) return;
      const round = active.map(({ queue }) => queue[queue.length - 1]);
      const cost = field.vector(merged.columns.length);
      for (const end of round) cost[placeOf(end)] = field.fromNumber(-end.direction);
      const vertex = await optimumOf(run, { ...program, cost }, { start, slack: TOLERANCE.slack });
      start = vertex.basis;
      for (const end of round) this.record(end, vertex.value[placeOf(end)]);
      for (const entry of active) {
        for (const end of entry.queue) {
          if (vertex.value[placeOf(end)] === this.boundsOf(end)[end.column]) {
            this.record(end, vertex.value[placeOf(end)]);
          }
        }
        entry.queue = entry.queue.filter((end) => !this.isExact(end));
      }
    }
  }

  private boundsOf({ direction }: End): Face<T>["reach"]["lower"] {
    return direction > 0 ? this.face.reach.upper : this.face.reach.lower;
  }

  private record(end: End, value: Limit<T>): void {
    this.boundsOf(end)[end.column] = value;
    this.exact[2 * end.column + Number(end.direction > 0)] = 1;
  }
}
