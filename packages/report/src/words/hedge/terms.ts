// How the parts of a hedge's report speak of its scenarios and its measure.
import type { Hedge } from "@lpsens/core";
import { count, number, optimum, percent, roundTo, shareOf, wholeDigits } from "../../numbers";
import { worse } from "../guarantee";
import { valueOfParameter } from "../moves";
import { nameList, shortName } from "../names";
import { quoted } from "../scenarios/outcomes";

export type HedgedScenario = Hedge["scenarios"][number];

/** Such as `the 12 scenarios`. */
export function overWhat({ over, scenarios: { length } }: Hedge): string {
  if (over === "corners") return "the parameters' ranges";
  if (over === "draws") return count(length, "fresh draw");
  return length === 1 ? "the one scenario" : `the ${count(length, "scenario")}`;
}

/** To follow a figure: `on average`. */
export function byMeasure({ risk }: Hedge): string {
  if (risk === "mean") return "on average";
  return risk === "worst" ? "at worst" : `on average over the worst ${percent(risk, 6)}`;
}

/** A scenario by its name, and a corner by where it is. */
export function labelOf({ name = "", at }: Partial<HedgedScenario>, { moves }: Hedge): string {
  const moved = at?.flatMap(({ name, value }, k) =>
    value === 0 ? [] : `${shortName(name, LONGEST_NAME)} ${valueOfParameter(moves?.[k], value)}`,
  );
  if (!moved) return name;
  const rest = moved.length - MOST_MOVED;
  return moved.slice(0, MOST_MOVED).join(", ") + (rest > 0 ? ` and ${number(rest)} more` : "");
}

const LONGEST_NAME = 30;
const MOST_MOVED = 6;

export function namesOf(scenarios: readonly Partial<HedgedScenario>[], hedge: Hedge): string {
  return nameList(
    scenarios.map((each) => (each.at ? `“${labelOf(each, hedge)}”` : quoted(labelOf(each, hedge)))),
  );
}

export function isInfeasible(value: number | undefined, hedge: Hedge): boolean {
  return value === worse(hedge) * Infinity;
}

/** An optimum, or why there is none. An estimate keeps two digits of its standard error. */
export function figureOf(value: number | undefined, hedge: Hedge, error?: number): string {
  if (value === undefined) return "";
  if (!Number.isFinite(value)) return isInfeasible(value, hedge) ? "infeasible" : "unbounded";
  if (!error || value === 0) return optimum(value);
  const digits = Math.min(Math.max(wholeDigits(value) - wholeDigits(error) + 2, 1), 15);
  return number(roundTo(value, digits), digits);
}

/** How much better one figure is than another, such as `1150 (1.07%)`. */
export function gainOf(better: number, than: number, hedge: Hedge, error?: number): string {
  const gain = Math.abs(better - than);
  const share = shareOf(gain, than);
  const amount = error
    ? `${figureOf(gain, hedge, error)} ± ${number(roundTo(error, 2))}`
    : number(gain, 4);
  return share ? `${amount} (${percent(share, error ? 2 : 3)})` : amount;
}

/** Over the scenarios in which the figure is known. */
export function meanOf(
  scenarios: readonly HedgedScenario[],
  of: (each: HedgedScenario) => number | undefined,
): number | undefined {
  const some = scenarios.filter((each) => each.weight > 0 && of(each) !== undefined);
  const weight = some.reduce((sum, each) => sum + each.weight, 0);
  return weight > 0
    ? some.reduce((sum, each) => sum + each.weight * (of(each) as number), 0) / weight
    : undefined;
}
