import { describe, findAndCheck } from "./derivative";
import { InputError } from "./errors";
import type { MethodImplementation } from "./finding";
import { ILL_CONDITIONED } from "./lp/condition";
import { countTies, tiesOf } from "./lp/vertex";
import { METHODS } from "./methods";
import type { Model } from "./model/model";
import { withPattern } from "./model/uncertainty";
import { choosePattern, solveNominal } from "./nominal";
import type { AnalyzeOptions, Method } from "./options";
import type { Analysis, Derivative, Status } from "./result";
import { TOLERANCE } from "./tolerances";

/**
 * How fast a model's optimum can get worse when its data are a little off: the worst-case
 * derivative d_w, with its verdict, its kind and the check of its worst scenario.
 *
 * Trouble with the model or the backend is told in the result. Only bad arguments (`InputError`)
 * and a fired `signal` reject.
 */
export async function analyze<T>(model: Model, options: AnalyzeOptions<T>): Promise<Analysis> {
  const { pattern, kind } = choosePattern(model, options);
  const method = options?.method ?? "auto";
  const find = implementationOf(method);
  // An estimate at the solver's own basis has no use for one that is optimal to the last digit.
  const slack = method === "basis" ? TOLERANCE.backend : undefined;
  const { header, problem, run, optimum, illConditioned } = await solveNominal(
    model,
    options,
    slack,
  );
  if (!optimum) return { ...header, pattern: kind };

  const task = { run, problem: withPattern(problem, pattern), optimum, options };
  const checked = await findAndCheck(
    task,
    () => find(task),
    illConditioned ? ILL_CONDITIONED : undefined,
  );
  const derivative = await describe(task, method, checked);
  const { warnings, ...nominal } = header;
  return {
    ...nominal,
    pattern: kind,
    degeneracy: countTies(tiesOf(problem.field, problem.program, optimum)),
    derivative,
    warnings: [...warnings, ...warningsOn(derivative, options)],
  };
}

function implementationOf(method: Method): MethodImplementation {
  if (Object.hasOwn(METHODS, method)) return METHODS[method];
  const reason = `must be one of ${Object.keys(METHODS).join(", ")}, not ${String(method)}`;
  throw new InputError(reason, { path: "method" });
}

function warningsOn<T>(
  { witness, rows, heldCertain }: Derivative,
  options: AnalyzeOptions<T>,
): string[] {
  const warnings: string[] = [];
  if (witness?.agrees === false) {
    warnings.push(
      UNCONFIRMED[witness.status] ?? "re-solving the worst scenario does not confirm the result",
    );
  }
  if (witness?.bend) {
    const { alpha, slope } = witness.bend;
    warnings.push(
      "the derivative holds only for very small errors, because of a near-tie or strong " +
        `curvature: at α = ${alpha} its scenario already has the slope ${Number(slope.toPrecision(6))}`,
    );
  }
  if (rows && !heldCertain && options.heldCertain !== false) {
    warnings.push("the derivative with the rows to blame held certain could not be found");
  }
  return warnings;
}

const UNCONFIRMED: Partial<Record<Status, string>> = {
  limit: "the time limit ran out before the worst scenario was re-solved",
  error: "the backend could not re-solve the worst scenario, so the result is unconfirmed",
};
