import type { Reason } from "../../lp/backend/reasons";
import type { HedgeMethod } from "../../two-stage/best-hedge";
import type { Evaluated, HedgeSearch } from "../../two-stage/hedge-search";
import type { ListedScenario } from "../../uncertainty/scenarios/scenario-list";
import type { HedgedScenario, HedgeSampling } from "./types";

/** What a way of choosing scenarios has found. */
export interface Hedged<T> {
  /** The search that chose the plan, and why that is not proved the best. */
  readonly search: HedgeSearch<T>;
  readonly stopped?: Reason;
  readonly method: HedgeMethod;
  /** Where other scenarios judge the plan: those, and the plan in them. */
  readonly fresh?: { readonly search: HedgeSearch<T>; readonly hedged?: Evaluated<T> };
  readonly draws?: Pick<HedgeSampling, "samples" | "seed" | "distribution">;
  /** Why the scenarios may not stand for all that can happen. */
  readonly doubt?: Reason;
}

/** The scenarios that judge the plan, and the plan in them: fresh ones, or else those that chose it. */
export function judgementOf<T>({ search, fresh }: Hedged<T>): NonNullable<Hedged<T>["fresh"]> {
  return fresh ?? { search, hedged: search.best };
}

/** A scenario that a search has added, with the values of its parameters. */
export interface Corner extends ListedScenario, Pick<HedgedScenario, "at"> {}
