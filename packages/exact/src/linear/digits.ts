/** Digit number `place` of many integers: entry k is `digit[k]` and belongs to `position[k]`. */
export interface Layer {
  readonly position: number[];
  readonly digit: number[];
}

/** Integers in a base below 2²⁶, least significant layer first. Digits have the integer's sign. */
export function toLayers(values: readonly bigint[], base: number): Layer[] {
  const layers: Layer[] = [];
  const square = BigInt(base * base);
  const put = (place: number, position: number, small: number): void => {
    for (; small !== 0; place++) {
      const digit = small % base;
      while (layers.length <= place) layers.push({ position: [], digit: [] });
      layers[place].position.push(position);
      layers[place].digit.push(digit);
      small = (small - digit) / base;
    }
  };
  values.forEach((value, position) => {
    let place = 0;
    for (; !Number.isSafeInteger(Number(value)); place += 2) {
      const high = value / square;
      put(place, position, Number(value - high * square));
      value = high;
    }
    put(place, position, Number(value));
  });
  return layers;
}

/** Joins digits into integers by halves, so that long ones cost a few large multiplications. */
export class Radix {
  /** base^(2^level). */
  private readonly powers: bigint[];

  constructor(readonly base: number) {
    this.powers = [BigInt(base)];
  }

  /** Σ digits[t][position] × base^(t − from) over from ≤ t < to. */
  join(digits: readonly ArrayLike<number>[], position: number, from: number, to: number): bigint {
    if (to - from <= 2) {
      const high = to - from === 2 ? digits[from + 1][position] : 0;
      return BigInt(digits[from][position] + high * this.base);
    }
    const level = 31 - Math.clz32(to - from - 1);
    const middle = from + (1 << level);
    const low = this.join(digits, position, from, middle);
    const high = this.join(digits, position, middle, to);
    return high === 0n ? low : low + high * this.power(level);
  }

  private power(level: number): bigint {
    return (this.powers[level] ??= this.power(level - 1) ** 2n);
  }
}
