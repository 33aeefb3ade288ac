import type { TableauLine } from "../../lp/basis/factored-basis";
import { MOST } from "../../numeric/budgets";
import type { Field } from "../../numeric/field";
import { Tracked } from "../../numeric/tracked/tracked";

/** Doubles for each entry: its variable and the three parts of its rate. */
const STRIDE = 4;

/**
 * A cache of the rows or columns of one tableau. In doubles, each is packed into a flat array until
 * it has been asked for several times. As objects, those that are never asked for again would keep
 * the garbage collector busy for a third of the time.
 */
export class KeptLines<T> {
  private readonly ready = new Store<TableauLine<T>>(MOST.prices.lineEntries.ready);
  private readonly packed = new Store<{ data: Float64Array; uses: number }>(
    MOST.prices.lineEntries.packed,
  );

  constructor(
    private readonly field: Field<T>,
    private readonly find: (variable: number) => TableauLine<T>,
  ) {}

  of(variable: number): TableauLine<T> {
    const ready = this.ready.get(variable);
    if (ready) return ready;
    const packed = this.packed.get(variable);
    const line = packed ? (unpack(packed.data) as TableauLine<T>) : this.find(variable);
    if (this.field.exact || (packed && ++packed.uses >= MOST.prices.packedUses))
      this.ready.keep(variable, line, line.length);
    else if (!packed)
      this.packed.keep(
        variable,
        { data: pack(line as TableauLine<Tracked>), uses: 1 },
        line.length,
      );
    return line;
  }
}

class Store<Item> extends Map<number, Item> {
  private filled = 0;

  constructor(private readonly room: number) {
    super();
  }

  keep(key: number, item: Item, size: number): void {
    if ((this.filled += size) > this.room) {
      this.clear();
      this.filled = size;
    }
    this.set(key, item);
  }
}

function pack(line: TableauLine<Tracked>): Float64Array {
  const packed = new Float64Array(STRIDE * line.length);
  let at = 0;
  for (const { variable, rate } of line) {
    packed[at++] = variable;
    packed[at++] = rate.hi;
    packed[at++] = rate.lo;
    packed[at++] = rate.error;
  }
  return packed;
}

function unpack(packed: Float64Array): TableauLine<Tracked> {
  const line: TableauLine<Tracked>[number][] = [];
  for (let at = 0; at < packed.length; at += STRIDE) {
    const rate = new Tracked(packed[at + 1], packed[at + 2], packed[at + 3]);
    line.push({ variable: packed[at] | 0, rate });
  }
  return line;
}
