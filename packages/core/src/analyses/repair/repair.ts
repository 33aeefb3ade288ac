import {
  ILL_CONDITIONED,
  isSettledByFractions,
  NoAnswer,
  OutOfTime,
} from "../../lp/backend/reasons";
import { Run, type RunOptions } from "../../lp/backend/run";
import type { LPSolver } from "../../lp/backend/solver";
import { describeChange, limitsToWrite, withLimits } from "../../lp/loosening/changes";
import { GiveWay, limitOf } from "../../lp/loosening/give-way";
import { leastLoosening } from "../../lp/loosening/least-loosening";
import { readProblem } from "../../lp/readings";
import { plannedColumns } from "../../model/given-plan";
import type { Model } from "../../model/model";
import { namedData } from "../../model/named";
import { validateModel } from "../../model/validate";
import { MOST } from "../../numeric/budgets";
import { TOLERANCE } from "../../numeric/tolerances";
import { askWithFreeIntegers } from "../solve/free-integers";
import { checkOptions } from "../solve/options";
import { openIntegers, ownMisses, withPlan } from "../solve/plan-misses";
import { timeLimits, withHeader } from "../solve/solved-model";
import type { Nominal } from "../solve/types";
import { choicesOf } from "./choices";
import type { Repair, RepairOptions } from "./types";

/**
 * The least loosening of limits that makes a model feasible, each counted as a share of its size,
 * and among such the one with the best optimum. It tells separate conflicts apart, and lists the
 * limits that would each mend one alone.
 *
 * Trouble with the model or the backend is told in the result. Only bad arguments (`InputError`)
 * and a fired `signal` reject.
 */
export async function repair<T>(model: Model, options: RepairOptions<T>): Promise<Repair> {
  validateModel(model);
  checkOptions(options);
  const run = new Run(
    { ...options, fixIntegers: integerSolverOf(options) },
    timeLimits(options)[0],
  );
  const first = await repairOn(run, model, options);
  const open = run.outOfMemory ? undefined : run.reasons.find(isSettledByFractions);
  const exact = open && !run.field.exact && (await run.inFractions());
  const again = exact && (await repairOn(exact.renewed(run.seconds), model, options));
  const isSettled =
    again && again.status !== "error" && (again.status !== "limit" || !first.changes);
  const result = isSettled
    ? {
        ...again,
        backend: exact.solver.name,
        settled: { from: run.solver.name, reason: open.message.split(";")[0] },
      }
    : first;
  return run.timedOut ? { ...result, timedOut: true } : result;
}

function integerSolverOf({
  fixIntegers,
  integerSolver,
  solver,
}: RunOptions<unknown>): LPSolver<unknown> {
  return typeof fixIntegers === "object" ? fixIntegers : (integerSolver ?? solver);
}

/** What may give way in the model, with any plan fixed. Nothing if that has fractions for integers. */
function rulesOf(model: Model, options: RepairOptions<unknown>): GiveWay | undefined {
  const [select, certain] = (["select", "certain"] as const).map(
    (key) => options[key] && namedData(model, options[key], key),
  );
  if (options.plan === undefined) return new GiveWay(model, { select, certain });
  const { values } = plannedColumns(model, options.plan, options.keep);
  const { bounds, notWhole } = ownMisses(model, values);
  // A bound that the plan is beyond stays where it is, and so crosses the plan's value.
  const crossed = bounds.map((bound) => ({ ...bound, to: limitOf(model, bound) }));
  return notWhole.length > 0
    ? undefined
    : new GiveWay(withLimits(withPlan(model, values), crossed), { select, certain });
}

const NOT_ENOUGH = "the limits that may give way are not enough";

async function repairOn<T>(
  run: Run<T>,
  model: Model,
  options: RepairOptions<unknown>,
): Promise<Repair> {
  const { field } = run;
  const command = "repair";
  const rules = rulesOf(model, options);
  const outcomeOf = (of: Model, asked = options): Promise<Nominal> =>
    askWithFreeIntegers(of, asked, ({ header }) => header);
  /** The model as it stands has the last word on whether it needs a repair. */
  const unchanged = async (reason?: string, proved = true): Promise<Repair> => {
    const header = await outcomeOf(model);
    if (header.status === "optimal" || header.status === "unbounded")
      return { ...header, command, changes: [], kind: "exact", conflicts: [], alone: [], model };
    if (header.status !== "infeasible") return { ...header, command };
    return {
      ...header,
      command,
      ...(reason ? { reason } : run.disclose(ILL_CONDITIONED)),
      ...(!proved && { proved }),
    };
  };
  if (!rules) return unchanged("no limit can give way to a value that is not whole");

  const read = readProblem(field, rules.model, TOLERANCE.roundedData);
  const problem = { program: read.program, integers: openIntegers(rules.model) };
  let found;
  try {
    found = await leastLoosening(run, problem, rules);
  } catch (error) {
    if (!(error instanceof NoAnswer)) throw error;
    const status = error instanceof OutOfTime ? "limit" : "error";
    return { ...withHeader(run, model, { status, reason: error }).header, command };
  }
  if (!found.changes) return unchanged(NOT_ENOUGH, found.proved);
  const least = found.changes;
  if (least.every((change) => describeChange(field, rules, change).share <= TOLERANCE.backend)) {
    // Other commands take such a model for a feasible one whose data were rounded.
    const asItIs = await unchanged(least.length > 0 ? NOT_ENOUGH : undefined);
    if (asItIs.changes || least.length === 0) return asItIs;
  }

  const work =
    options.top === Infinity
      ? Infinity
      : Math.min(
          Math.max(MOST.aloneWork.least, MOST.aloneWork.ofRepair * run.spent),
          MOST.aloneWork.most,
        );
  const { stopped, proved, ...choices } = await choicesOf(
    run.renewed(timeLimits(options)[1]),
    problem,
    rules,
    found,
    work,
  );
  const repaired = withLimits(model, limitsToWrite(read, least));
  // A solve of its own checks the rounded amounts. With no plan, there was no optimum to keep anything at.
  const header = await outcomeOf(repaired, {
    ...{ ...options, basis: undefined, keep: options.plan && options.keep },
    ...{ fixIntegers: undefined, integerSolver: integerSolverOf(options) },
  });
  if (header.status === "infeasible")
    return {
      ...withHeader(run, model, { status: "error", reason: ILL_CONDITIONED }).header,
      command,
    };
  const { notLeast, notBest } = found;
  return {
    ...{ ...header, command, kind: notLeast ? "bound" : "exact", isBest: !notLeast && !notBest },
    // That of the repaired model would pass for the model's own.
    ...(options.plan && { freeObjective: undefined }),
    ...run.disclose(notLeast ?? notBest ?? stopped),
    ...(problem.integers.length > 0 && { proved: proved && found.proved }),
    ...choices,
    model: repaired,
  };
}
