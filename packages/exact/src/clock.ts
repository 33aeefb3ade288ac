import type { SolveOptions } from "@lpsens/core";

/** How long a solve may keep the event loop to itself, in milliseconds. */
const TURN = 30;

export class OutOfTime extends Error {}

/** The time limit and the signal of one solve. */
export class Clock {
  private readonly deadline: number;
  private turnStart = performance.now();
  readonly signal?: AbortSignal;

  constructor({ timeLimit = Infinity, signal }: SolveOptions) {
    this.deadline = this.turnStart + 1000 * timeLimit;
    this.signal = signal;
  }

  /** The same limits, for a solve within this one. */
  get remaining(): SolveOptions {
    const timeLimit = Math.max(this.deadline - performance.now(), 0) / 1000;
    return { signal: this.signal, timeLimit: timeLimit < Infinity ? timeLimit : undefined };
  }

  /** Throws the signal's reason, or OutOfTime. */
  check(): void {
    this.signal?.throwIfAborted();
    if (performance.now() >= this.deadline) throw new OutOfTime();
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
