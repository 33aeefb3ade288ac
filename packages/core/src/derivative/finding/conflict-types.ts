/**
 * Why a model jumps or turns infeasible: limits that every feasible point meets exactly, because
 * some of them together ask for just what the others allow. None of them is needless in this, so
 * loosening any one removes the conflict. A model may have further conflicts.
 */
export interface Conflict {
  /** The rows, then the bounds, in the model's order. */
  readonly limits: readonly ConflictLimit[];
  /** Σ weight × |value| over the limits that ask. It is 0 when all the limits are. */
  readonly asked: number;
  /** The same over the limits that allow. It equals `asked`. */
  readonly allowed: number;
  /** True when all the limits are equalities of the model's own, so that each row follows from the rest. */
  readonly dependent: boolean;
  /** The limit that is the most natural to loosen on its `side`, or to drop if `dependent`. */
  readonly loosen: ConflictLimit;
  /** Where the limits are certain: a column in use that errors in its coefficients can force to 0. */
  readonly forces?: { readonly column: string; readonly value: number };
}

/** A limit of a row, or a bound of a column. */
export interface ConflictLimit {
  readonly row?: string;
  readonly column?: string;
  /** The label of the row's or the column's family, and how many members that has in the model. */
  readonly family: string;
  readonly familySize: number;
  /** True for a column that is held at 0, not by its bound, but by errors in other rows. */
  readonly shut?: boolean;
  /** True for a column that is held at its planned value, by `keep` or as a fixed integer. */
  readonly kept?: boolean;
  /** Of an equality, the side that presses. */
  readonly side: "lower" | "upper";
  readonly equality: boolean;
  readonly value: number;
  /** Positive. With these weights, the lower limits' rows and columns add up to the upper limits'. */
  readonly weight: number;
  /** A positive lower limit or a negative upper one `asks`, a limit of 0 `links`, the rest `allows`. */
  readonly role: "asks" | "allows" | "links";
}
