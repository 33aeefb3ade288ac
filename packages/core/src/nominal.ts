import { InputError } from "./errors";
import { findCrossedBounds } from "./lp/bounds";
import { conditionOf, ILL_CONDITIONED } from "./lp/condition";
import { solveProgram } from "./lp/solve";
import type { Vertex } from "./lp/vertex";
import type { Model, Pattern } from "./model/model";
import { modelObjective, toProblem, variableName, type Problem } from "./model/problem";
import { validateModel, validatePattern } from "./model/validate";
import type { RunOptions, UncertainOptions } from "./options";
import type { Nominal, PatternKind, Status } from "./result";
import { NoAnswer, OutOfTime, Run } from "./run";
import { TOLERANCE } from "./tolerances";

const DEFAULT_SECONDS = 60;
const DEFAULT_NOMINAL_SECONDS = 600;
const LEAST_NOMINAL_SECONDS = 5;

/** The first step of every computation. */
export interface NominalSolve<T> {
  readonly header: Nominal;
  readonly problem: Problem<T>;
  /** Its clock started when the nominal solve ended. */
  readonly run: Run<T>;
  /** Present when the status is `optimal`. */
  readonly optimum?: Vertex<T>;
  /** Rounding may have decided the optimum's ties, so nothing built on it is exact. */
  readonly illConditioned: boolean;
}

/**
 * Checks the input and solves the model as it is given.
 * @param slack The violations to accept; see `Request`.
 */
export async function solveNominal<T>(
  model: Model,
  options: RunOptions<T>,
  slack?: number,
): Promise<NominalSolve<T>> {
  validateModel(model);
  validateOptions(options);
  const { solver, timeLimit = DEFAULT_SECONDS } = options;
  // Whoever sets a time limit does not expect to wait ten minutes for the first solve.
  const implied = Math.max(options.timeLimit ?? DEFAULT_NOMINAL_SECONDS, LEAST_NOMINAL_SECONDS);
  const { nominalTimeLimit = implied } = options;
  const { field } = solver;
  const problem = toProblem(field, model);
  const run = new Run(options, nominalTimeLimit);
  run.report({ phase: "solving the model" });
  const { status, message, optimum, illConditioned = false } = await attempt(run, problem, slack);
  const objective = optimum && modelObjective(problem, optimum.objective);
  const header: Nominal = {
    schemaVersion: 1,
    backend: solver.name,
    status,
    ...(message !== undefined && { message }),
    sense: model.sense,
    size: {
      rows: model.rowNames.length,
      columns: model.colNames.length,
      nonzeros: model.matrix.index.length,
    },
    ...(objective !== undefined && { objective: field.toNumber(objective) }),
    ...(objective !== undefined &&
      field.exact && { rational: { objective: field.format(objective) } }),
    warnings: model.warnings ?? [],
  };
  return { header, problem, run: run.within(timeLimit), optimum, illConditioned };
}

/** The pattern that options ask for, checked against the model. */
export function choosePattern<T>(
  model: Model,
  options: UncertainOptions<T>,
): { pattern: Pattern; kind: PatternKind } {
  validateModel(model);
  const pattern = options?.pattern ?? model.uncertainty ?? "relative";
  validatePattern(model, pattern);
  return { pattern, kind: typeof pattern === "string" ? pattern : "explicit" };
}

async function attempt<T>(
  run: Run<T>,
  { field, model, program }: Problem<T>,
  slack: number | undefined,
): Promise<{ status: Status; message?: string; optimum?: Vertex<T>; illConditioned?: boolean }> {
  const crossed = findCrossedBounds(field, program);
  if (crossed >= 0) {
    const message = `the lower limit of ${variableName(model, crossed)} is above its upper limit`;
    return { status: "infeasible", message };
  }
  try {
    const solved = await solveProgram(run, program, { slack });
    if (solved.status !== "optimal")
      return { status: solved.status, message: NO_OPTIMUM[solved.status] };
    if (!Number.isFinite(field.toNumber(solved.objective))) {
      throw new NoAnswer("the optimum is beyond the range of doubles; rescale the model");
    }
    const condition = conditionOf(program, solved);
    const error = Number.EPSILON * (solved.rounding?.objectiveNoise ?? 0);
    const hasDigits = error <= TOLERANCE.doubtfulTie * Math.abs(field.toNumber(solved.objective));
    if (condition > TOLERANCE.hopelessCondition && !hasDigits) throw new NoAnswer(ILL_CONDITIONED);
    return { status: "optimal", optimum: solved, illConditioned: condition > TOLERANCE.condition };
  } catch (error) {
    if (!(error instanceof NoAnswer)) throw error;
    return { status: error instanceof OutOfTime ? "limit" : "error", message: error.message };
  }
}

const NO_OPTIMUM = {
  infeasible: "no point satisfies all the constraints",
  unbounded: "the objective can improve without end",
};

function validateOptions<T>(options: RunOptions<T>): void {
  if (typeof options?.solver?.solve !== "function") {
    throw new InputError("must be a backend, such as await createHighs()", { path: "solver" });
  }
  for (const path of ["timeLimit", "nominalTimeLimit"] as const) {
    const seconds = options[path];
    if (seconds !== undefined && !(typeof seconds === "number" && seconds >= 0)) {
      throw new InputError(`must be 0 or more seconds, not ${String(seconds)}`, { path });
    }
  }
}
