import type { Analysis, Comparison, PatternKind, Prices, Range, Scenario } from "@lpsens/core";

/** The results for one model, and what a reader needs to know besides. Every part is optional. */
export interface Report {
  /** What to call the model, such as its file's name. */
  readonly title?: string;
  readonly analysis?: Analysis;
  readonly range?: Range;
  readonly prices?: Prices;
  readonly scenario?: Scenario;
  readonly comparison?: Comparison;
  /** What α means, from `describePattern`. By default it follows the result's `pattern`. */
  readonly uncertainty?: string;
  /** `relative` or `absolute` when the radii are those but for data held certain. */
  readonly scale?: PatternKind;
  /** The command-line option that repeats `derivative.heldCertain`. */
  readonly repeat?: string;
  /** True when `range` was computed with the rows of `derivative.heldCertain` held certain. */
  readonly rangeHeldCertain?: boolean;
}

/** How d_w is split in a table. `model` is no split: one line for the model. */
export type Split = "datum" | "row" | "column" | "part" | "model";
