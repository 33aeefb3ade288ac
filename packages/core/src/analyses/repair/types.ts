import type { RunOptions } from "../../lp/backend/run";
import type { LimitChange } from "../../lp/loosening/changes";
import type { Model } from "../../model/model";
import type { Nominal } from "../solve/types";

/** A limit of a row or a bound, with the family that its name puts it in. */
export interface NamedLimit {
  /** A row, or `bound:NAME` for a column. */
  readonly name: string;
  readonly side: "lower" | "upper";
  /** A glob for its family, which has `familySize` members. */
  readonly family: string;
  readonly familySize: number;
}

/** Integers stay whole. With `plan`, the repair is what that plan needs. */
export interface RepairOptions<T = number> extends RunOptions<T> {
  /**
   * Names or globs of the only limits that may give way: rows, and columns or `bound:NAME` for
   * bounds. Signs (x ≥ 0) and the bounds of binaries give way only if they are named here.
   */
  readonly select?: readonly string[];
  /** The same for limits that may not. */
  readonly certain?: readonly string[];
  /** `Infinity` spends the whole time limit on `alone`, if need be. By default that gets a few solves' worth. */
  readonly top?: number;
}

export interface RepairChange extends LimitChange, NamedLimit {
  /** Present for a row that only balances or defines its terms, such as a flow in less a flow out = 0. */
  readonly isIdentity?: true;
  /** Its position in `conflicts`, where those were told apart. */
  readonly conflict?: number;
}

export interface RepairConflict {
  /**
   * Limits that cannot hold together, less the signs. Those whose data weigh most are first. Where
   * `needsIntegers`, only those that are known to mend it are listed.
   */
  readonly limits: readonly NamedLimit[];
  /** Present where fractions in place of whole values would need less, or nothing. */
  readonly needsIntegers?: true;
  /** The position of the first conflict whose changes are in the same families: its own, if none is earlier. */
  readonly like: number;
  /** False where `alone` may lack some of its limits. */
  readonly aloneIsComplete: boolean;
}

/** The result of `repair`. `status` and `objective` are those of the model afterwards. */
export interface Repair extends Nominal {
  readonly command: "repair";
  /**
   * The least loosening that makes the model feasible, as a sum of shares, and among such the one
   * with the best optimum. Empty where none is needed, and absent where none was found.
   */
  readonly changes?: readonly RepairChange[];
  /** `bound` where the changes are enough, but smaller ones may be too. */
  readonly kind?: "exact" | "bound";
  /** Whether no loosening that is as small has a better optimum. */
  readonly isBest?: boolean;
  /** Why there are no `changes`, or why something else is not finished. */
  readonly reason?: string;
  /** With integers: false where it is only the MIP solver's word that no other values need less. */
  readonly proved?: boolean;
  /** The separate conflicts, those with the largest changes first. */
  readonly conflicts?: readonly RepairConflict[];
  /**
   * The limits that would each mend a conflict alone, with the `changes` of the other conflicts
   * made. For each conflict they come in the order of giving way, but identities last, and then of
   * their shares.
   */
  readonly alone?: readonly RepairChange[];
  /** The model with the changes. */
  readonly model?: Model;
}
