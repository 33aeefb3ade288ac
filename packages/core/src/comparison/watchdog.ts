import type { LPResult, LPSolver } from "../solver";

/** Seconds past its limit that a backend gets to stop by itself. */
const GRACE = 0.5;
/** A longer delay overflows `setTimeout`, which then fires at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** The result of `work`, or undefined once it is overdue. Rejects when the signal fires. */
export function unlessOverdue<R>(
  work: R | Promise<R>,
  seconds: number,
  signal?: AbortSignal,
): Promise<R | undefined> {
  let timer: ReturnType<typeof setTimeout>;
  let abort: () => void;
  const overdue = new Promise<undefined>((resolve, reject) => {
    timer = setTimeout(() => resolve(undefined), Math.min(1000 * (seconds + GRACE), LONGEST_DELAY));
    abort = () => reject(signal?.reason);
    if (signal?.aborted) abort();
    signal?.addEventListener("abort", abort);
  });
  return Promise.race([work, overdue]).finally(() => {
    clearTimeout(timer);
    signal?.removeEventListener("abort", abort);
  });
}

/** The same backend, except that a solve which ignores its time limit is given up on. */
export function withWatchdog<T>(solver: LPSolver<T>): LPSolver<T> {
  const { name, field, capabilities, infinitesimal } = solver;
  return {
    name,
    field,
    capabilities,
    async solve(program, options = {}): Promise<LPResult<T>> {
      const { timeLimit = Infinity, signal } = options;
      const result = await unlessOverdue(solver.solve(program, options), timeLimit, signal);
      return result ?? { status: "limit" };
    },
    infinitesimal: infinitesimal && {
      solver: withWatchdog(infinitesimal.solver),
      alpha: infinitesimal.alpha,
      embed: (value) => infinitesimal.embed(value),
      coefficients: (value) => infinitesimal.coefficients(value),
    },
  };
}
