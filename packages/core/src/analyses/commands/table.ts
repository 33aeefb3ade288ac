import type { Model } from "../../model/model";
import type { UsualPattern } from "../../uncertainty/patterns/usual";
import { analyze } from "../analyze/analyze";
import { compare } from "../compare/compare";
import { decisions, decisionsShare, poolDecisions } from "../decisions/decisions";
import { diff } from "../diff/diff";
import type { DiffOptions } from "../diff/types";
import { drivers } from "../drivers/drivers";
import { explain, explainShare } from "../explain/explain";
import { hedge, hedgeShare } from "../hedge/hedge";
import { prices } from "../prices/prices";
import { protect } from "../protect/protect";
import { range } from "../range/range";
import { repair } from "../repair/repair";
import { scenario } from "../scenario/scenario";
import { poolShares } from "../simulate/pool";
import { simulate, simulateShare } from "../simulate/simulate";
import type { Share } from "../solve/scenarios";
import { sweep } from "../sweep/sweep";
import { curveAndPrices } from "./curve-and-prices";
import type { Uncertainty } from "./uncertainty";

/**
 * What a caller must know to run an analysis by its name. Each function ignores the options of the
 * others, so one object of options serves them all.
 */
export interface Command<Result = object> {
  run(model: Model, options: object): Promise<Result>;
  /** The pattern where nobody gives one. Absent where no data are uncertain. */
  readonly pattern?: UsualPattern;
  /** Whether the level has a default. That depends on how the pattern was chosen, not on its radii. */
  readonly hasUsualLevel?: boolean;
  /** What becomes of integers where nobody says. If absent, a model with integers is refused. */
  readonly integers?: "fixed" | "chosen anew";
  /** Present where several workers can each do a share of one model's work. */
  readonly shares?: {
    run(model: Model, options: object, share: Share): Promise<object | undefined>;
    /** Absent where the first worker leads, and its part is the result. */
    pool?(parts: readonly object[]): Result;
    /** Whether all must start from one plan. Workers that each search for integers may not. */
    readonly needOnePlan?: boolean;
  };
  /** Further results that a page shows after this one, under the keys that a report has for them. */
  companions?(model: Model, result: Result, options: object, errors: Uncertainty): Promise<object>;
}

const TABLE = {
  analyze: { run: analyze, pattern: "relative", companions: curveAndPrices },
  explain: {
    ...{ run: explain, pattern: "measured", hasUsualLevel: true, integers: "fixed" },
    shares: { run: explainShare },
  },
  range: { run: range, pattern: "relative" },
  scenario: { run: scenario, pattern: "relative" },
  protect: { run: protect, pattern: "measured", hasUsualLevel: true, integers: "fixed" },
  prices: { run: prices },
  drivers: { run: drivers, pattern: "measured" },
  decisions: {
    run: decisions,
    integers: "chosen anew",
    shares: { run: decisionsShare, pool: poolDecisions, needOnePlan: true },
  },
  simulate: {
    run: simulate,
    pattern: "measured",
    shares: { run: simulateShare, pool: poolShares },
  },
  sweep: { run: sweep, integers: "chosen anew" },
  diff: {
    run: (model: Model, { newModel, ...options }: DiffOptions<unknown> & { newModel: Model }) =>
      diff(model, newModel, options),
    integers: "chosen anew",
  },
  repair: { run: repair, integers: "chosen anew" },
  hedge: {
    ...{ run: hedge, pattern: "measured", hasUsualLevel: true, integers: "chosen anew" },
    shares: { run: hedgeShare, needOnePlan: true },
  },
  compare: { run: compare, pattern: "relative" },
} satisfies Record<string, Command>;

export type CommandName = keyof typeof TABLE;
export type ResultOf<Name extends CommandName> = Awaited<ReturnType<(typeof TABLE)[Name]["run"]>>;

export const COMMANDS: Record<CommandName, Command<ResultOf<CommandName>>> = TABLE;
