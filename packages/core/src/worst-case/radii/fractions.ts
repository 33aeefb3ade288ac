import type { Vertex } from "../../lp/basis/vertex";
import { elasticProgram } from "../../lp/program/certificates";
import { findCrossedBounds } from "../../lp/program/program";
import { optimumOf } from "../../lp/solve/solve";
import type { Field } from "../../numeric/field";
import { parseScalar, type Scalar } from "../../numeric/literals/scalars";
import { scenarioProgram } from "../../uncertainty/levels/scenario-program";
import { columnSigns } from "../../uncertainty/radii/column-signs";
import type { Found, Search } from "../search";

/** Any number is within 1/q² of a ratio, so only one that is far closer means anything. */
const LARGEST_DENOMINATOR = 1e12;

/**
 * For each column, the fraction t ∈ [−1, 1] of its radii by which it moves: 1 for a variable that
 * is never negative and −1 for one that is never positive.
 *
 * A column that may take either sign is split in the scenario, with reduced costs d + w and d − w.
 * As one column it has d + tw, and the t that brings this nearest to zero keeps the scenario's y
 * dual feasible, or a Farkas certificate. The model is then at least as bad as the scenario.
 */
export async function columnFractions<T>(
  { run, problem, alpha }: Search<T>,
  signs: Int8Array,
  worst: Found<T>,
): Promise<Scalar[]> {
  const { field } = problem;
  const fractions: Scalar[] = Array.from(columnSigns(problem), (sign) => sign || 1);
  const { program, split, sum } = scenarioProgram(problem, signs, alpha);
  if (split.length === 0 || field.sign(alpha) === 0) return fractions;
  if (findCrossedBounds(field, program) >= 0) return fractions;
  const certified = worst.value === Infinity ? elasticProgram(field, program).program : program;
  const vertex = worst.vertex ?? (await optimumOf(run, certified));
  for (const { positive, negative } of split) {
    // The column that sums |x| may hold a part of w.
    const held = sum ? field.mul(sum.weights[positive], vertex.dual[sum.column]) : field.zero;
    fractions[positive] = fractionOf(field, vertex, positive, negative, held);
  }
  return fractions;
}

function fractionOf<T>(
  field: Field<T>,
  { value, dual }: Vertex<T>,
  positive: number,
  negative: number,
  held: T,
): Scalar {
  const twiceD = field.add(dual[positive], dual[negative]);
  const twiceW = field.add(field.sub(dual[positive], dual[negative]), field.add(held, held));
  if (field.sign(twiceW) === 0) return field.sign(field.add(value[positive], value[negative]));
  const fraction = field.neg(field.div(twiceD, twiceW));
  if (field.compare(field.abs(fraction), field.one) >= 0) return field.sign(fraction);
  return field.exact
    ? (parseScalar(field.format(fraction)) as Scalar)
    : simplestRatio(field, fraction);
}

/** The first convergent of a continued fraction that is tied with the value, or else its double. */
function simplestRatio<T>(field: Field<T>, value: T): Scalar {
  let [before, ratio] = [
    [0, 1],
    [1, 0],
  ];
  for (let rest = value; ;) {
    const whole = Math.round(field.toNumber(rest));
    [before, ratio] = [ratio, ratio.map((term, k) => whole * term + before[k])];
    const [p, q] = ratio.map((term) => Math.sign(ratio[1]) * term);
    // Denominators grow, until the rest is lost in its own error.
    if (!(q > Math.abs(before[1]) && q <= LARGEST_DENOMINATOR)) return field.toNumber(value);
    if (field.compare(field.div(field.fromNumber(p), field.fromNumber(q)), value) === 0)
      return parseScalar(`${p}/${q}`) as Scalar;
    rest = field.div(field.one, field.sub(rest, field.fromNumber(whole)));
  }
}
