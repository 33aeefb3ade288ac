import type { FamilyCount } from "../../uncertainty/families/fold";
import type { Level } from "../../uncertainty/levels/level";
import type { Distribution } from "../../uncertainty/parameters/distribution";
import type { PatternKind } from "../../uncertainty/patterns/choose-pattern";
import type { ScenarioSource } from "../../uncertainty/scenarios/types";
import type { RangeEnd } from "../../worst-case/types";
import type { Analysis } from "../analyze/types";
import type { DriverPoint, Drivers } from "../drivers/types";
import type { Hedge } from "../hedge/types";
import type { PlannedValue, Protection } from "../protect/types";
import type { Range } from "../range/types";
import type { Repair } from "../repair/types";
import type { Simulation } from "../simulate/types";
import type { Nominal, ParametricOptions } from "../solve/types";

/**
 * The pattern is by default the model's own `uncertainty`, or else `measured`; of a flux model, the
 * bounds. `fixIntegers` is true by default, except with `scenarios`, and `timeLimit` is for all the sections together.
 */
export interface ExplainOptions<T = number> extends ParametricOptions<T> {
  /** The size of the errors: by default 1%, but 1 for `rules`, `parameters` and the model's own radii. */
  readonly alpha?: Level;
  /**
   * Takes these for the errors, with no `alpha`. `range` and `simulation` are then over them, and
   * `drivers` has each heading alone at its furthest values.
   */
  readonly scenarios?: readonly ScenarioSource[];
  /** How many random errors to try; by default from 500 down to 30, by the size of the model. */
  readonly samples?: number;
  /** How many entries each list holds; about ten by default, `Infinity` for all. */
  readonly top?: number;
  /** 1 by default. */
  readonly seed?: number;
  /** Of the random errors, as in `simulate`. */
  readonly distribution?: Distribution;
  /** Gets the explanation so far, which can be reported as it is, whenever a section is finished. */
  readonly onSection?: (soFar: Explanation) => void;
}

/** The result of `explain`. With no optimum it has no sections, and says why as any result does. */
export interface Explanation extends Nominal, Outlook {
  readonly command: "explain";
  readonly pattern: PatternKind;
  /** The names of the parameters, where they are what errs. */
  readonly parameters?: readonly string[];
  readonly alpha: number;
  /** What was taken as uncertain: how `alpha` is meant, the parts, and in words the exceptions. */
  readonly uncertain: {
    readonly scale: PatternKind;
    readonly parts: readonly string[];
    readonly certain: readonly string[];
  };
  readonly plan?: Plan;
  /** What drives the optimum: the parameters or blocks that matter, the most harmful first, each re-solved at both ends of `alpha`. */
  readonly drivers?: Drivers;
  /** What to measure better first, and where the model is fragile. Absent with `parameters`. */
  readonly analysis?: Analysis;
  /** Where the least error does harm, or those of `alpha` can break the model: the rest's outlook. */
  readonly heldCertain?: HeldOutlook;
  /** What to do: the result of `protect`, with `keep` or where the worst case has a guarantee. */
  readonly protection?: Protection;
  /** Ten entries of its plan that differ from today's: those kept, then by the cost of the change. */
  readonly changes?: readonly PlannedValue[];
  /** With kept decisions, and parameters or scenarios: the result of `hedge`, less `foresight`. */
  readonly hedge?: Hedge;
  /** Then today's values of them, the hedged ones and the protected ones, as far as they were found. */
  readonly plans?: readonly ComparedPlan[];
  /** Where errors can break today's integer decisions: how `protect` changes them, if they are what it must `keep`. */
  readonly otherIntegers?: {
    readonly keep: readonly string[];
    readonly changes: readonly PlannedValue[];
    readonly guarantee: number;
    readonly ifNothingErrs: number;
  };
  /** The columns in `analysis` that only add up the objective. Their coefficients convert units, so reports leave them out. */
  readonly totals?: readonly string[];
  /** For an infeasible model: the result of `repair`, less its `model`. */
  readonly repair?: Repair;
  /** The sections in which the time ran out. They are absent, or say what they lack. */
  readonly cutShort: readonly (
    "plan" | "drivers" | "analysis" | "range" | "simulation" | "protection" | "hedge"
  )[];
  /** Only for `onSection`: the sections that are still to come. */
  readonly pending?: Explanation["cutShort"];
}

export interface ComparedPlan {
  readonly name: "today" | "hedged" | "protected";
  /** Over the scenarios, or the fresh draws of `hedge`. One that is infeasible makes it infinitely bad. */
  readonly mean?: number;
  /** Over the scenarios, or the parameters' ranges. */
  readonly worst?: RangeEnd;
  /** The kept decisions, in the model's order. `rounded` is as in `hedge` and `protect`. */
  readonly values: readonly {
    readonly name: string;
    readonly value: number;
    readonly rounded?: number;
  }[];
}

/** How far off the optimum may be. */
export interface Outlook {
  /** At worst. Its `curve` has the explanation's `alpha` and some levels around it. */
  readonly range?: Range;
  /** The rows and bounds of `range.breaks`, counted by family. */
  readonly breakFamilies?: readonly FamilyCount[];
  /** Typically. */
  readonly simulation?: Simulation;
}

/** The outlook once some rows and bounds are certain. Stored results may not name them. */
export interface HeldOutlook extends Outlook {
  /** Those of `analysis.derivative.heldCertain`, and all else that cannot be protected at `alpha`. */
  readonly rows?: readonly string[];
  /** Each as `bound:COLUMN`. */
  readonly bounds?: readonly string[];
  readonly families?: readonly FamilyCount[];
  /** The optimum when all their limits, or all their coefficients, move together by ±`alpha`. */
  readonly asOne?: readonly {
    readonly name: "limits" | "coefficients";
    readonly points: readonly DriverPoint[];
  }[];
  /** The same for the limits of whole families of these `rows`, where that stays feasible and does harm. */
  readonly asParameter?: {
    readonly rows: readonly string[];
    readonly points: readonly DriverPoint[];
  };
}

/** The main lines of one optimal solution. */
export interface Plan {
  readonly kind: "exact" | "estimate";
  /** As in a `Solution`. */
  readonly uniqueValues?: boolean;
  readonly uniqueDuals?: boolean;
  /** Present for a flux model. */
  readonly flux?: true;
  /** How many variables are not 0. */
  readonly used: number;
  /** In a small model with several optima: how many variables differ between them. */
  readonly free?: number;
  /** The ten that add most to the objective, and among equals the largest. Totals are left out. */
  readonly decisions: readonly {
    readonly name: string;
    readonly value: number;
    /** Its cost, also through the totals that it adds to, times its value. */
    readonly amount: number;
    /** Where there are several optima, and time allowed: its least and greatest value in them. */
    readonly lower?: number;
    readonly upper?: number;
    readonly family?: string;
  }[];
  /** How many limits the plan just meets. Balances and bounds of 0 are not counted. */
  readonly binding: number;
  /** Ten of them, by price times value: the first of each family of names, then the second. */
  readonly limits: readonly {
    readonly name: string;
    readonly part: "row" | "bound";
    readonly side: "lower" | "upper" | "both";
    readonly value: number;
    /** The solver's price: a change in the optimum for each unit by which the limit rises. */
    readonly price: number;
    /** Where that may be one of several, and time allowed: the two exact slopes, as in `prices`. */
    readonly left?: number;
    readonly right?: number;
    /** How many others of its family have this price, and are not listed. */
    readonly alike?: number;
  }[];
  /** Globs and names for `keep`: the decisions that look as if they must be made before errors show. */
  readonly firstStage?: readonly string[];
  /** Those of `fixedIntegers.certainRows` that errors of `alpha` would break, were they not certain. */
  readonly tightIntegerRows?: readonly string[];
}
