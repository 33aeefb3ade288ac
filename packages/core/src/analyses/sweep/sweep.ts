import { ILL_CONDITIONED, isSettledByFractions, type Reason } from "../../lp/backend/reasons";
import { Run } from "../../lp/backend/run";
import { readProblem } from "../../lp/readings";
import { plannedColumns } from "../../model/given-plan";
import type { Model } from "../../model/model";
import { validateModel } from "../../model/validate";
import { toElement } from "../../numeric/literals/numbers";
import { TOLERANCE } from "../../numeric/tolerances";
import { ParametricLP, withFixedBoundRows } from "../../parametric/parametric-lp";
import { attempt, Path } from "../../parametric/path/path";
import { covers, isWithin } from "../../parametric/path/pieces";
import { walk } from "../../parametric/path/walk";
import { selectedIn } from "../simulate/selected";
import { askWithFreeIntegers, withProof, type OpenProblem } from "../solve/free-integers";
import { openIntegers, ownMisses, withPlan } from "../solve/plan-misses";
import { timeLimits, type SolvedModel } from "../solve/solved-model";
import type { Nominal } from "../solve/types";
import { keptAsGiven } from "../solve/with-plan";
import { Curve } from "./curve";
import { columnsToFollow, decisionsAlong } from "./followed";
import { PlanAlong } from "./plan";
import type { Sweep, SweepOptions } from "./types";
import { questionOf, type Question } from "./vary";

const CURVED: Reason = {
  code: "method",
  message: "coefficients move, or both costs and limits, so the optimum may be curved",
};

/**
 * The optimum along one parameter, cost or right-hand side, with every breakpoint, the ends of
 * feasibility, and where the plan changes. Integers are chosen anew, unless `fixIntegers` holds them.
 *
 * Trouble with the model or the backend is told in the result. Only bad arguments (`InputError`)
 * and a fired `signal` reject.
 */
export async function sweep<T>(model: Model, options: SweepOptions<T>): Promise<Sweep> {
  validateModel(model);
  const question = { ...questionOf(model, options), selected: selectedIn(model, options.select) };
  const result = await askWithFreeIntegers(model, options, (solved, { problem, integers }) => {
    const lifted = withFixedBoundRows({ ...solved, problem }, [question.heading]);
    return sweepOf({ ...lifted, integers }, question);
  });
  const { status } = result;
  const held =
    (status === "infeasible" || status === "unbounded") && heldModel(model, options, question);
  const elsewhere = held && (await withoutOwnOptimum(held, options, result, question));
  const { vary, warnings } = question;
  const found = elsewhere || result;
  return { ...found, command: "sweep", vary, warnings: found.warnings.concat(warnings) };
}

type Asked = Question & { readonly selected: readonly number[] };

type Start<T> = OpenProblem<T> &
  Pick<SolvedModel<T>, "run" | "header" | "doubt"> &
  Partial<Pick<SolvedModel<T>, "optimum">>;

type Held = { readonly model: Model } & Pick<Nominal, "kept">;

/**
 * The model with the owner's plan fixed, if there is one. Undefined where something is to stay at
 * its optimal value, since there is none, and where the plan's own bounds are in question.
 */
function heldModel(
  model: Model,
  { plan, keep, fixIntegers }: SweepOptions<unknown>,
  { heading }: Question,
): Held | undefined {
  const ifFree = (held: Held): Held | undefined =>
    (fixIntegers || model.fixedIntegers) && openIntegers(held.model).length > 0 ? undefined : held;
  if (!plan) return keep ? undefined : ifFree({ model });
  const { values } = plannedColumns(model, plan, keep);
  const { bounds, notWhole } = ownMisses(model, values);
  const movesBound = heading.changes.some(
    (each) => "variable" in each && values.has(each.variable),
  );
  if (bounds.length + notWhole.length > 0 || movesBound) return undefined;
  return ifFree({ model: withPlan(model, values), kept: keptAsGiven(model, values) });
}

/** A model without an optimum may have one elsewhere in the range, and its owner wants to know where. */
async function withoutOwnOptimum(
  { model, ...held }: Held,
  options: SweepOptions<unknown>,
  nominal: Nominal,
  question: Asked,
): Promise<Nominal> {
  const integers = openIntegers(model);
  const proposer = options.integerSolver ?? options.solver;
  const freeIntegers = { count: integers.length, solver: proposer.name, proved: true };
  const header = { ...nominal, ...held, ...(integers.length > 0 && { freeIntegers }) };
  const sweepOn = <T>(run: Run<T>): Promise<Nominal> => {
    const problem = readProblem(run.field, model, TOLERANCE.roundedData);
    return sweepOf(
      { run, problem, integers, header: { ...header, backend: run.solver.name } },
      question,
    );
  };
  const run = new Run({ ...options, fixIntegers: proposer }, timeLimits(options)[1]);
  let result = await sweepOn(run);
  const exact =
    !run.field.exact && run.reasons.some(isSettledByFractions) && (await run.inFractions());
  const again = exact && (await sweepOn(exact));
  if (again && !exact.isCutShort) result = again;
  return { ...result, ...(run.timedOut && { timedOut: true }) };
}

async function sweepOf<T>(
  start: Start<T>,
  question: Asked,
): Promise<Omit<Sweep, "command" | "vary">> {
  const { run, header, problem, integers, optimum, doubt } = start;
  const { field, model } = problem;
  const { heading, selected } = question;
  const followed = columnsToFollow(model, heading, selected);
  const path = Path.of(new ParametricLP(problem, [heading], integers), 0, followed.columns);
  const range = [toElement(field, question.range[0]), toElement(field, question.range[1])] as const;
  const today = optimum && (await attempt(run, path.pointAtZero(run, optimum)));
  const pieces = await walk(run, path, range, today ? [today] : []);
  const passed = today && isWithin(field, range, today) ? today : undefined;
  if (passed && pieces.length === 0) pieces.push({ from: passed, to: passed, kind: "exact" });

  const curve = new Curve(problem, toElement(field, heading.nominal), selected);
  const found = {
    ...curve.describe(pieces),
    ...(integers.length > 0 && { switches: curve.switches(pieces) }),
  };
  const isFinished =
    covers(field, pieces, range) &&
    found.pieces.every(({ kind }) => kind !== "unfinished" && kind !== "attained");
  const unsharp = doubt ?? (curve.isSharp ? undefined : ILL_CONDITIONED);
  const isCurved = pieces.some(({ kind }) => kind === "estimate");
  const why = isFinished
    ? (unsharp ?? (isCurved ? CURVED : undefined))
    : (run.reasons.at(-1) ?? ILL_CONDITIONED);
  run.report({ phase: "finding where the plan changes" });
  const plan = new PlanAlong(run, path, range, curve, pieces, passed);
  return {
    ...withProof(header, path.shared.proved),
    kind: !isFinished ? "unfinished" : why ? "estimate" : "exact",
    ...run.disclose(why),
    ...found,
    decisions: await decisionsAlong(plan, model, followed, today?.plan),
    ...(selected.length > 0 && { selected: selected.map((j) => model.colNames[j]) }),
    ...(pieces.every(({ from }) => from.isOnlyPlan !== false) && { uniqueValues: true as const }),
  };
}
