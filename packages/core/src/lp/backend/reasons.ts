/**
 * Why a result is missing or less than exact.
 * - `infeasible`, `unbounded`: the model has no optimum.
 * - `time-limit`: more time may help.
 * - `rounding`: doubles cannot tell, and exact arithmetic can.
 * - `backend-failed`: the backend gave no answer that passed the check.
 * - `out-of-range`: a number is beyond the range of doubles.
 * - `method`: the method does not apply to this model, or gives no more than this.
 * - `too-many-signs`: an exhaustive search is out of reach.
 */
export type ReasonCode =
  | "infeasible"
  | "unbounded"
  | "time-limit"
  | "rounding"
  | "backend-failed"
  | "out-of-range"
  | "method"
  | "too-many-signs";

/** A report turns the code into advice for its own reader. */
export interface Reason {
  readonly code: ReasonCode;
  /** A clause that names no flag and no control. */
  readonly message: string;
}

export const ILL_CONDITIONED: Reason = {
  code: "rounding",
  message: "the model is too ill-conditioned for doubles; the exact backend can solve it",
};

export function isSettledByFractions({ code }: Reason): boolean {
  return code === "rounding" || code === "backend-failed";
}

/** A computation ended with no answer. */
export class NoAnswer extends Error implements Reason {
  constructor(
    readonly code: ReasonCode,
    message: string,
  ) {
    super(message);
  }
}

/** Doubles gave answers that cannot all be true. */
export class IllConditioned extends NoAnswer {
  constructor() {
    super(ILL_CONDITIONED.code, ILL_CONDITIONED.message);
  }
}

export class OutOfTime extends NoAnswer {
  constructor() {
    super("time-limit", "the time limit ran out");
  }
}

/** What was thrown, if it says why there is no answer. Anything else is thrown on. */
export function asReason(error: unknown): Reason {
  if (error instanceof NoAnswer) return error;
  throw error;
}

/** The two fields in which a result gives a reason. */
export function reasonFields(reason?: Reason): { reason?: string; reasonCode?: ReasonCode } {
  return reason ? { reason: reason.message, reasonCode: reason.code } : {};
}
