import type { Run } from "../../../lp/backend/run";
import { FaceProgram } from "../../../lp/faces/face-program";
import type { OptimalSets } from "../../../lp/faces/optimal-sets";
import { combine, NO_TERMS, type Terms } from "../../../lp/faces/terms";
import { optimumOf } from "../../../lp/solve/solve";
import { gradientInX, rateAt } from "../first-order/rate";
import { endTowards, type RangedRate } from "./ranged-rate";

/** The min over X* of Σ hₖ(gₖ(x, y)) at one y, with the θ in range at which Σ θₖ gₖ has that minimum. */
export async function bestPrimal<T>(
  run: Run<T>,
  sets: OptimalSets<T>,
  rates: readonly RangedRate<T>[],
  y: Terms<T>,
): Promise<{ x: Terms<T>; value: T; theta: T[] }> {
  const [{ field }, primal] = [sets, sets.primal()];
  const values = rates.map((rate) => rateAt(field, rate, { x: NO_TERMS, y }));
  const gradients = rates.map((rate) => gradientInX(field, rate, y));
  const theta = values.map((g, k) => endTowards(field, rates[k], field.sign(g)));
  const value = values.reduce((sum, g, k) => field.add(sum, field.mul(theta[k], g)), field.zero);
  const moving = gradients.map((gradient) => primal.moving(gradient));
  const watched = [...moving.flat(), ...rates.flatMap(({ pairs }) => [...pairs.keys()])];
  // Σ θₖ gₖ is nowhere above the sum, so the vertex is best if it is best for that.
  const signed = combine(
    field,
    gradients.map((gradient, k) => [theta[k], gradient] as const),
  );
  if ((await primal.furthest(run, signed, -1, watched))?.size === 0)
    return { x: NO_TERMS, value, theta };

  const builder = new FaceProgram(field, await primal.onto(run, watched));
  let constant = field.zero;
  const rows = values.map((g, k) => {
    if (moving[k].length === 0) {
      constant = field.add(constant, field.mul(theta[k], g));
      return undefined;
    }
    const row = builder.addRow(g, g);
    builder.setTerms(row, gradients[k], field.neg(field.one));
    for (const sign of [1, -1]) {
      const cost = field.abs(endTowards(field, rates[k], sign));
      builder.set(row, builder.addColumn(cost, field.zero, Infinity), field.fromNumber(sign));
    }
    return row;
  });
  const program = builder.build();
  const solved = await optimumOf(run, program);
  return {
    x: builder.moveAt(solved.value),
    value: field.add(constant, solved.objective),
    theta: rows.map((row, k) =>
      row === undefined ? theta[k] : solved.dual[program.cost.length + row],
    ),
  };
}
