import { IllConditioned, OutOfTime } from "../../lp/backend/reasons";
import type { Run } from "../../lp/backend/run";
import { maxOf } from "../../numeric/extremes";
import type { Field } from "../../numeric/field";
import { solveMoved } from "../parametric-lp";
import { betweenEnds, straightPieces } from "./breakpoints";
import { closedPart, isLower, withJumps, withLower } from "./envelope";
import { withParameterColumn } from "./moved-limits";
import { attempt, integerValuesOf, type Path } from "./path";
import {
  covers,
  joined,
  pieceWithoutOptimum,
  type IntegerValues,
  type Interval,
  type PathPoint,
  type Piece,
} from "./pieces";

/**
 * Every straight piece of a path with integers, on which only limits or only costs move. Each choice
 * of the integers has the curve of its own LP, and the minimum is their lower envelope. Starting from
 * one choice, a MIP looks for a better one anywhere along each piece, until no piece has one. So no
 * switch is missed, however briefly it lasts.
 *
 * Undefined where limits move and the program is unbounded, so that it has no curves.
 */
export async function integerPieces<T>(
  run: Run<T>,
  path: Path<T>,
  range: Interval<T>,
  known: readonly PathPoint<T>[],
): Promise<Piece<T>[] | undefined> {
  if (path.shape === "concave")
    return betweenEnds(run, path, range, known, (points) => {
      const inner = [points[0].at, points[points.length - 1].at] as const;
      return improve(run, path, inner, known[0] ?? points[0], betterAtAnEnd(run, path, points));
    });
  try {
    return await improve(run, path, range, known[0], (piece) => betterAlong(run, path, piece));
  } catch (error) {
    if (error instanceof Unbounded) return undefined;
    throw error;
  }
}

class Unbounded extends Error {}

/** Integer values that beat a piece somewhere on it, if there are any. */
type Challenge<T> = (piece: Piece<T>) => Promise<IntegerValues | undefined>;

async function improve<T>(
  run: Run<T>,
  path: Path<T>,
  range: Interval<T>,
  first: PathPoint<T> | undefined,
  challenge: Challenge<T>,
): Promise<Piece<T>[]> {
  const { field } = path;
  const curveOf = async (values: IntegerValues, over: Interval<T>): Promise<Piece<T>[]> => {
    const known = first && values === first.integers ? [first] : [];
    const pieces = await straightPieces(run, path.withIntegersAt(values), over, known);
    if (!covers(field, pieces, over) || pieces.some(({ kind }) => kind !== "exact"))
      throw run.timedOut ? new OutOfTime() : new IllConditioned();
    return pieces.map((piece) => ({ ...piece, kind: "attained" }));
  };
  let envelope: Piece<T>[] = [{ ...pieceWithoutOptimum(...range, Infinity), kind: "attained" }];
  const lower = (curve: readonly Piece<T>[]): void => {
    envelope = curve.reduce((all, piece) => withLower(field, all, piece), envelope);
  };
  const isOpen = (k: number): boolean => envelope[k]?.kind === "attained";
  const settle = async (k: number): Promise<true> => {
    const piece = envelope[k];
    const better = await challenge(closedPart(path, envelope, k));
    if (!better) envelope[k] = { ...piece, kind: "exact" };
    else {
      let [from, to] = [k, k];
      while (isOpen(from - 1)) from--;
      while (isOpen(to + 1)) to++;
      lower(await curveOf(better, [envelope[from].from.at, envelope[to].to.at]));
      if (envelope.includes(piece)) throw new IllConditioned();
    }
    return true;
  };

  if (first?.integers) lower((await attempt(run, curveOf(first.integers, range))) ?? []);
  for (let k; (k = longestOpen(field, envelope)) >= 0;) {
    const done = envelope.filter(({ kind }) => kind === "exact").length;
    run.report({ phase: "looking for better integer values", done, total: envelope.length });
    if (!(await attempt(run, settle(k)))) break;
  }
  const pieces = withJumps(path, joined(field, envelope));
  // Where no values have been found and the search has not ended, nothing is known.
  const unknown = new Set(
    pieces.flatMap(({ from, to, kind }) =>
      kind === "attained" && !from.tangent ? [from, to] : [],
    ),
  );
  return pieces.filter(({ from, to }) => !unknown.has(from) && !unknown.has(to));
}

function longestOpen<T>(field: Field<T>, envelope: readonly Piece<T>[]): number {
  const lengths = envelope.map(({ from, to, kind }) =>
    kind === "attained" ? field.toNumber(field.sub(to.at, from.at)) : -1,
  );
  return maxOf(lengths) < 0 ? -1 : lengths.indexOf(maxOf(lengths));
}

/** A concave minimum that reaches a line at both ends of a piece is nowhere below it between. */
function betterAtAnEnd<T>(run: Run<T>, path: Path<T>, solved: PathPoint<T>[]): Challenge<T> {
  const { field } = path;
  return async ({ from, to }) => {
    for (const end of [from, to]) {
      let best = solved.find(({ at }) => field.compare(at, end.at) === 0);
      if (!best) solved.push((best = await path.solve(run, end.at)));
      if (!best.integers) throw new IllConditioned();
      if (isLower(field, best, end)) return best.integers;
    }
    return undefined;
  };
}

/** With θ as a column, min cᵀx − slope·θ is below the piece's intercept just if some plan is below its line. */
async function betterAlong<T>(
  run: Run<T>,
  path: Path<T>,
  { from, to }: Piece<T>,
): Promise<IntegerValues | undefined> {
  await run.checkpoint();
  const { field, integers, shared } = path;
  const program = withParameterColumn(field, path, from.at, to.at);
  const { tangent } = from;
  if (tangent)
    program.cost[program.cost.length - 1] = field.sub(path.at(field.one).shift, tangent.slope);
  const { solved, proved = true } = await solveMoved(run, { program, shift: field.zero }, integers);
  if (solved.status === "unbounded") throw new Unbounded();
  if (
    solved.status === "optimal" &&
    (!tangent || field.compare(solved.objective, tangent.intercept) < 0)
  )
    return integerValuesOf(field, integers, solved);
  shared.proved &&= proved;
  return undefined;
}
