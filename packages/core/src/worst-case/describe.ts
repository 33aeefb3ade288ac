import { ILL_CONDITIONED } from "../lp/backend/reasons";
import type { Run } from "../lp/backend/run";
import { modelObjective, type Problem } from "../lp/program/problem";
import { isFiniteLimit } from "../numeric/field";
import { hasSixDigits } from "../numeric/tracked/tracked";
import { guaranteeOf, type Found } from "./search";
import type { RangeEnd } from "./types";

/** The public form of an end of the range, in the model's own sense. It discloses its reason to `run`. */
export function describeEnd<T>(run: Run<T>, problem: Problem<T>, found: Found<T>): RangeEnd {
  const { field, model } = problem;
  const { value, gap } = found;
  const isSharp = !isFiniteLimit(value) || hasSixDigits(field, modelObjective(problem, value as T));
  const doubt = found.doubt ?? (isSharp ? undefined : ILL_CONDITIONED);
  const verdict = {
    kind: doubt !== undefined ? "estimate" : gap !== undefined ? "attained" : "exact",
    ...run.disclose(doubt ?? gap),
    ...(found.isCarried && { computed: false as const }),
  } as const;
  if (!isFiniteLimit(value)) {
    return { value: model.sense === "min" ? (value as number) : -(value as number), ...verdict };
  }
  const objective = modelObjective(problem, value as T);
  return {
    value: field.toNumber(objective),
    ...verdict,
    ...(field.exact && { rational: { value: field.format(objective) } }),
  };
}

/** A worst case with its guarantee. */
export function describeWorst<T>(run: Run<T>, problem: Problem<T>, found: Found<T>): RangeEnd {
  const end = describeEnd(run, problem, found);
  const bound = describeEnd(run.apart(), problem, { value: guaranteeOf(found) });
  const isProved = end.kind !== "estimate" && bound.kind === "exact";
  const none = problem.model.sense === "min" ? Infinity : -Infinity;
  return {
    ...end,
    guarantee: isProved ? bound.value : none,
    ...(end.rational &&
      bound.rational && { rational: { ...end.rational, guarantee: bound.rational.value } }),
  };
}
