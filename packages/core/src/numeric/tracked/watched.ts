import type { Field } from "../field";
import { TOLERANCE } from "../tolerances";
import { trackedField, type Rounding, type Tracked, type Watch } from "./tracked";

/**
 * No single comparison can tell a tie from a true difference that is below its rounding error. But
 * such differences come of nearly dependent data, and those also give some numbers that are only a
 * little above their errors. That is a *close call*, and after one no tie can be trusted.
 */
class CloseCalls implements Watch {
  isSeen = false;

  constructor(private readonly margin: number) {}

  difference(value: number, error: number): void {
    const size = Math.abs(value);
    if (size > error && size < this.margin * error) this.isSeen = true;
  }

  /**
   * A term below the rounding error of the other is lost in their sum, yet it may be all that tells
   * two numbers apart.
   */
  terms(a: Tracked, b: Tracked): void {
    if (isLost(a, b) || isLost(b, a)) this.isSeen = true;
  }
}

function isLost(term: Tracked, beside: Tracked): boolean {
  return Math.abs(term.hi) > term.error && Math.abs(term.hi) < beside.error;
}

const watches = new WeakMap<object, CloseCalls>();

/** A copy of `tracked` that notes close calls, among data with this `rounding`. */
export function watchedField(rounding?: Rounding): Field<Tracked> {
  const { margin, cancelled } = TOLERANCE.closeCall;
  const watch = new CloseCalls(Math.min(margin, cancelled / (rounding?.error ?? 0)));
  const field = trackedField(undefined, watch);
  watches.set(field, watch);
  return field;
}

export function hadCloseCall(field: Field<unknown>): boolean {
  return watches.get(field)?.isSeen ?? false;
}

/** For work that compares numbers near their errors on purpose, and allows for those errors itself. */
export async function unwatched<R>(field: Field<unknown>, work: () => Promise<R>): Promise<R> {
  const watch = watches.get(field);
  const before = hadCloseCall(field);
  try {
    return await work();
  } finally {
    if (watch) watch.isSeen = before;
  }
}
