import { NoAnswer } from "../../lp/backend/reasons";
import { tiesOf } from "../../lp/basis/vertex";
import { variableName, type Model } from "../../model/model";
import { abridged } from "../../model/name-lists";
import type { Finding, IntervalProgram } from "../finding/finding";
import { oneBasis } from "./one-basis";

/**
 * Proposition 1: at a unique nondegenerate optimum x* with dual y*,
 *
 *     d_w = |y*|ᵀAΔ|x*| + |y*|ᵀbΔ + cΔᵀ|x*|.
 */
export function nondegenerate<T>(interval: IntervalProgram<T>): Finding<T> {
  const { problem, optimum } = interval;
  const { field, program, model } = problem;
  const { primal, dual } = tiesOf(field, program, optimum);
  const faults = [
    primal.length > 0 && `basic but at a bound: ${list(model, primal)}`,
    dual.length > 0 && `outside the basis with zero reduced cost: ${list(model, dual)}`,
  ].filter(Boolean);
  if (faults.length > 0) {
    throw new NoAnswer(
      "method",
      `the optimum is degenerate (${faults.join("; ")}); use the method auto`,
    );
  }
  const n = program.cost.length;
  const signs = new Int8Array(model.rowNames.length).map((_, i) => field.sign(optimum.dual[n + i]));
  return {
    ...oneBasis(interval),
    kind: "exact",
    reason: undefined,
    scenario: { signs, near: optimum },
  };
}

function list(model: Model, variables: readonly number[]): string {
  return abridged(variables.map((v) => variableName(model, v)));
}
