import { unlessOutOfTime, type Run } from "../lp/backend/run";
import { workOn } from "../lp/backend/solver";
import type { Vertex } from "../lp/basis/vertex";
import type { SolveRequest } from "../lp/doubles/checked-solve";
import type { LinearProgram } from "../lp/program/program";
import { optimumOf } from "../lp/solve/solve";
import { MOST } from "../numeric/budgets";

/** A quick try, a bound that would only tighten another, or the first. */
export type Worth = "little" | "some" | "all";

/**
 * The guarantee's LPs are so degenerate that pivots from a start either end soon or wander for
 * long. An interior-point method does not mind ties, so it takes over after about its own time.
 * Undefined if that is more than the LP is worth.
 */
export async function optimumDespiteStalls<T>(
  run: Run<T>,
  program: LinearProgram<T>,
  { start, ...request }: SolveRequest,
  worth: Worth,
): Promise<Vertex<T> | undefined> {
  if (!start) return optimumOf(run, program, request);
  const { quickCrash, warmPivots, tighteningPivots } = MOST.guarantee;
  const { perPivot } = workOn(program);
  // Where the budget is the tighter limit, pivots have not stalled, and go on while there is time.
  const within = (work: number, own: SolveRequest): Promise<Vertex<T> | undefined> =>
    work < run.workLeft
      ? unlessOutOfTime(
          optimumOf(run, program, { ...request, ...own, proposeWithin: run.attempt(1, work) }),
        )
      : optimumOf(run, program, { ...request, ...own });
  if (worth === "little") return within(quickCrash, { start });
  const pivots = Math.max(warmPivots.least, warmPivots.ofRows * program.rowLower.length);
  const mostInterior = worth === "some" ? perPivot * tighteningPivots : Infinity;
  return (
    (await within(perPivot * pivots, { start })) ??
    within(mostInterior, { interiorPoint: true, takesFewPivots: false })
  );
}
