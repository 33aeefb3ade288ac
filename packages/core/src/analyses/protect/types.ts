import type { FamilyCount } from "../../uncertainty/families/fold";
import type { Level } from "../../uncertainty/levels/level";
import type { PatternKind } from "../../uncertainty/patterns/choose-pattern";
import type { Breaks, RangeEnd, Unprotected } from "../../worst-case/types";
import type { Nominal, ParametricOptions } from "../solve/types";

/**
 * The pattern and the level are by default those of `explain`, and `fixIntegers` is true. The
 * decisions that `keep` names are chosen now, and may not be adjusted later. Those of a `plan` stay
 * as given, so that the guarantee is that plan's.
 */
export interface ProtectOptions<T = number> extends ParametricOptions<T> {
  readonly alpha?: Level;
}

/** The result of `protect`. With no optimum it has none of the optional fields. */
export interface Protection extends Nominal {
  readonly command: "protect";
  readonly pattern: PatternKind;
  /** The names of the parameters, where they are what errs. */
  readonly parameters?: readonly string[];
  readonly alpha: number;
  /**
   * Whatever the errors, some values within the ranges of `plan` meet every limit and give an
   * optimum no worse than this. It is infinite where no plan was found.
   */
  readonly guarantee?: number;
  /** The same with the decisions at their `rounded` values. */
  readonly roundedGuarantee?: number;
  /** `exact` when no plan can guarantee more, or when none exists; else `bound`. */
  readonly kind?: "exact" | "bound";
  /** Why there may be a better plan, or any plan. */
  readonly reason?: string;
  /** No plan can guarantee a better optimum than this, which some data force even on a new plan. */
  readonly attained?: number;
  /** The optimum for the data as written, with every variable within the plan's range for it. */
  readonly asWritten?: number;
  /**
   * The optimum for the data as written, with the kept decisions at their new values and the rest
   * adapting freely. Without `keep`, all those that are decided now count as kept.
   */
  readonly ifNothingErrs?: number;
  /**
   * The integers that `keep` names, which are chosen anew; all others stay at `fixedIntegers`.
   * Unless `proved`, that no other values do better is the MIP solver's word.
   */
  readonly chosenIntegers?: { readonly names: readonly string[]; readonly proved: boolean };
  /** From an exact backend. */
  readonly rational?: { readonly objective: string; readonly guarantee?: string };
  /** Every column, in order. Absent where none was found. */
  readonly plan?: readonly PlannedValue[];
  /** The families in which the plan differs from today's, the largest change of cost first. */
  readonly families?: readonly PlannedFamily[];
  /** The limits that errors can break if today's plan is followed to the letter, the gravest first. */
  readonly risks: readonly Risk[];
  /** The same, counted by family. */
  readonly riskFamilies?: readonly FamilyCount[];
  /** With `keep`: the worst optimum if those decisions stay as they are today, and the rest adapt. */
  readonly keptWorst?: RangeEnd;
  /** With no plan: data that no plan can meet, where some were found. */
  readonly breaks?: Breaks;
  /** With no plan: the largest level at which one was found. */
  readonly safeUpTo?: number;
  /** With no plan: what cannot be protected, and the guarantee once that is held certain. */
  readonly inTheWay?: Omit<Unprotected, "worst"> & { readonly guarantee: number };
}

export interface PlannedValue {
  readonly name: string;
  /** Today's optimal value. */
  readonly nominal: number;
  /** The value to take if the data turn out as written. */
  readonly value: number;
  /** Equal for a decision that is made now. The others are adjusted between them once errors show. */
  readonly lower: number;
  readonly upper: number;
  /** Of a decision to make now at a new value: a short decimal for it. These hold together, at least to 12 digits. */
  readonly rounded?: number;
  /** Present for the decisions that `keep` names. */
  readonly kept?: boolean;
  /** From an exact backend. */
  readonly rational?: { readonly value: string; readonly lower: string; readonly upper: string };
}

export interface PlannedFamily {
  /** A glob, or the name of its one member. */
  readonly label: string;
  readonly size: number;
  /** How many members are decided now at a new value, and how many are adjusted later. */
  readonly changed: number;
  readonly adjusted: number;
  /** The sums of the members' fields of the same names. */
  readonly nominal: number;
  readonly value: number;
  readonly lower: number;
  readonly upper: number;
}

export interface Risk {
  readonly name: string;
  readonly part: "row" | "bound";
  readonly side: "lower" | "upper" | "both";
  readonly limit: number;
  /** The most by which it can be missed. */
  readonly by: number;
  /** `by` as a share of the limit, or of the terms that meet in the row if they are larger. */
  readonly share: number;
}
