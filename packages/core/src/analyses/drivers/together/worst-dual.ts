import type { Run } from "../../../lp/backend/run";
import { FaceProgram } from "../../../lp/faces/face-program";
import type { OptimalSets } from "../../../lp/faces/optimal-sets";
import { decideByLeaning, SignSearch } from "../../../lp/faces/sign-search";
import { combine, dotTerms, NO_TERMS, WAYS, type Terms } from "../../../lp/faces/terms";
import { sizeOf } from "../../../lp/program/program";
import { optimumOf } from "../../../lp/solve/solve";
import { MOST, WORK } from "../../../numeric/budgets";
import type { Limit } from "../../../numeric/field";
import { gradientInY, pairedRows, rateAt } from "../first-order/rate";
import { endTowards, type RangedRate } from "./ranged-rate";

/** The max over Y* of Σ hₖ(gₖ(x, y)) at one x: the best y found, and an upper bound. */
export async function worstDual<T>(
  run: Run<T>,
  sets: OptimalSets<T>,
  rates: readonly RangedRate<T>[],
  x: Terms<T>,
): Promise<{ y: Terms<T>; upper: Limit<T> }> {
  const [{ field }, dual] = [sets, sets.dual()];
  // Each gₖ that moves is taken with the sign that makes it start from `size` ≥ 0. With `end` the
  // length of the range on that side, hₖ(g) = end·g + width·max(0, −g).
  const moving: { terms: Terms<T>; size: T; back: T; onward: T; end: T; width: T }[] = [];
  let atVertex = field.zero;
  for (const [done, rate] of rates.entries()) {
    if ((done + 1) % MOST.drivers.inATurn === 0) await run.checkpoint();
    const start = rateAt(field, rate, { x, y: NO_TERMS });
    const gradient = gradientInY(field, rate, x);
    const room: T[] = [];
    for (const way of WAYS) {
      const move = await dual.furthest(run, gradient, way, pairedRows(rate));
      if (!move) return { y: NO_TERMS, upper: Infinity };
      room.push(field.abs(dotTerms(field, gradient, move)));
    }
    atVertex = field.add(atVertex, field.mul(endTowards(field, rate, field.sign(start)), start));
    if (room.every((distance) => field.sign(distance) === 0)) continue;
    const sign = field.sign(start) || field.sign(room[1]) || -1;
    const [back, onward] = sign > 0 ? room : room.reverse();
    const terms = combine(field, [[field.fromNumber(sign), gradient]]);
    const [end, width] = [field.abs(endTowards(field, rate, sign)), field.sub(rate.high, rate.low)];
    moving.push({ terms, size: field.abs(start), back, onward, end, width });
  }

  const watched = rates.flatMap((rate) => dual.moving(rate.p).concat(pairedRows(rate)));
  const sum = combine(
    field,
    moving.map(({ terms, end }) => [end, terms]),
  );
  const ambiguous = moving.filter(({ size, back }) => field.compare(back, size) > 0);
  if (ambiguous.length === 0) {
    const y = await dual.furthest(run, sum, 1, watched);
    return { y: y ?? NO_TERMS, upper: y ? field.add(atVertex, dotTerms(field, sum, y)) : Infinity };
  }

  const costOf = (row: number): T => field.neg(sum.get(row) ?? field.zero);
  const builder = new FaceProgram(field, await dual.onto(run, watched), costOf);
  const choices = ambiguous.map(({ terms, size, back, onward, width }) =>
    builder.addSignChoice(terms, size, back, onward, field.neg(width)),
  );
  const program = builder.build();
  const { objective: bound, basis: start, value } = await optimumOf(run, program);
  const leaf = await optimumOf(run, decideByLeaning(field, program, choices, value), { start });
  const search = new SignSearch(field, program, choices, { bound, start }, leaf.objective);
  await search.advance(run, MOST.together.signWork / (WORK.perSolve + sizeOf(program)));
  return {
    y: builder.moveAt((search.best ?? leaf).value),
    upper: field.sub(atVertex, search.bound),
  };
}
