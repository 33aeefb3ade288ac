import type { Explanation, PatternKind } from "@lpsens/core";
import { changeTo, factor, number, optimum, roundingOf, roundTo, type Way } from "../../numbers";
import type { Report } from "../../report";
import { wayOf } from "../guarantee";
import { level, scaleOf } from "../nominal";

export type Outlook = NonNullable<Explanation["heldCertain"]>;
type Held = Pick<Outlook, "families"> & Record<"rows" | "bounds", readonly string[]>;

/** An explanation, with the terms in which all its sections speak. */
export class Story {
  readonly scale: PatternKind;
  readonly objective: number;
  /** The outlook that has the curve: with rows held certain, where the least error does harm. */
  readonly outlook: Outlook;
  /** The outlook whose random trials have optima to show. */
  readonly sampled: Outlook;
  /** All that had to be held certain. */
  readonly held?: Held;

  /**
   * @param most How many lines a list may have.
   * @param longestLine In characters, for what cannot be wrapped.
   */
  constructor(
    readonly result: Explanation,
    readonly report: Report,
    readonly most: number,
    readonly longestLine = Infinity,
  ) {
    this.scale = result.parameters ? "explicit" : scaleOf(report);
    this.objective = result.objective ?? NaN;
    const rest = result.heldCertain;
    const blamed = result.analysis?.derivative?.heldCertain;
    const { rows, bounds = [], families } = (rest?.rows ? rest : blamed) ?? {};
    this.outlook = (blamed && rest) ?? result;
    const { infeasible = 0, samples = 0 } = result.simulation ?? {};
    this.sampled = rest && (blamed || 2 * infeasible > samples) ? rest : result;
    this.held = rows && { rows, bounds, families };
  }

  /** Whether room is so short that sentences must go, too. */
  get isTerse(): boolean {
    return this.most <= 3;
  }

  /** The room for a name in a table, given what a line of text has. A page can wrap it. */
  room(inText: number): number {
    return Number.isFinite(this.longestLine) ? inText : Infinity;
  }

  /** Such as `1%`, to follow "errors of". */
  size(alpha = this.result.alpha, way: Way = 0): string {
    if (this.scale !== "explicit") return level(alpha, this.scale, way);
    return alpha === 1 ? "the stated size" : `${number(alpha, 6, way)} × the stated size`;
  }

  /** The same for a table or an axis. */
  brief(alpha = this.result.alpha): string {
    return this.scale === "explicit" ? `${number(alpha)}×` : level(alpha, this.scale);
  }

  /** The flag that gives another command this level. */
  get levelFlag(): string {
    const { alpha } = this.result;
    return `--alpha ${this.isShare ? `${Number((100 * alpha).toPrecision(15))}%` : alpha}`;
  }

  private get isShare(): boolean {
    return this.scale === "relative" || this.scale === "measured";
  }

  /** Such as `× 0.99`. "Smaller" would be unclear of a negative number. */
  moved(sign: number): string {
    if (this.result.parameters) return sign < 0 ? "down" : "up";
    if (this.isShare) return factor(sign * this.result.alpha);
    return sign < 0 ? "towards 0" : "away from 0";
  }

  /** What an objective's coefficient is to its owner. */
  get costWord(): string {
    return this.result.sense === "min" ? "cost" : "payoff";
  }

  /** A worst case is rounded to its safe side, and so is that same figure wherever else it stands. */
  private wayFor(value: number, way: Way): Way {
    const { result } = this;
    const ends = [result, result.heldCertain].flatMap(
      (outlook) => outlook?.range?.curve?.map(({ worst }) => worst) ?? [],
    );
    const same = ends.find((end) => Math.abs(end.value - value) <= roundingOf(value));
    return way || (same ? wayOf(same, result) : 0);
  }

  change(value: number, way: Way = 0): string {
    const isSmall = Math.abs(value / this.objective - 1) < 0.01;
    return changeTo(value, this.objective, isSmall ? 2 : 3, this.wayFor(value, way));
  }

  /** The size of `change`. */
  distance(value: number, way: Way = 0): string {
    return this.change(value, way).replace(/^[+-]/, "");
  }

  /** Such as `104.2 (+4.2%)`. */
  reached(value: number, way: Way = 0): string {
    return `${this.rounded(value, way)} (${this.isSame(value) ? "no change" : this.change(value, way)})`;
  }

  isSame(value: number): boolean {
    return Math.abs(value - this.objective) <= roundingOf(this.objective);
  }

  isWorse(value: number): boolean {
    return !this.isSame(value) && value > this.objective === (this.result.sense === "min");
  }

  /** A bound or a worst case in full, and any other figure with three digits of its distance from the optimum. */
  rounded(value: number, way: Way = 0): string {
    if (this.isSame(value) || value === 0) return optimum(value);
    if (this.wayFor(value, way) !== 0) return optimum(value, this.wayFor(value, way));
    const lost = Math.log10(Math.abs(value / (value - this.objective)));
    const digits = Math.min(Math.max(Math.ceil(lost), 1) + 3, 15);
    return number(roundTo(value, digits), digits);
  }
}

const MOST_ON_A_PAGE = 9;

export function pageStory(result: Explanation, report: Report): Story {
  return new Story(result, report, report.linesShown ?? MOST_ON_A_PAGE);
}
