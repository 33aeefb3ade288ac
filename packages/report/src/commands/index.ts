import type * as core from "@lpsens/core";
import { analyzeView } from "./analyze";
import { compareView } from "./compare";
import { decisionsView } from "./decisions";
import { diffView } from "./diff";
import { driversView } from "./drivers";
import { explainView } from "./explain";
import { hedgeView } from "./hedge";
import { pricesView } from "./prices";
import { protectView } from "./protect";
import { rangeView } from "./range";
import { repairView } from "./repair";
import { scenarioView } from "./scenario";
import { simulateView } from "./simulate";
import { sweepView } from "./sweep";
import type { View } from "./view";

/** The results that a report can hold. */
export interface Results {
  readonly analysis?: core.Analysis;
  readonly range?: core.Range;
  readonly protection?: core.Protection;
  readonly prices?: core.Prices;
  readonly drivers?: core.Drivers;
  readonly decisions?: core.Decisions;
  readonly comparison?: core.Comparison;
  readonly simulation?: core.Simulation;
  /** A whole report of its own: text and HTML then show no other result. */
  readonly explanation?: core.Explanation;
  readonly scenario?: core.Scenario;
  readonly sweep?: core.Sweep;
  readonly diff?: core.Diff;
  readonly repair?: core.Repair;
  readonly hedge?: core.Hedge;
}

/** What a function of core returns. It stands for the report that holds it alone. */
export type Result = NonNullable<Results[keyof Results]>;

/** In the order of a report's sections. A new one goes last: `toCsv` takes the first by default. */
export const VIEWS: Record<Result["command"], View<Result>> = {
  analyze: analyzeView,
  range: rangeView,
  protect: protectView,
  prices: pricesView,
  drivers: driversView,
  decisions: decisionsView,
  compare: compareView,
  simulate: simulateView,
  explain: explainView,
  scenario: scenarioView,
  sweep: sweepView,
  diff: diffView,
  repair: repairView,
  hedge: hedgeView,
};
