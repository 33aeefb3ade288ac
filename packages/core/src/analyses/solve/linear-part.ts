import { isSettledByFractions } from "../../lp/backend/reasons";
import type { Run, RunOptions } from "../../lp/backend/run";
import { fixIntegers } from "../../lp/integers/fix-integers";
import type { NoOptimum } from "../../lp/no-optimum";
import { InputError, refuseAt } from "../../model/errors";
import type { Model } from "../../model/model";
import { quote } from "../../model/suggest";

/** A model that a question can take, unless `noPlan` says why its integers could not be fixed. */
export interface LinearPart {
  readonly model: Model;
  readonly noPlan?: NoOptimum;
}

/** So that the questions after a `solve` that found no plan do not search again. */
const planless = new WeakMap<Model, NoOptimum>();

/** The model itself, or the LP that is left of an integer program. It never relaxes one. */
export async function linearPart(
  model: Model,
  options: RunOptions<unknown>,
  run: Run<unknown>,
): Promise<LinearPart> {
  const { integers = [], fixedIntegers } = model;
  if (integers.length === 0 || fixedIntegers) return { model };
  if (planless.has(model)) return { model, noPlan: planless.get(model) };
  if (!options.fixIntegers) {
    throw new InputError(
      `${quote(model.colNames[integers[0]])} is integer; pass fixIntegers: true to keep the best ` +
        "whole values, or read the model with relax: true",
    );
  }
  const solver = options.fixIntegers === true ? options.solver : options.fixIntegers;
  if (!solver.integer) {
    refuseAt(
      "fixIntegers",
      "needs a backend that solves integer programs, such as await createHighs()",
    );
  }
  // An exact backend checks the search in fractions, whoever proposes.
  const first = (run.field.exact ? run : run.on(solver)).apart();
  let fixed = await fixIntegers(first, model);
  if (!run.field.exact && first.reasons.some(isSettledByFractions)) {
    const exact = await first.inFractions();
    const again = exact && (await fixIntegers(exact, model));
    if (again && ("status" in again ? again.status === "infeasible" : again.fixedIntegers?.proved))
      fixed = again;
  }
  if (!("status" in fixed)) return { model: fixed };
  const copy = { ...model };
  planless.set(copy, fixed);
  return { model: copy, noPlan: fixed };
}
