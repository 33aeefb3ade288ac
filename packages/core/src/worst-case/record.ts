import { ILL_CONDITIONED, reasonFields, type Reason } from "../lp/backend/reasons";
import type { Run } from "../lp/backend/run";
import { modelObjective } from "../lp/program/problem";
import { SHARE } from "../numeric/budgets";
import { maxOf } from "../numeric/extremes";
import { compareLimits, isFiniteLimit } from "../numeric/field";
import { compareScalars, toDouble, type Scalar } from "../numeric/literals/scalars";
import { unwatched } from "../numeric/tracked/watched";
import { stepBelow } from "./break-levels";
import { describeEnd, describeWorst } from "./describe";
import { hasPlanBy, safeLevel } from "./safe-level";
import {
  affordableSolves,
  doubtAt,
  guaranteeOf,
  searchAt,
  type Found,
  type Search,
} from "./search";
import type { Breaks, RangeEnd, RangePoint } from "./types";
import type { UncertaintySet } from "./uncertainty-set";

export interface SearchOptions {
  readonly withBest?: boolean;
  /** False leaves a worst case that has too many corners unbounded. */
  readonly withGuarantee?: boolean;
  /** Spends little on data that are unlikely to be the worst. */
  readonly isGlance?: boolean;
  /** The LPs that an enumeration may take at each level. By default they follow the time limit. */
  readonly maxSolves?: number;
}

/** Data within a level that were solved elsewhere, such as a random sample. */
export interface SolvedCase {
  readonly status: string;
  readonly objective?: number;
}

/** What the search at one level found by itself. */
interface Searched<T> {
  readonly search: Search<T>;
  readonly worst: Found<T>;
  readonly best?: Found<T>;
  /** Why rounding may have decided anything at this level. */
  readonly doubt?: Reason;
}

const NOT_ASKED: Reason = { code: "method", message: "only the worst case was asked for" };
export const MISSED: Reason = {
  code: "method",
  message: "other data within this level do worse than those that the search found",
};

/**
 * All that is known of the worst case of one uncertainty set. Searches add to it, and results are
 * read from it. What is attained at one level is attained at every higher one, and what is
 * guaranteed at one is guaranteed at every lower one, so a reading draws on all levels.
 */
export class WorstCase<T> {
  /** By rising level. */
  private searched: Searched<T>[] = [];
  private readonly trials: { readonly level: number; readonly objective: number }[] = [];
  private leastBreak: Breaks | undefined;
  private safeLevel = 0;

  constructor(readonly set: UncertaintySet<T>) {}

  /**
   * Each of the rising levels has an even share of the work left, and most is for its worst case.
   * A level that is searched again keeps all that was known of it.
   */
  async search(run: Run<T>, levels: readonly Scalar[], options: SearchOptions = {}): Promise<void> {
    const { set } = this;
    const { interval } = set;
    const { withBest = false, withGuarantee = true, isGlance } = options;
    const { maxSolves = affordableSolves(run, interval.problem.program) / levels.length } = options;
    for (const [done, level] of levels.entries()) {
      run.report({ phase: "finding the best and the worst optimum", done, total: levels.length });
      const search = { ...searchAt(interval, run, level, maxSolves), withGuarantee, isGlance };
      const known = this.searchedAt(level);
      const find = async (end: End): Promise<Found<T>> => {
        const earlier = known?.[end];
        if (earlier && !earlier.gap) return earlier;
        const below = this.attainedBelow(level, end);
        if (below.value === WAY[end] * Infinity) return below;
        const stage = run.share(SHARE[end] / (levels.length - done));
        const found = await set[end]({ ...search, run: stage }, below);
        if (!earlier || !found.gap) return found;
        const further = this.compare(end, found, earlier) >= 0 ? found : earlier;
        return { ...further, bound: found.bound ?? earlier.bound };
      };
      const best = withBest ? await find("best") : known?.best;
      const worst = await find("worst");
      this.searched = this.searched
        .filter((other) => other !== known)
        .concat({ search, best, worst, doubt: doubtAt(interval, level) })
        .sort((a, b) => compareScalars(a.search.level, b.search.level));
    }
  }

  /** Looks for the least level that can be infeasible, among the levels below any break so far. */
  async findBreaks(run: Run<T>): Promise<void> {
    const known = this.leastBreak?.alpha ?? Infinity;
    const open = this.searched.filter(({ search }) => toDouble(search.level) < known);
    const from = open.find(({ worst }) => worst.value === Infinity) ?? open.at(-1);
    if (!from) return;
    const { search, worst } = from;
    if (worst.value === Infinity) await this.set.findDerivative(run);
    const highest = toDouble(open[open.length - 1].search.level);
    // This search closes in on a tie, so its close calls say nothing of the model.
    const found = await unwatched(run.field, () =>
      this.set.leastBreak({ ...search, run, withGuarantee: false }, worst, highest),
    );
    this.leastBreak = found ?? this.leastBreak;
  }

  /** Looks for the highest level that has a guarantee, between those that were searched. */
  async findSafeLevel(run: Run<T>): Promise<void> {
    const { set, breaks, safeUpTo } = this;
    const highest = toDouble(this.levels[this.levels.length - 1]);
    if (breaks?.kind === "exact" || set.interval.doubt || safeUpTo === highest) return;
    const hasPlan = hasPlanBy(set.interval, (stage, level) => set.plan(stage, level));
    this.addSafeLevel(await safeLevel(run, hasPlan, safeUpTo, highest, breaks));
  }

  /** A level at which a plan has been found that meets all data. */
  addSafeLevel(level: number): void {
    this.safeLevel = Math.max(this.safeLevel, level);
  }

  /** Other data may do worse than those that a search with too many corners has found. */
  addTrials(level: Scalar, trials: readonly SolvedCase[]): void {
    const alpha = toDouble(level);
    for (const { status, objective } of trials) {
      if (objective !== undefined) this.trials.push({ level: alpha, objective });
      else if (status === "infeasible")
        this.leastBreak ??= { alpha, rows: [], kind: "attained", ...reasonFields(MISSED) };
    }
  }

  /** The levels that were searched, in rising order. */
  get levels(): Scalar[] {
    return this.searched.map(({ search }) => search.level);
  }

  /** The least level found that can be infeasible. A safe level just below it proves it the least. */
  get breaks(): Breaks | undefined {
    const { leastBreak: found, guaranteedUpTo: safe } = this;
    if (found?.kind !== "attained" || safe === 0 || safe < stepBelow(found.alpha)) return found;
    const { alpha, rows, bounds } = found;
    return { alpha, rows, ...(bounds && { bounds }), kind: "exact" };
  }

  /** The highest level at which it is proved that no data are infeasible. */
  get safeUpTo(): number {
    const { breaks, guaranteedUpTo } = this;
    const isLeast = breaks?.kind === "exact" && breaks.alpha > 0;
    return Math.max(guaranteedUpTo, isLeast ? stepBelow(breaks.alpha) : 0);
  }

  /** The worst case at a level that was searched, with the best bound that any level gives it. */
  worstAt(level: Scalar): Found<T> {
    const { field } = this.set.interval.problem;
    const found = this.endAt(level, "worst");
    const broken = this.breakWithin(level);
    if (broken) {
      const doubt = broken.kind === "estimate" ? (found.doubt ?? ILL_CONDITIONED) : undefined;
      return { ...(found.value === Infinity && found), value: Infinity, doubt };
    }
    const bound = this.searched
      .filter(({ search }) => compareScalars(search.level, level) >= 0)
      .map(({ search }) => guaranteeOf(this.endAt(search.level, "worst")))
      .reduce((a, b) => (compareLimits(field, a, b) <= 0 ? a : b));
    return { ...found, bound: isFiniteLimit(bound) ? (bound as T) : undefined };
  }

  /** The public form of `worstAt`. It discloses its reason to `run`. */
  describeWorst(run: Run<T>, level: Scalar): RangeEnd {
    const { problem } = this.set.interval;
    const found = this.worstAt(level);
    const end = { ...describeWorst(run, problem, found), ...this.set.nameData(found) };
    if (end.kind === "exact" || end.computed === false) return end;
    const way = problem.model.sense === "min" ? 1 : -1;
    const tried = this.trials.filter((trial) => trial.level <= toDouble(level));
    const value = way * maxOf(tried.map(({ objective }) => way * objective));
    if (!(way * value > way * end.value)) return end;
    const { kind, reason, reasonCode, guarantee } = end;
    return { value, kind, reason, reasonCode, guarantee };
  }

  /** Both ends at levels that were searched, and the tangent. It discloses their reasons to `run`. */
  curve(run: Run<T>, levels: readonly Scalar[] = this.levels): RangePoint[] {
    const { problem, optimum } = this.set.interval;
    const { field } = problem;
    const finding = this.set.derivative?.finding;
    const rate = finding?.verdict === "finite" ? finding.value : undefined;
    return levels.map((level) => {
      const { alpha } = (this.searchedAt(level) as Searched<T>).search;
      const best = this.endAt(level, "best");
      const tangent = rate !== undefined && field.add(optimum.objective, field.mul(alpha, rate));
      return {
        alpha: toDouble(level),
        best: { ...describeEnd(run, problem, best), ...this.set.nameData(best) },
        worst: this.describeWorst(run, level),
        ...(tangent !== false && { tangent: field.toNumber(modelObjective(problem, tangent)) }),
      };
    });
  }

  private get guaranteedUpTo(): number {
    const { run, problem } = this.set.interval;
    const isGuaranteed = (level: Scalar): boolean =>
      Number.isFinite(describeWorst(run.apart(), problem, this.worstAt(level)).guarantee);
    return Math.max(this.safeLevel, toDouble(this.levels.findLast(isGuaranteed) ?? 0));
  }

  private breakWithin(level: Scalar): Breaks | undefined {
    const { leastBreak } = this;
    return level !== 0 && leastBreak && leastBreak.alpha <= toDouble(level)
      ? leastBreak
      : undefined;
  }

  /** What a level's own search found, or a lower level's if that goes further. */
  private endAt(level: Scalar, end: End): Found<T> {
    const { optimum } = this.set.interval;
    const at = this.searchedAt(level);
    const own = at?.[end] ?? { value: optimum.objective, gap: NOT_ASKED, isCarried: true };
    const below = this.attainedBelow(level, end);
    const { gap, bound, optima } = own;
    let found = own;
    if (gap && below.value === WAY[end] * Infinity) found = below;
    else if (gap && this.compare(end, below, own) > 0) {
      const hasEnded = gap.code === "too-many-signs" || gap.code === "method";
      const isCarried = own.isCarried || !(hasEnded || bound !== undefined);
      const { value, doubt, point, signs = own.signs } = below;
      found = { value, doubt, point, signs, gap, bound, optima, isCarried };
    }
    return { ...found, doubt: found.doubt ?? at?.doubt };
  }

  /** The furthest that the nominal data and the lower levels go. */
  private attainedBelow(level: Scalar, end: End): Found<T> {
    const { optimum } = this.set.interval;
    let furthest: Found<T> = { value: optimum.objective };
    for (const { search, [end]: found } of this.searched) {
      if (!found || compareScalars(search.level, level) >= 0) continue;
      if (this.compare(end, found, furthest) >= 0) furthest = found;
    }
    return furthest;
  }

  private searchedAt(level: Scalar): Searched<T> | undefined {
    return this.searched.find(({ search }) => compareScalars(search.level, level) === 0);
  }

  /** Positive where `a` goes further towards that end than `b`. */
  private compare(end: End, a: Found<T>, b: Found<T>): number {
    return WAY[end] * compareLimits(this.set.interval.problem.field, a.value, b.value);
  }
}

type End = "worst" | "best";
/** The program minimises, so worse is up. */
const WAY = { worst: 1, best: -1 } as const;
