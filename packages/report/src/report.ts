import type { PatternKind, Range } from "@lpsens/core";
import type { Results } from "./commands";

/** The results for one model, and what a reader needs to know besides. Every part is optional. */
export interface Report extends Results {
  /** What to call the model, such as its file's name. */
  readonly title?: string;
  /** The same for the new model of a `diff`. */
  readonly newTitle?: string;
  /** Whose flags, controls or options the advice names; a `program`'s by default. */
  readonly reader?: "command-line" | "playground" | "program";
  /** Whether to show every parameter of `drivers`, and not just the steepest. */
  readonly listsAllDrivers?: boolean;
  /** How many lines of each table of `prices` the text shows: 10 by default, `Infinity` for all. */
  readonly pricesShown?: number;
  /** The same for each table of `decisions`. */
  readonly decisionsShown?: number;
  /** What α means, from `describePattern`. By default it follows the result's `pattern`. */
  readonly uncertainty?: string;
  /** The same for an `explanation`: the uncertain parts, and in words what is held certain. */
  readonly uncertainData?: {
    readonly parts: readonly string[];
    readonly certain: readonly string[];
  };
  /**
   * How α is worded: as a percentage (`relative`), in the data's units (`absolute`) or in radii.
   * By default it is the result's `pattern`, which is `explicit` for anything from `buildPattern`.
   * So give the base here when that pattern only holds some data certain.
   */
  readonly scale?: PatternKind;
  /** Where nobody chose a pattern: the default that was taken, and that of the other commands. */
  readonly usualPatterns?: Record<"taken" | "other", "relative" | "measured" | "bounds">;
  /** What to call the columns that a writer added for the ranges of rows, such as `~r_4`. */
  readonly rangeNames?: Readonly<Record<string, string>>;
  /** By command: the words that put it to the same model under the same assumptions. */
  readonly commands?: Readonly<Record<string, readonly string[]>>;
  /** How many lines each list of an `explanation` or a `protection` has. By default the text fits one page. */
  readonly linesShown?: number;
  /** The range with the rows of `derivative.heldCertain` held certain. Shown if there is no `range`. */
  readonly heldCertainRange?: Range;
  /** What a reader can add to their own command or code to hold those rows certain. Shown verbatim. */
  readonly heldCertainHint?: string;
  /** How many rows and bounds the hint's globs hold beyond those of `derivative.heldCertain`. */
  readonly heldCertainExtra?: number;
}

/** How d_w is split in a table. `model` is no split: one line for the model. */
export type Split = "datum" | "row" | "column" | "family" | "part" | "model";
