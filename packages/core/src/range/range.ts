import type { Finding, Task } from "../finding";
import { ILL_CONDITIONED } from "../lp/condition";
import { toDouble } from "../model/literal";
import type { Model, Scalar } from "../model/model";
import { modelObjective, toElement } from "../model/problem";
import { withPattern } from "../model/uncertainty";
import { choosePattern, solveNominal } from "../nominal";
import { bestCase } from "./best";
import { firstOrder } from "./first-order";
import { parseLevels } from "./level";
import {
  describeEnd,
  doubtOnLevel,
  solvesWithinReach,
  twoSidedRows,
  type Found,
  type Search,
} from "./search";
import type { Range, RangeEnd, RangeOptions, RangePoint } from "./types";
import { worstCase, type Worst } from "./worst";

/**
 * The best and the worst optimum when each datum may move by α × its radius; with a list of
 * levels, a curve of them beside the derivative's tangent.
 *
 * Trouble with the model or the backend is told in the result. Only bad arguments (`InputError`)
 * and a fired `signal` reject.
 */
export async function range<T>(model: Model, options: RangeOptions<T>): Promise<Range> {
  const { pattern, kind } = choosePattern(model, options);
  const levels = parseLevels(options?.alpha);
  const { header, problem, run, optimum, illConditioned } = await solveNominal(model, options);
  const known = { ...header, pattern: kind, alpha: toDouble(levels[levels.length - 1]) };
  if (!optimum) return known;

  const task = { run, problem: withPattern(problem, pattern), optimum, options };
  const isCurve = Array.isArray(options.alpha);
  const needsDerivative = isCurve || twoSidedRows(task.problem).length > 0;
  const first = needsDerivative ? await firstOrder(task, illConditioned) : undefined;
  const curve = await sweep(task, levels, first?.finding, illConditioned);
  const { best, worst } = curve[curve.length - 1];
  return { ...known, best, worst, ...(isCurve && { curve, derivative: first?.derivative }) };
}

/** Levels in rising order, each end with an even share of the time that is left. */
async function sweep<T>(
  task: Task<T>,
  levels: readonly Scalar[],
  finding: Finding<T> | undefined,
  illConditioned: boolean,
): Promise<RangePoint[]> {
  const { run, problem, optimum, options } = task;
  const reach = solvesWithinReach(problem.program, options.timeLimit) / levels.length;
  const curve: RangePoint[] = [];
  let best: Found<T> | undefined;
  let worst: Worst<T> | undefined;
  for (const [done, level] of levels.entries()) {
    run.report({ phase: "finding the best and the worst optimum", done, total: levels.length });
    const alpha = toElement(problem.field, level);
    const search = (searchesLeft: number): Search<T> => {
      return { run: run.within(run.secondsLeft / searchesLeft), problem, optimum, alpha, reach };
    };
    best = await bestCase(search(2 * (levels.length - done)), best);
    worst = await worstCase(search(2 * (levels.length - done) - 1), finding, worst);
    const doubt = illConditioned ? ILL_CONDITIONED : doubtOnLevel(problem, alpha);
    const end = (found: Found<T>): RangeEnd =>
      describeEnd(problem, { ...found, doubt: found.doubt ?? doubt });
    const tangent = tangentAt(task, finding, alpha);
    curve.push({
      alpha: toDouble(level),
      best: end(best),
      worst: finding?.verdict === "turns-infeasible" ? describeEnd(problem, worst) : end(worst),
      ...(tangent !== undefined && { tangent }),
    });
  }
  return curve;
}

function tangentAt<T>(
  { problem, optimum }: Task<T>,
  finding: Finding<T> | undefined,
  alpha: T,
): number | undefined {
  if (finding?.verdict !== "finite" || finding.value === undefined) return undefined;
  const { field } = problem;
  const value = field.add(optimum.objective, field.mul(alpha, finding.value));
  return field.toNumber(modelObjective(problem, value));
}
