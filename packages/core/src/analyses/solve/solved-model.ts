import { loadFallback, Run, type RunOptions } from "../../lp/backend/run";
import type { SolveRequest } from "../../lp/doubles/checked-solve";
import type { NoOptimum } from "../../lp/no-optimum";
import { modelObjective } from "../../lp/program/problem";
import {
  besideDoubles,
  solveProblem,
  type Optimal,
  type SolvedProblem,
} from "../../lp/solved-problem";
import type { Model } from "../../model/model";
import { keptColumns, withKept } from "./keep";
import { linearPart } from "./linear-part";
import { staleWarnings, startOf } from "./starting-basis";
import type { Nominal } from "./types";

const DEFAULT_SECONDS = 60;
const DEFAULT_NOMINAL_SECONDS = 600;
const LEAST_NOMINAL_SECONDS = 5;

/**
 * A model with its optimum, under one reading of its data and in one arithmetic. Every analysis is
 * a query on it. Of an integer program, `problem.model` is the LP that is left.
 */
export interface SolvedModel<T> extends Optimal<T> {
  /** Its time limit started when the model's own solve ended. */
  readonly run: Run<T>;
  /** What every result starts with. */
  readonly header: Nominal;
  /** With the option `keep`: the solve before its `columns` were fixed. */
  readonly unkept?: {
    readonly solved: Pick<Optimal<T>, "problem" | "optimum" | "sets" | "read">;
    readonly columns: readonly number[];
  };
  /** The same model on the fallback backend, from the same basis. It is solved at the first call. */
  readonly inFractions?: () => Promise<SolvedModel<unknown> | Unsolved>;
}

/** A model without an optimum. Its header says why. */
export interface Unsolved extends Pick<SolvedModel<unknown>, "run" | "header" | "inFractions"> {
  readonly status: NoOptimum["status"];
}

/** The solves of each model that `solve` has handed out, by backend. */
export const remembered = new WeakMap<Model, Map<object, SolvedProblem<unknown>>>();

/** The seconds for the model's own solve, and for the work after it. */
export function timeLimits({
  timeLimit,
  nominalTimeLimit,
}: RunOptions<unknown>): [own: number, after: number] {
  // Whoever sets a time limit does not expect to wait ten minutes for the first solve.
  const implied = Math.max(timeLimit ?? DEFAULT_NOMINAL_SECONDS, LEAST_NOMINAL_SECONDS);
  return [nominalTimeLimit ?? implied, timeLimit ?? DEFAULT_SECONDS];
}

/** @param slack For the model's own solve; see `SolveRequest`. */
export async function solveModel(
  given: Model,
  options: RunOptions<unknown>,
  slack?: number,
): Promise<SolvedModel<unknown> | Unsolved> {
  const start = options.basis === undefined ? undefined : startOf(given, options.basis);
  const kept = keptColumns(given, options.keep);
  const keeping = <T>(from: SolvedModel<T> | Unsolved): Promise<SolvedModel<T>> | Unsolved =>
    from.status === "optimal" ? withKept(from, kept) : from;
  const [own, after] = timeLimits(options);
  const run = new Run(options, own);
  const { model, noPlan } = await linearPart(given, options, run);
  if (noPlan) return withHeader(run, model, noPlan);
  const result = await solveOnce(run.renewed(own), model, {
    slack: options.solution ? undefined : slack,
    start: start?.basis,
    // A backend that cannot start from a basis is spared the solve if that one is optimal.
    startIsNear: !options.solver.capabilities?.warmStart,
  });
  const optimal = result.status === "optimal" ? result : undefined;
  const warnings = start ? staleWarnings(start, optimal) : [];
  const solved = await keeping(
    withHeader(run.renewed(optimal ? after : own), model, result, warnings),
  );
  const { fallback } = options;
  if (!fallback || run.field.exact) return solved;

  const again = async (): Promise<SolvedModel<unknown> | Unsolved> => {
    const exact = solved.run.on(await loadFallback(fallback)).apart();
    const found = await solveOnce(exact, model, { start: optimal?.optimum.basis });
    return keeping(
      withHeader(
        optimal ? exact : exact.renewed(after),
        model,
        besideDoubles(found, result),
        warnings,
      ),
    );
  };
  let inFractions: ReturnType<typeof again> | undefined;
  return { ...solved, inFractions: () => (inFractions ??= again()) };
}

async function solveOnce<T>(
  run: Run<T>,
  model: Model,
  request: SolveRequest,
): Promise<SolvedProblem<T>> {
  const { solver } = run;
  const known = remembered.get(model)?.get(solver) as SolvedProblem<T> | undefined;
  if (known) return known;
  run.report({
    phase: solver.field.exact && request.start ? "settling it in fractions" : "solving the model",
  });
  const result = await solveProblem(run, model, request);
  if (request.slack === undefined) remembered.get(model)?.set(solver, result);
  return result;
}

export function withHeader<T>(
  run: Run<T>,
  model: Model,
  result: SolvedProblem<T>,
  more: readonly string[] = [],
): SolvedModel<T> | Unsolved {
  const { sense, rowNames, colNames, matrix, fixedIntegers, warnings = [] } = model;
  const start = {
    schemaVersion: 1,
    backend: run.solver.name,
    status: result.status,
    ...(fixedIntegers && { fixedIntegers }),
    sense,
    size: { rows: rowNames.length, columns: colNames.length, nonzeros: matrix.index.length },
  } as const;
  if (result.status !== "optimal") {
    const { reason: message, reasonCode } = run.disclose(result.reason);
    const why = {
      message,
      reasonCode,
      ...result.diagnosis,
      warnings: warnings.concat(result.warning ?? [], more),
    };
    return { status: result.status, run, header: { ...start, ...why } };
  }
  const { field } = result.problem;
  const objective = modelObjective(result.problem, result.optimum.objective);
  const header = {
    ...start,
    objective: field.toNumber(objective),
    ...(field.exact && { rational: { objective: field.format(objective) } }),
    warnings: warnings.concat(result.warning ?? [], more),
  };
  return { ...result, run: run.over(field), header };
}
