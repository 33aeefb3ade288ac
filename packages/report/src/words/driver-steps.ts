import type { Driver, DriverPoint, Drivers } from "@lpsens/core";
import { changesAtEnds } from "@lpsens/core/internal";
import {
  factor,
  number,
  percent,
  roundTo,
  shareOf,
  signed,
  wholeDigits,
  type Way,
} from "../numbers";
import type { Report } from "../report";
import { scaleOf } from "./nominal";

/** Words for one step of a parameter, and for its effect. A step is 1% of a block, or else one unit. */
export class Steps {
  readonly isRelative: boolean;
  /** Whether some parameter has a `low` and a `high` of its own. A step then goes to the end of a range. */
  readonly hasRanges: boolean;
  readonly isMin: boolean;
  readonly objective: number;
  /** θ for one step. */
  readonly size: number;
  readonly step: string;
  /** A step down and a step up. "More" would be unclear of a negative number. */
  readonly ways: readonly [string, string];
  /** False where the optimum is as good as zero, or mostly a constant. */
  private readonly hasShares: boolean;

  constructor(
    { pattern, sense, objective = 0, parameters = [], moves = [] }: Drivers,
    report: Report,
  ) {
    this.hasRanges = moves.some(({ range }) => range);
    this.isRelative = pattern !== undefined && ["relative", "measured"].includes(scaleOf(report));
    this.isMin = sense === "min";
    this.objective = objective;
    [this.size, this.step] = this.isRelative ? [0.01, "1%"] : [1, "1 unit"];
    this.ways = this.hasRanges
      ? ["Low end", "High end"]
      : !pattern
        ? ["1 unit less", "1 unit more"]
        : this.isRelative
          ? ["× 0.99", "× 1.01"]
          : ["1 unit towards 0", "1 unit away from 0"];
    const steepest = parameters
      .flatMap(changesAtEnds)
      .filter(Number.isFinite)
      .reduce((most, rate) => Math.max(most, Math.abs(rate)), 0);
    this.hasShares = shareOf(steepest, objective) !== undefined;
  }

  level(point: DriverPoint): string {
    const theta = levelOf(point);
    if (this.hasRanges && theta !== 0)
      return `${number(Math.abs(theta))} × ${theta < 0 ? "low" : "high"}`;
    return this.isRelative ? factor(theta) : signed(theta);
  }

  /** A change of the optimum for a table: a share where the step is one, and else an amount. */
  signed(change: number): string {
    if (!this.isRelative || !this.hasShares || change === 0 || !Number.isFinite(change))
      return signed(change);
    return `${change > 0 ? "+" : ""}${this.share(change)}`;
  }

  /** The size of a change, for a sentence. */
  spelled(change: number, way: Way = 0): string {
    const amount = number(change, 6, way);
    if (!this.hasShares) return amount;
    return this.isRelative ? this.share(change, way) : `${amount} (${this.share(change, way)})`;
  }

  private share(change: number, way: Way = 0): string {
    const share = change / Math.abs(this.objective);
    if (Math.abs(share) < 1e-3) return percent(share, 2, way);
    const digits = wholeDigits(share) + 4;
    return `${roundTo(100 * share, Math.min(digits, 15), way).toFixed(2)}%`;
  }
}

/** α, negative towards the low end of the parameter's range. */
export function levelOf({ theta, level = theta }: DriverPoint): number {
  return level;
}

/** How many are shown of the blocks, and of parameters that someone named. */
const MOST_SHOWN = { blocks: { finite: 10, infinite: 5 }, named: { finite: 40, infinite: 10 } };

/** The steepest parameters. Named ones are shown even without an effect, and all if they are few. */
export function shownDrivers(
  { parameters = [], pattern }: Drivers,
  { listsAllDrivers }: Report,
): Record<"finite" | "infinite", Driver[]> {
  const isFinite = (driver: Driver): boolean => changesAtEnds(driver).every(Number.isFinite);
  const [finite, infinite] = [
    parameters.filter(isFinite),
    parameters.filter((driver) => !isFinite(driver)),
  ];
  const most = MOST_SHOWN[pattern ? "blocks" : "named"];
  const areFew = !pattern && parameters.length <= most.finite + most.infinite;
  if (listsAllDrivers || areFew) return { finite, infinite };
  const notable = pattern ? finite.filter(({ left, right }) => left !== 0 || right !== 0) : finite;
  return { finite: notable.slice(0, most.finite), infinite: infinite.slice(0, most.infinite) };
}
