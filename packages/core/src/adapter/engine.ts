import { messageOf } from "../errors";
import type { LPFailure, SolveOptions } from "../solver";

/** A timer set beyond this many milliseconds would fire at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

/**
 * Something costly to start, such as a worker, that is kept from one solve to the next. A solve
 * that fails, runs out of time or is cancelled closes it; solves that overlap each get their own.
 */
export class Engine<E> {
  private idle: Promise<E> | undefined;

  constructor(
    private readonly open: () => Promise<E>,
    private readonly close: (engine: E) => void,
  ) {}

  /** Starts it ahead of the first solve, and rejects if it cannot start. */
  async warmUp(): Promise<void> {
    await (this.idle ??= this.open());
  }

  dispose(): void {
    this.discard(this.idle);
    this.idle = undefined;
  }

  async use<R>(
    { timeLimit = Infinity, signal }: SolveOptions,
    job: (engine: E) => Promise<R>,
  ): Promise<R | LPFailure> {
    signal?.throwIfAborted();
    const engine = this.idle ?? this.open();
    this.idle = undefined;
    let [running, finished] = [true, false];
    let stop = (): void => undefined;
    const stopped = new Promise<LPFailure>((resolve) => {
      stop = () => resolve({ status: "limit" });
    });
    const delay = 1000 * timeLimit;
    const timer = delay <= LONGEST_TIMER ? setTimeout(stop, delay) : undefined;
    signal?.addEventListener("abort", stop);
    const working = engine.then(async (started) => {
      const result = await (running ? job(started) : stopped);
      finished = true;
      return result;
    });
    const result = await Promise.race([working, stopped]).catch(toFailure);
    running = false;
    clearTimeout(timer);
    signal?.removeEventListener("abort", stop);
    if (finished && !this.idle) this.idle = engine;
    else this.discard(engine);
    signal?.throwIfAborted();
    return result;
  }

  private discard(engine: Promise<E> | undefined): void {
    // One that never started has nothing to close, and its solve has reported why.
    engine?.then(this.close, () => undefined);
  }
}

function toFailure(error: unknown): LPFailure {
  return { status: "error", message: messageOf(error) };
}
