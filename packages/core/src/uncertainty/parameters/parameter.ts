import type { Place } from "../../model/errors";
import type { Model } from "../../model/model";
import type { Scalar } from "../../numeric/literals/scalars";
import type { Distribution } from "./distribution";

/**
 * Some data that a parameter moves. Rows and columns are named as in a `PatternRule`, but a rule
 * moves just what it names: `bound.upper` moves one side even of a fixed variable. Of two rules
 * that give one parameter the same datum, the later wins.
 */
export interface ParameterRule {
  /** The parameter's name. */
  readonly parameter: string;
  readonly row?: string;
  readonly column?: string;
  /** Per unit of the parameter: a share of the datum's signed value, such as `"10%"`, or a number. */
  readonly change: Scalar;
  /** Of the whole parameter: one of its rules may give it, and no two may differ. */
  readonly distribution?: Distribution;
  /**
   * At level α the parameter lies in α·[low, high], by default −1 and 1. Each is a number of units,
   * or, where all its rules have the same share, a percentage of the data. They are given like
   * `distribution`.
   */
  readonly low?: Scalar;
  readonly high?: Scalar;
  /** Where the rule was written, for error messages. */
  readonly place?: Place;
}

/** A rule of a parameter whose `low` and `high` are percentages. Its `change` is 100%. */
export type PercentRule = Omit<ParameterRule, "change"> & { readonly change?: undefined };

/** A parameter that is 0 in the nominal model and 1 in `model`, which must have the same names. */
export interface ParameterModel {
  readonly parameter: string;
  readonly model: Model;
}

/** What the option `parameters` lists. */
export type ParameterSource = ParameterRule | PercentRule | ParameterModel;

/** How one datum moves with a parameter θ: by θ × `by`, which is not zero. */
export type Change<V = Scalar> = { readonly by: V } & (
  | { readonly of: "entry"; readonly row: number; readonly column: number }
  | { readonly of: "cost"; readonly column: number }
  /** A finite bound of a column j, or a finite limit of the row i, which is the variable n + i. */
  | { readonly of: "lower" | "upper"; readonly variable: number }
  | { readonly of: "offset" }
);

/** A number θ, nominally 0, with which many data move together. No datum is listed twice. */
export interface Parameter {
  readonly name: string;
  readonly changes: readonly Change[];
  readonly distribution?: Distribution;
  /** At level α it lies in α·[low, high], with low ≤ 0 ≤ high. */
  readonly range?: { readonly low: Scalar; readonly high: Scalar };
  /** Present where a unit moves all its data by this same share of their signed values. */
  readonly share?: Scalar;
}
