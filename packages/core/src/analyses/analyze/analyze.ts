import { findDerivative } from "../../derivative/derivative";
import { intervalProgramOf } from "../../derivative/finding/finding";
import type { Derivative, MethodOptions } from "../../derivative/finding/types";
import { METHODS } from "../../derivative/methods";
import type { Status } from "../../lp/no-optimum";
import { refuseAt } from "../../model/errors";
import type { Model } from "../../model/model";
import type { Scalar } from "../../numeric/literals/scalars";
import { TOLERANCE } from "../../numeric/tolerances";
import { parseLevel } from "../../uncertainty/levels/level";
import type { ChosenPattern } from "../../uncertainty/patterns/choose-pattern";
import type { Query } from "../solve/ask";
import { askUnder } from "../solve/ask-under";
import { certainBoundsOf } from "../solve/certain-bounds";
import { radiiErrors } from "../solve/errors";
import type { SolvedModel } from "../solve/solved-model";
import type { Analysis, AnalyzeOptions } from "./types";

/**
 * How fast a model's optimum can get worse when its data are a little off: the worst-case
 * derivative d_w, with its verdict, its kind and the check of its worst scenario.
 *
 * Trouble with the model or the backend is told in the result. Only bad arguments (`InputError`)
 * and a fired `signal` reject.
 */
export async function analyze<T>(model: Model, options: AnalyzeOptions<T>): Promise<Analysis> {
  const errors = radiiErrors(model, options ?? {});
  const [pattern, kind] = [errors.pattern, errors.about.pattern];
  const method = options?.method ?? "auto";
  if (!Object.hasOwn(METHODS, method)) {
    refuseAt("method", `must be one of ${Object.keys(METHODS).join(", ")}, not ${String(method)}`);
  }
  // The method `basis` gives only an estimate, so its basis need not be optimal to the last digit.
  const slack = method === "basis" ? TOLERANCE.backend : undefined;
  const trial = method === "basis" ? false : (options?.trial ?? false);
  const level = typeof trial === "boolean" ? trial : parseLevel(trial, "trial");
  const query: Query<Analysis> = async (solved) => {
    // Radii that someone wrote down are usually the errors that they expect.
    const usualLevel = (dw: number): number =>
      kind === "explicit" && dw < Math.abs(solved.header.objective ?? 0) ? 1 : SMALL_LEVEL;
    const quotedLevel =
      level === false
        ? undefined
        : (dw: number): Scalar => (level === true ? usualLevel(dw) : level);
    const interval = intervalProgramOf(solved, pattern, options, quotedLevel?.(0));
    const { derivative } = await findDerivative({ ...interval, quotedLevel });
    return analysisOf(solved, { pattern, kind }, derivative, options);
  };
  return {
    ...(await askUnder(errors, model, options, query, slack)),
    command: "analyze",
    pattern: kind,
  };
}

const SMALL_LEVEL = 0.001;

export function analysisOf<T>(
  solved: SolvedModel<T>,
  { pattern, kind }: ChosenPattern,
  derivative: Derivative,
  options: MethodOptions = {},
): Analysis {
  const { ties } = solved.sets;
  const { warnings, ...nominal } = solved.header;
  return {
    ...nominal,
    command: "analyze",
    pattern: kind,
    degeneracy: { primal: ties.primal.length, dual: ties.dual.length },
    ...certainBoundsOf(solved, pattern),
    derivative,
    warnings: [...warnings, ...warningsOn(derivative, options)],
  };
}

function warningsOn({ witness, rows, heldCertain }: Derivative, options: MethodOptions): string[] {
  const warnings: string[] = [];
  if (witness?.agrees === false) {
    warnings.push(
      witness.inconclusive
        ? (UNCONFIRMED[witness.status] ??
            "re-solving the worst scenario can neither confirm nor refute the result")
        : "re-solving the worst scenario does not confirm the result",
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

/**
 * Which data are to blame: `analyze` with the complete lists in `derivative.contributors`, unless
 * `top` is given. After `jump` or `turns-infeasible` they are in `heldCertain.derivative`.
 */
export function contributors<T>(model: Model, options: AnalyzeOptions<T>): Promise<Analysis> {
  return analyze(model, { ...options, top: options?.top ?? Infinity });
}
