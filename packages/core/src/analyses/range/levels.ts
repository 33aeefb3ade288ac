import type { FoundDerivative } from "../../derivative/derivative";
import type { Finding, IntervalProgram } from "../../derivative/finding/finding";
import { Guarantees } from "../../guarantee/guarantees";
import type { Reason } from "../../lp/backend/reasons";
import { modelObjective } from "../../lp/program/problem";
import { SHARE } from "../../numeric/budgets";
import { compareLimits, isFiniteLimit, type Limit } from "../../numeric/field";
import { toElement } from "../../numeric/literals/numbers";
import { toDouble, type Scalar } from "../../numeric/literals/scalars";
import { bestCase } from "./best";
import type { Corners } from "./corners";
import {
  describeEnd,
  describeWorst,
  doubtOnLevel,
  guaranteeOf,
  solvesWithinReach,
  type Found,
  type Search,
} from "./search";
import type { RangePoint } from "./types";
import { worstCase, type WorstCase } from "./worst";

export interface LevelsQuestion<T> {
  /** In rising order. */
  readonly levels: readonly Scalar[];
  /** The derivative, where it has been found. */
  readonly first?: FoundDerivative<T>;
  /** The parameters, where they are what errs. */
  readonly corners?: Corners<T>;
  /** Without it each best case is the nominal optimum, marked as not computed. */
  readonly withBest: boolean;
  /** False leaves a worst case that has too many signs unbounded. */
  readonly withGuarantee?: boolean;
}

export interface Levels<T> {
  readonly points: readonly RangePoint[];
  /** The first level that is infeasible, or else the last, with its worst case. */
  readonly last: { readonly level: number; readonly worst: WorstCase<T> };
  readonly reach: number;
  readonly guarantees: Guarantees<T>;
}

const NOT_ASKED: Reason = { code: "method", message: "only the worst case was asked for" };

/** Both ends at each level. A level has an even share of the work left, and most is for its worst case. */
export async function atLevels<T>(
  interval: IntervalProgram<T>,
  { levels, first, corners, withBest, withGuarantee = true }: LevelsQuestion<T>,
): Promise<Levels<T>> {
  const { run, problem, optimum } = interval;
  const finding = first?.finding;
  const reach = solvesWithinReach(interval) / levels.length;
  const guarantees = new Guarantees(problem, optimum);
  const ends: { alpha: T; best: Found<T>; worst: WorstCase<T> }[] = [];
  let last: Levels<T>["last"] | undefined;
  for (const [done, level] of levels.entries()) {
    run.report({ phase: "finding the best and the worst optimum", done, total: levels.length });
    const alpha = toElement(problem.field, level);
    const search = (share: number): Search<T> => {
      const stage = run.share(share / (levels.length - done));
      return { run: stage, problem, optimum, alpha, reach, ...(withGuarantee && { guarantees }) };
    };
    const below = ends.at(-1)?.best;
    const best = !withBest
      ? { value: optimum.objective, gap: NOT_ASKED, isCarried: true }
      : corners
        ? await corners.extreme(search(SHARE.best), -1, below)
        : await bestCase(search(SHARE.best), below);
    const worst = corners
      ? await worstCorner(search(SHARE.worst), corners, last?.worst)
      : await worstCase(search(SHARE.worst), finding, last?.worst);
    if (last?.worst.value !== Infinity) last = { level: toDouble(level), worst };
    ends.push({ alpha, best, worst });
  }

  // What is guaranteed at one level is guaranteed at every lower one.
  let above: Limit<T> = Infinity;
  const points = ends.toReversed().map(({ alpha, best, worst }, k): RangePoint => {
    const doubt = interval.doubt ?? doubtOnLevel(problem, alpha);
    const doubted = (found: WorstCase<T>): WorstCase<T> => ({
      ...found,
      doubt: found.doubt ?? doubt,
    });
    const isSure = finding?.verdict === "turns-infeasible";
    const own = guaranteeOf(doubted(worst));
    if (compareLimits(problem.field, own, above) < 0) above = own;
    const bound = isFiniteLimit(above) ? (above as T) : undefined;
    const level = levels[levels.length - 1 - k];
    const tangent = tangentAt(interval, finding, alpha);
    return {
      alpha: toDouble(level),
      best: { ...describeEnd(interval, doubted(best)), ...corners?.named(best, level) },
      worst: {
        ...describeWorst(interval, { ...(isSure ? worst : doubted(worst)), bound }),
        ...corners?.named(worst, level),
      },
      ...(tangent !== undefined && { tangent }),
    };
  });
  return { points: points.reverse(), last: last as Levels<T>["last"], reach, guarantees };
}

/** Parameters lie inside their enclosing radii, so a guarantee for those holds for them too. */
export function worstCorner<T>(
  search: Search<T>,
  corners: Corners<T>,
  below?: Found<T>,
): Promise<WorstCase<T>> {
  return corners.extreme(search, 1, below, async () => {
    const enclosing = { ...search, run: search.run.share(SHARE.guarantee), reach: 0 };
    const bound = guaranteeOf(await worstCase(enclosing, undefined));
    if (!isFiniteLimit(bound)) return undefined;
    return search.run.field.add(bound as T, corners.constantAt(search.alpha));
  });
}

function tangentAt<T>(
  { problem, optimum }: IntervalProgram<T>,
  finding: Finding<T> | undefined,
  alpha: T,
): number | undefined {
  if (finding?.verdict !== "finite" || finding.value === undefined) return undefined;
  const { field } = problem;
  const value = field.add(optimum.objective, field.mul(alpha, finding.value));
  return field.toNumber(modelObjective(problem, value));
}
