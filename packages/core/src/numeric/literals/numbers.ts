import { isFiniteLimit, type Field, type Limit, type Vector } from "../field";
import { toDouble, type Scalar } from "./scalars";

/**
 * A vector of numbers as they were typed. A double stands for its shortest decimal, so `0.1` is
 * 1/10 to an exact backend; the few numbers that this would alter keep their text in `exact`.
 */
export interface Numbers {
  /** The nearest doubles. A missing limit is ±Infinity. */
  readonly values: Float64Array;
  /** By position: a decimal (`"-1.2345678901234567891e5"`) or a ratio of integers (`"1/3"`). */
  readonly exact?: ReadonlyMap<number, string>;
}

export function scalarAt(numbers: Numbers, position: number): Scalar {
  return numbers.exact?.get(position) ?? numbers.values[position];
}

/** The vector whose entries are `at(0)` to `at(length − 1)`. */
export function tabulateNumbers(length: number, at: (position: number) => Scalar): Numbers {
  const builder = new NumbersBuilder(length);
  for (let position = 0; position < length; position++) builder.push(at(position));
  return builder.finish();
}

/** A growing `Numbers`. */
export class NumbersBuilder {
  length = 0;
  private values: Float64Array;
  private readonly exact = new Map<number, string>();

  constructor(capacity = 16) {
    this.values = new Float64Array(capacity);
  }

  /** How many entries are held as text. */
  get textCount(): number {
    return this.exact.size;
  }

  push(scalar: Scalar): void {
    if (this.length === this.values.length) {
      const grown = new Float64Array(2 * this.length + 16);
      grown.set(this.values);
      this.values = grown;
    }
    if (typeof scalar === "number") this.values[this.length++] = scalar;
    else this.set(this.length++, scalar);
  }

  /** Replaces an entry that was pushed before. */
  set(position: number, scalar: Scalar): void {
    this.values[position] = toDouble(scalar);
    if (typeof scalar === "string") this.exact.set(position, scalar);
    else if (this.exact.size > 0) this.exact.delete(position);
  }

  get(position: number): Scalar {
    return (this.exact.size > 0 && this.exact.get(position)) || this.values[position];
  }

  /** Hands over the storage: do not use the builder afterwards. */
  finish(): Numbers {
    const full = this.length === this.values.length;
    const values = full ? this.values : this.values.slice(0, this.length);
    return this.exact.size > 0 ? { values, exact: this.exact } : { values };
  }
}

export function toElement<T>(field: Field<T>, scalar: Scalar): T {
  return typeof scalar === "string" ? field.parse(scalar) : field.fromNumber(scalar);
}

/** For numbers that are all finite. */
export function toVector<T>(field: Field<T>, numbers: Numbers): Vector<T> {
  return toLimits(field, numbers) as Vector<T>;
}

export function toLimits<T>(field: Field<T>, { values, exact }: Numbers): Vector<Limit<T>> {
  const limits: Vector<Limit<T>> = field.vector(values.length);
  const seen = new Map<Scalar, T>();
  for (let k = 0; k < values.length; k++) {
    // Equal numbers often come in runs, and then need no look-up.
    if (!exact && k > 0 && values[k] === values[k - 1]) {
      limits[k] = limits[k - 1];
      continue;
    }
    const scalar = exact?.get(k) ?? values[k];
    let limit: Limit<T> | undefined = isFiniteLimit(values[k]) ? seen.get(scalar) : values[k];
    if (limit === undefined) seen.set(scalar, (limit = toElement(field, scalar)));
    limits[k] = limit;
  }
  return limits;
}
