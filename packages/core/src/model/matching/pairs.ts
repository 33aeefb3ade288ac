/** The rows, or the columns, of two models. */
export interface AxisMatch {
  /** For each of the first model, its position in the second, or −1. */
  readonly inSecond: Int32Array;
  /** For each of the second model, its position in the first, or −1. */
  readonly inFirst: Int32Array;
  /** Those that only the first has, by position there. */
  readonly removed: readonly number[];
  /** Those that only the second has, by position there. */
  readonly added: readonly number[];
}

/** A one-to-one matching as it grows. */
export class Pairs {
  private readonly inSecond: Int32Array;
  private readonly inFirst: Int32Array;

  /** The positions that are left out take no part at all. */
  constructor(
    firstNames: readonly string[],
    secondNames: readonly string[],
    private readonly firstLeftOut: ReadonlySet<number>,
    private readonly secondLeftOut: ReadonlySet<number>,
  ) {
    this.inSecond = new Int32Array(firstNames.length).fill(-1);
    this.inFirst = new Int32Array(secondNames.length).fill(-1);
  }

  add(first: number, second: number): void {
    this.inSecond[first] = second;
    this.inFirst[second] = first;
  }

  /** The positions in each model that have no partner yet, ascending. */
  open(): [first: number[], second: number[]] {
    const among = (partners: Int32Array, leftOut: ReadonlySet<number>): number[] =>
      [...partners.keys()].filter((k) => partners[k] < 0 && !leftOut.has(k));
    return [among(this.inSecond, this.firstLeftOut), among(this.inFirst, this.secondLeftOut)];
  }

  /** Pairs the open positions whose key comes exactly once in each model. */
  addByKey(firstKeys: readonly string[], secondKeys: readonly string[]): void {
    const [ours, theirs] = this.open().map((positions, side) => {
      const byKey = new Map<string, number>();
      for (const k of positions) {
        const key = (side === 0 ? firstKeys : secondKeys)[k].normalize("NFC");
        byKey.set(key, byKey.has(key) ? -1 : k);
      }
      return byKey;
    });
    ours.forEach((first, key) => {
      const second = theirs.get(key) ?? -1;
      if (first >= 0 && second >= 0) this.add(first, second);
    });
  }

  finish(): AxisMatch {
    const [removed, added] = this.open();
    return { inSecond: this.inSecond, inFirst: this.inFirst, removed, added };
  }
}
