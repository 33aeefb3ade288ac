import type { ReasonCode } from "../../lp/backend/reasons";
import type { RunOptions } from "../../lp/backend/run";
import type { ChangedData } from "../../uncertainty/differences/blocks";
import type { ChangedStructure } from "../../uncertainty/differences/steps";
import type { Nominal } from "../solve/types";

/** With `fixIntegers` or `keep`, the new model has those decisions at their old values. */
export type DiffOptions<T = number> = RunOptions<T>;

export type ModelChange = ChangedData | ChangedStructure;

export interface ChangedValue {
  readonly name: string;
  /** 0 for a column that only the new model has. */
  readonly from: number;
  /** 0 for one that only the old has. */
  readonly to: number;
}

/** What one block of data, or one step, adds to the optimum. */
export interface DiffPart extends Partial<Omit<ChangedData, "name">> {
  readonly name: string;
  readonly value: number;
  /**
   * - `block`: data that move together with all others from the old values to the new.
   * - `constant`: the objective's.
   * - `step`: changes of structure, made at once.
   * - `integers`: other integer decisions, taken before or after the data move.
   * - `jump`: the optimum leaps on the way.
   * - `gap`: a stretch of the way with no optimum, or with one that runs off to infinity.
   */
  readonly kind: "block" | "constant" | "step" | "integers" | "jump" | "gap";
  /** Of a block: its data by name, with hours and other numbered indices taken together. Largest first. */
  readonly items?: readonly (ChangedData & { readonly value: number })[];
  /** Of a step, or of a gap that only these end. Several share one part if there is no optimum between them. */
  readonly steps?: readonly ChangedStructure[];
  /** Of all but blocks and the constant: where it starts and ends, with 0 for the old data and 1 for the new. */
  readonly at?: readonly [number, number];
  /** The integer decisions that it changes. */
  readonly switches?: readonly ChangedValue[];
  /** Of a jump or other integers: the changes that rule out the better plan, or that allow it. */
  readonly causes?: readonly ModelChange[];
}

/** Changes that decide whether there is an optimum. */
export interface Culprits {
  readonly changes: readonly ModelChange[];
  /**
   * The optimum of the new model with these changes taken back. If it is the old model that has
   * none: its optimum with only these changes made.
   */
  readonly objective: number;
}

export interface NamedRowsAndColumns {
  readonly rows: readonly string[];
  readonly columns: readonly string[];
}

/** `status`, `objective` and the rest of `Nominal` speak of the old model. */
export interface Diff extends Nominal {
  readonly command: "diff";
  /** How the new model's solve ended, with its conflict if it is infeasible. */
  readonly newModel: Nominal;
  readonly newStatus: Nominal["status"];
  readonly newObjective?: number;
  /** Present when both have an optimum. Largest first. With `unexplained` they add up to the change. */
  readonly parts?: readonly DiffPart[];
  readonly unexplained?: number;
  /** `exact` where no two blocks share a change, so that each part is the difference of two optima. */
  readonly kind?: "exact" | "estimate";
  /** An estimate of how far the parts may be off in all, from comparing a coarser integral with a finer. */
  readonly error?: number;
  /** Present where the optimum or its prices are tied on the way, so that other splits may be as right. */
  readonly ties?: true;
  /** Why the work stopped early. */
  readonly reason?: string;
  readonly reasonCode?: ReasonCode;
  /** Present where names could not tell which rows or columns are the same. A warning says what was checked. */
  readonly byPosition?: true;
  /** What only the new model has, and what only the old has. */
  readonly added: NamedRowsAndColumns;
  readonly removed: NamedRowsAndColumns;
  /** Every decision that differs, integers first and then by their share of the plan. Names are the old model's. */
  readonly changes?: readonly (ChangedValue & { readonly integer?: true })[];
  /** The sums over columns whose names differ only by numbers, such as hours. In the same order. */
  readonly totals?: readonly (ChangedValue & { readonly count: number; readonly integer?: true })[];
  /** Whether `changes` lead to the new optimum that is nearest to the old plan, so that ties add no noise. */
  readonly nearest?: boolean;
  /** Present when just one model has an optimum. Each entry is enough alone, and none shares a change with another. */
  readonly culprits?: readonly Culprits[];
}
