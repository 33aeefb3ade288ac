import type { SolveOptions } from "@lpsens/core";

/** How long a solve may keep the event loop to itself, in milliseconds. */
const TURN = 30;

export class LimitReached extends Error {}

/** The limits and the signal of one solve. */
export class Clock {
  private readonly deadline: number;
  private turnStart = performance.now();
  private readonly iterationLimit: number;
  readonly signal?: AbortSignal;
  /** Only pivots in exact numbers count: those of a floating-point backend cost little beside them. */
  iterations = 0;

  constructor({ timeLimit = Infinity, iterationLimit = Infinity, signal }: SolveOptions) {
    this.deadline = this.turnStart + 1000 * timeLimit;
    this.iterationLimit = iterationLimit;
    this.signal = signal;
  }

  /** The same time and signal, for a solve within this one. */
  get remaining(): SolveOptions {
    const timeLimit = Math.max(this.deadline - performance.now(), 0) / 1000;
    return { signal: this.signal, timeLimit: timeLimit < Infinity ? timeLimit : undefined };
  }

  /** Throws the signal's reason, or LimitReached. */
  check(): void {
    this.signal?.throwIfAborted();
    if (performance.now() >= this.deadline) throw new LimitReached();
  }

  /** Counts a pivot that is about to be made, or throws LimitReached. */
  countPivot(): void {
    if (this.iterations >= this.iterationLimit) throw new LimitReached();
    this.iterations++;
  }

  /** Checks, and after a long turn lets timers and messages run, so that a signal can fire. */
  async breathe(): Promise<void> {
    if (performance.now() - this.turnStart > TURN) {
      await new Promise((resolve) => setTimeout(resolve));
      this.turnStart = performance.now();
    }
    this.check();
  }
}
