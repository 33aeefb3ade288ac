import { OutOfTime, type Reason } from "../../lp/backend/reasons";
import { failureOf, type Run } from "../../lp/backend/run";
import type { End } from "../../lp/faces/ends";
import type { Face } from "../../lp/faces/face";
import { dotTerms, WAYS } from "../../lp/faces/terms";
import type { Limit } from "../../numeric/field";
import type { Sum } from "./selection";

/** How far a sum can move from the solved vertex, as far as that is known. */
export interface Extent<T> {
  readonly down?: Limit<T>;
  readonly up?: Limit<T>;
  /** Some plan has been seen to move it. */
  readonly isFree?: boolean;
}

export interface Ranges<T> {
  readonly moves: readonly Extent<T>[];
  /** Why something is missing. */
  readonly trouble?: Reason;
}

/** How many of these sums are columns of the same family as a given one. */
export function crowdOf(sums: readonly Sum[]): (sum: Sum) => number {
  const crowds = new Map<string | undefined, number>();
  for (const { about } of sums) crowds.set(about.family, (crowds.get(about.family) ?? 0) + 1);
  return ({ about }) => (about.family && crowds.get(about.family)) || 1;
}

/**
 * Ranges the sums of several columns first, and then single columns from the smallest family on. A
 * time limit then cuts off the many hourly variables, and not the few capacities.
 */
export async function findRanges<T>(
  run: Run<T>,
  face: Face<T>,
  sums: readonly Sum[],
): Promise<Ranges<T>> {
  const { field } = run;
  const { ends } = face;
  const endsOf = ({ columns: [at] }: Sum): End[] => WAYS.map((way) => ({ at, way }));
  const singles = sums.filter(({ columns }) => columns.length === 1);
  const several = sums.filter(({ columns }) => columns.length > 1);
  const crowd = crowdOf(singles);
  const ofSeveral = new Map<Sum, Limit<T>[]>();
  let trouble: Reason | undefined;
  const rangeSum = async (sum: Sum): Promise<void> => {
    const gradient = new Map(sum.columns.map((j) => [j, field.one]));
    for (const way of WAYS) {
      const move = await face.furthest(run, gradient, way);
      const far = move ? dotTerms(field, gradient, move) : way * Infinity;
      ofSeveral.set(sum, [...(ofSeveral.get(sum) ?? []), far]);
    }
  };
  try {
    face.expect(several.flatMap(({ columns }) => columns));
    for (const [done, sum] of several.entries()) {
      run.report({ phase: "ranging the sums", done, total: several.length });
      trouble = (await failureOf(() => rangeSum(sum))) ?? trouble;
    }
    singles.sort((a, b) => crowd(b) - crowd(a));
    trouble = (await ends.find(run, singles.flatMap(endsOf), "ranging the decisions")) ?? trouble;
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
    trouble = error;
  }

  const moves = sums.map((sum): Extent<T> => {
    const isSingle = sum.columns.length === 1;
    const [down, up] = isSingle
      ? endsOf(sum).map((end) => ends.known(end))
      : (ofSeveral.get(sum) ?? []);
    return { down, up, isFree: isSingle && ends.hasMoved(sum.columns[0]) };
  });
  return { moves, trouble };
}
