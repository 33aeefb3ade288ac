/** Every tolerance that an answer depends on. None applies to an exact field. */
export const TOLERANCE = {
  // The errors that tracked numbers start with, as shares of their size. Each is far above the
  // true one, since errors are then only sampled. Two numbers within their errors are tied.

  /** Of a datum that means just what it says. Double-double arithmetic itself errs by 1e-32. */
  arithmetic: 1e-27,
  /** At most, of a result that another LP takes as a datum. */
  computedData: 1e-24,
  /** Of a datum with so many digits that it must have been rounded to a double. */
  roundedData: { digits: 15, error: 1e-13 },
  /**
   * An infeasible model is tried again when it misses by a share of its terms that 12 `printed`
   * digits explain, or by one that 10 do and a backend still calls `solved`. It then gets these
   * errors in turn on the data that have so many digits that a writer may have cut them.
   */
  printedData: { miss: { printed: 1e-11, solved: 2e-10 }, digits: 7, errors: [1e-10, 1e-8] },

  /** A result whose error is within this share of it is right to six digits. */
  sixDigits: 1e-5,
  /**
   * A number that is no tie, but within `margin` times its error, puts every tie in doubt. Where
   * data start with large errors, it must also have `cancelled` to about this share of its terms.
   */
  closeCall: { margin: 1e8, cancelled: 1e-5 },
  /** The optima under the two readings of rounded data agree within this share. */
  readings: 1e-6,
  /** Error estimates add up, so in a sum of lines of the tableau a tie must also cancel to this share of its terms. */
  clearTie: 1e-11,
  /** Settling ties may break no equation by more than this share of its terms. */
  brokenEquation: 1e-6,
  /** Refinement goes on until each residual is this share of its equation's error. */
  residual: 1e-3,
  /** An entry that a step of refinement shrinks to this share was only rounding. */
  shrunk: 1e-6,
  /** So is one that keeps changing, and is below this share of the largest. */
  noise: 1e-45,
  /** Errors below this share of the largest are sampled again by themselves. */
  band: 1e-12,

  /** In elimination, a difference this small beside its terms is zero. */
  cancelled: 1e-14,
  /** A column that shrinks below these shares is suspected of a dependency, which is then checked. */
  dependent: [1e-7, 1e-11],
  /** Columns that have shrunk to these shares wait their turn, since early pivots would hide the rank. */
  waiting: [1e-1, 1e-3],
  /** A pivot is at least this share of the largest entry in its column. */
  pivot: 0.1,

  /** In a scaled matrix, an entry this small is beyond any backend. */
  invisible: 2e-9,
  /** A backend gets data unscaled if none is below the first size and the largest is between the others. */
  tame: { entries: [1e-7, 1e-3, 1e8], costs: [0, 1e-3, 1e9], limits: [0, 1e-3, 1e10] },
  /** In the start of a repair, moving a limit by its own size costs this many times the objective's. */
  looseningPenalty: 1e4,
  /** Iterative refinement scales a violation up to a size that any backend sees, and cuts off what is then `far`. */
  refinement: { visible: 0.1, far: 1e9 },
  /** Our own pivots in plain doubles: how far a bound or a sign may be missed, the least pivot, and what is 0. */
  fewPivots: { feasible: 1e-9, pivot: 1e-7, noise: 1e-14 },
  /** Pivots on the optimal tableau, which only steer: the share of its terms at which a sum is 0, and at which two steps are one. */
  steering: { cancelled: 1e-9, tied: 1e-11 },
  /** How exact a backend's own numbers are taken to be. */
  backend: 1e-7,
  /**
   * A random sample counts as solved if data this close to it are, but no further than this share
   * of α. Entries of its solution below the shares `noise` of the largest are tried as zeros.
   * Nearly parallel rows magnify that slack, so a `small` model, whose full check is cheap, has less.
   */
  sample: { slack: 1e-9, small: 1e-14, ofLevel: 1e-5, noise: [1e-14, 0, 1e-11] },
  /** A given plan's value that misses its bound or a whole number by this share, or by this much, stands for it. */
  planNoise: 1e-9,
  /** The relative gap at which a search has closed its bracket. */
  gap: 1e-9,
  /**
   * Along a path. Straight lines are within the share `chord` of a curved optimum, which counts as no
   * smaller than `nearZero` of its spread. Between the two sides of a switch of the integers the data
   * differ by the share `aside`, which a MIP solver can still see, around an LP's end by `end`,
   * and around the `threshold` of a decision by that share.
   */
  path: { chord: 1e-3, nearZero: 1e-3, aside: 1e-6, end: 1e-9, threshold: 1e-5 },
  /**
   * In `diff`. The parts' estimated error is the share `fine` of their total size, or `enough` where that is
   * expensive. Each piece of the way has a width from `narrowest` to `widest`. Optima that differ by the share
   * `noise` are equal, and so are decisions within `sameValue`. An optimum `pole` times the usual size has run off.
   */
  diff: {
    fine: 1e-6,
    enough: 1e-3,
    narrowest: 1e-6,
    widest: 0.25,
    noise: 1e-13,
    sameValue: 1e-9,
    pole: 100,
  },
  /**
   * The unchecked search for a hedge, which only steers: a slope below `dust` of the largest is zero,
   * cuts with the same `digits` are one, and limits may be missed by `slack`.
   * Once its gap is `near` it tries the master's own vertex, and it ends at this `gap`.
   */
  cuts: { dust: 1e-11, digits: 10, slack: 1e-9, near: 1e-6, gap: 1e-10 },
  /** In a large model, a slope below this share of the steepest is not worth fractions. */
  negligibleSlope: 1e-6,
  /** The relative difference between d_w and a witness's slope that counts as agreement. */
  witness: 1e-4,
  /** A slope that is off by this share at the first level is worth telling, even if a later one agrees. */
  bend: 0.01,
  /** A witness's miss counts only beyond this many times its error, as ties hide a part of the loss. */
  clearMiss: 1000,
} as const;
