import { messageOf } from "./errors";
import type { Field } from "./field";
import type { Progress, RunOptions } from "./options";
import type { LinearProgram, LPResult, LPSolver, Basis } from "./solver";

/** Milliseconds of work after which the event loop gets a turn, so that a signal can fire. */
const TURN = 50;

/** A computation ended with no answer. The message is the reason, in words for a result. */
export class NoAnswer extends Error {}

export class OutOfTime extends NoAnswer {
  constructor() {
    super("the time limit ran out");
  }
}

/** One computation's backend, deadline, signal and progress. */
export class Run<T> {
  readonly solver: LPSolver<T>;
  readonly field: Field<T>;
  private readonly deadline: number;

  constructor(
    private readonly options: RunOptions<T>,
    seconds: number,
    private readonly turn = { last: performance.now() },
  ) {
    this.solver = options.solver;
    this.field = options.solver.field;
    this.deadline = performance.now() + 1000 * seconds;
  }

  get secondsLeft(): number {
    return Math.max(0, this.deadline - performance.now()) / 1000;
  }

  /** The same computation with another deadline. */
  within(seconds: number): Run<T> {
    return new Run(this.options, seconds, this.turn);
  }

  report(progress: Progress): void {
    this.options.onProgress?.(progress);
  }

  /** Long loops call this. It rejects once the signal has fired or the time is up. */
  async checkpoint(): Promise<void> {
    if (performance.now() - this.turn.last > TURN) {
      await new Promise((resolve) => (globalThis.setImmediate ?? setTimeout)(resolve));
      this.turn.last = performance.now();
    }
    this.options.signal?.throwIfAborted();
    if (this.secondsLeft === 0) throw new OutOfTime();
  }

  /** The backend's own, unchecked answer. Algorithms use `solveProgram` instead. */
  async ask(program: LinearProgram<T>, basis?: Basis): Promise<LPResult<T>> {
    await this.checkpoint();
    const { signal } = this.options;
    const timeLimit = this.deadline === Infinity ? undefined : this.secondsLeft;
    let result: LPResult<T>;
    try {
      result = await this.solver.solve(program, { timeLimit, signal, basis });
    } catch (error) {
      result = { status: "error", message: messageOf(error) };
    }
    signal?.throwIfAborted();
    if (result.status === "limit") throw new OutOfTime();
    return result;
  }
}

/** The result of `work`, or undefined when the time runs out first. */
export async function unlessOutOfTime<R>(work: Promise<R>): Promise<R | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof OutOfTime) return undefined;
    throw error;
  }
}
