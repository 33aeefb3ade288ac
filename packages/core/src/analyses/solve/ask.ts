import { ILL_CONDITIONED, isSettledByFractions } from "../../lp/backend/reasons";
import type { RunOptions } from "../../lp/backend/run";
import { messageOf } from "../../model/errors";
import type { Model } from "../../model/model";
import { hadCloseCall } from "../../numeric/tracked/watched";
import { checkOptions } from "./options";
import { solutionOf } from "./solution";
import { solveModel, type SolvedModel, type Unsolved } from "./solved-model";
import type { Nominal } from "./types";
import { solveWithPlan } from "./with-plan";

/** A question to a model that has an optimum. */
export type Query<Result> = <T>(solved: SolvedModel<T>) => Result | Promise<Result>;

const TIMED_OUT = "the time limit ended the run, so another run may get more or less far";

/**
 * The way of every question: solves the model, and puts the query to it if it has an optimum.
 * Where the answer discloses a doubt that fractions can remove, the whole query is put again to the
 * model in fractions, so that no result mixes two arithmetics.
 *
 * @param slack For the model's own solve; see `SolveRequest`.
 */
export async function ask<Result extends Nominal>(
  model: Model,
  options: RunOptions<unknown>,
  query: Query<Result>,
  slack?: number,
): Promise<Nominal & Partial<Result>> {
  const warnings = checkOptions(options);
  const answerOf = async (from: SolvedModel<unknown> | Unsolved): Promise<Nominal> => {
    if (from.status !== "optimal") return from.header;
    const solution = options.solution && (await solutionOf(from));
    return query(solution ? { ...from, header: { ...from.header, solution } } : from);
  };
  let solved = await (options.plan === undefined ? solveModel : solveWithPlan)(
    model,
    options,
    slack,
  );
  const { run: first, inFractions } = solved;
  const wasInTime = solved.status === "optimal" && !first.timedOut;
  let result = await answerOf(solved);
  // One stage ran out of its turn, and the others had no use for theirs.
  const restarted = wasInTime && solved.run.timedOut && first.restarted();
  if (restarted) {
    const again = { ...solved, run: restarted };
    const whole = await answerOf(again);
    if (!restarted.timedOut) [solved, result] = [again, whole];
  }
  const { run } = solved;
  if (solved.status === "optimal" && (solved.doubt || hadCloseCall(run.field))) {
    // A near-tie that the query met puts all its figures in doubt, so it runs again to label them.
    if (!solved.doubt) result = await answerOf({ ...solved, doubt: ILL_CONDITIONED });
    run.disclose(ILL_CONDITIONED);
  }
  // Fractions need more memory still.
  const open = run.outOfMemory ? undefined : run.reasons.find(isSettledByFractions);
  let obstacle: string | undefined;
  if (open && inFractions) {
    try {
      const exact = await inFractions();
      const again = await answerOf(exact);
      obstacle = obstacleTo(exact, solved);
      const settled = { from: result.backend, reason: open.message.split(";")[0] };
      if (!obstacle) result = { ...again, settled };
    } catch (error) {
      options.signal?.throwIfAborted();
      obstacle = messageOf(error);
    }
  }
  if (obstacle) warnings.push(`exact arithmetic could not settle this: ${obstacle}`);
  else if (run.timedOut && result.status === "optimal") warnings.push(TIMED_OUT);
  if (first.timedOut || run.timedOut) result = { ...result, timedOut: true };
  return { ...(result as Result), warnings: [...result.warnings, ...warnings] };
}

type Asked = Pick<SolvedModel<unknown>, "run" | "header">;

/** Why the second answer is no better than the first. */
function obstacleTo(again: Asked, first: Asked): string | undefined {
  const { status, message } = again.header;
  if (status === "limit" || (again.run.isCutShort && !first.run.isCutShort))
    return "the time limit ran out";
  return status === "error" ? message : undefined;
}
