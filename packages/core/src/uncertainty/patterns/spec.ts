import type { Place } from "../../model/errors";
import type { Pattern } from "../../model/model";
import type { Scalar } from "../../numeric/literals/scalars";

/**
 * A radius for the data where some rows and columns meet. The costs count as one more row and the
 * right-hand sides as one more column. So do the bounds, as a row that no wildcard takes in.
 *
 * In a name `*` stands for any text and `?` for one character, unless the model has exactly that
 * name. A lone `*` takes in the costs or the right-hand sides too. Wildcards skip the zeros of A.
 */
export interface PatternRule {
  /**
   * A row or a glob. For costs: the objective's name, `cost`, or nothing. For bounds: `bound`,
   * `bound.lower` or `bound.upper`.
   */
  readonly row?: string;
  /** A column or a glob. For right-hand sides: `RHS`, `RHS.lower`, `RHS.upper`, or nothing. */
  readonly column?: string;
  /** A share of the datum's size, such as `"5%"`, or a number in the datum's own units. */
  readonly radius: Scalar;
  /** Where the rule was written, for error messages. */
  readonly place?: Place;
}

/** Which data are uncertain. `rules` go over `base`; the other fields then make data certain. */
export interface PatternSpec {
  /**
   * By default all is certain if there are `rules`. Otherwise it is the model's `uncertainty`, or else
   * an analysis's default `pattern`, which `buildPattern` takes to be `relative`.
   */
  readonly base?: Pattern;
  /** A later rule wins. */
  readonly rules?: readonly PatternRule[];
  /** Adds the finite bounds to `relative` or `absolute`. Naming them in `only` does too. */
  readonly bounds?: boolean;
  /** The parts that stay uncertain: the matrix, the right-hand sides, the costs, the bounds. */
  readonly only?: readonly ("A" | "b" | "c" | "bounds")[];
  /**
   * Names or globs of rows (with their limits) and columns (with their costs and bounds) to hold
   * certain. `row:NAME` and `col:NAME` look among one kind, and `bound:NAME` holds only bounds.
   */
  readonly certain?: readonly string[];
  /** Hold the whole-number entries of A certain, its zeros included. */
  readonly certainIntegers?: boolean;
}
