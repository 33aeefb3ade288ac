import { findDerivative } from "../../../derivative/derivative";
import { intervalProgramOf } from "../../../derivative/finding/finding";
import type { Derivative } from "../../../derivative/finding/types";
import type { Reason } from "../../../lp/backend/reasons";
import { unlessOutOfTime, type Run } from "../../../lp/backend/run";
import { WAYS } from "../../../lp/faces/terms";
import type { Optimal } from "../../../lp/solved-problem";
import type { Radii } from "../../../model/model";
import { isFiniteLimit } from "../../../numeric/field";
import { toElement } from "../../../numeric/literals/numbers";
import type { Parameter } from "../../../uncertainty/parameters/parameter";
import { endOf } from "../../../uncertainty/parameters/ranges";
import { namedLimits } from "../../solve/named-limits";
import type { Rate } from "../first-order/rate";
import { RAYS, type Slope } from "../first-order/slope";
import type { Together } from "../types";
import { Bracket } from "./bracket";
import { independentRadii } from "./single-data";

/** A parameter with its slopes: down, then up. */
export interface SlopedParameter<T> {
  readonly parameter: Parameter;
  readonly rate: Rate<T>;
  readonly sides: Slope<T>[];
}

const UNPROVED: Reason = { code: "method", message: RAYS.message.split(";")[0] };

/**
 * @param told The reason to give for a doubt.
 * @param known The derivative of the data that the parameters move, where it has been found.
 */
export async function togetherOf<T>(
  run: Run<T>,
  solved: Optimal<T>,
  found: readonly SlopedParameter<T>[],
  told: (doubt: Reason) => Reason,
  known?: Derivative,
): Promise<Together> {
  const { field, model } = solved.problem;
  const rates = found.map(({ parameter, rate }) => {
    const [low, high] = WAYS.map((way) => toElement(field, endOf(parameter, way)));
    return { ...rate, low, high };
  });
  const singles = found.flatMap(({ sides }, k) =>
    [rates[k].low, rates[k].high].flatMap((end, side): Slope<T>[] => {
      const { value, doubt } = sides[side];
      if (field.sign(end) === 0) return [];
      return [
        { value: isFiniteLimit(value) ? field.mul(field.abs(end), value as T) : value, doubt },
      ];
    }),
  );
  const bracket = new Bracket(solved.sets, rates, singles);
  const radii =
    !bracket.isClosed &&
    (await unlessOutOfTime(run.checkpoint().then(() => true))) &&
    independentRadii(
      model,
      found.map(({ parameter }) => parameter),
    );
  const derivative = radii && (await worstCaseDerivative(run, solved, radii, known));
  if (derivative) return derivative;
  await bracket.narrow(run);
  const { lower, isClosed, estimate, reason } = bracket;
  const ends = namedLimits(field, { lower, upper: isClosed ? lower : bracket.upper });
  if (solved.doubt) return { ...ends, kind: "estimate", ...run.disclose(solved.doubt) };
  if (isClosed) return { ...ends, kind: "exact" };
  return {
    ...ends,
    kind: "bracket",
    ...(ends.upper === Infinity &&
      estimate !== undefined && { estimate: field.toNumber(estimate) }),
    ...run.disclose(reason === RAYS && field.exact ? UNPROVED : told(reason)),
  };
}

/** With independent errors, together is d_w, whose own method needs no condition on rays. */
async function worstCaseDerivative<T>(
  run: Run<T>,
  solved: Optimal<T>,
  radii: Radii,
  known: Derivative | undefined,
): Promise<Together | undefined> {
  const options = { top: 0, heldCertain: false };
  const { verdict, kind, lower, upper, rational, reason, reasonCode } =
    known ??
    (await findDerivative(intervalProgramOf({ ...solved, run }, radii, options))).derivative;
  if (verdict === "undecided" || (kind !== "exact" && kind !== "bracket")) return undefined;
  const { dw } = rational ?? {};
  return {
    ...{ lower, upper, kind },
    ...(reason && { reason, reasonCode }),
    ...(run.field.exact && {
      rational: dw ? { lower: dw, ...(kind === "exact" && { upper: dw }) } : {},
    }),
  };
}
