import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { mersenne } from "pure-rand/generator/mersenne";
import { xoroshiro128plusFromState } from "pure-rand/generator/xoroshiro128plus";
import { toDouble } from "../../numeric/literals/scalars";
import type { Distribution } from "../../uncertainty/parameters/distribution";
import type { RandomVariable } from "../solve/errors";

export type Source = () => number;

/**
 * The samples of a seed, in order, as sources of numbers in [0, 1). Each has a stream of its own,
 * 2⁶⁴ numbers after the last one's, so it is the same whichever others are drawn.
 */
export function* sourcesOf(seed: number): Generator<Source, never> {
  // Seeds that differ in one bit would otherwise start from states that do.
  const scrambler = mersenne(seed);
  const streams = xoroshiro128plusFromState([0, 1, 2, 3].map(() => scrambler.next()));
  for (; ; streams.jump()) {
    const stream = xoroshiro128plusFromState(streams.getState());
    yield () => uniformFloat64(stream);
  }
}

/**
 * Draws a sample's errors, each within α times its range. A lopsided one falls on each side in
 * proportion to that side's length, so that its density has no step at 0.
 *
 * @param usual The distribution of those that have none of their own.
 */
export async function drawerOf(
  variables: readonly Omit<RandomVariable, "changes">[],
  usual: Distribution,
  alpha: number,
): Promise<(source: Source) => Float64Array> {
  const isShaped = variables.some(({ distribution = usual }) => distribution !== "uniform");
  const d3 = isShaped && (await import("d3-random"));
  return (source) => {
    const shaped = d3 && {
      // The sum of two uniform numbers.
      triangular: d3.randomIrwinHall.source(source)(2),
      normal: d3.randomNormal.source(source)(1, 1 / 2),
    };
    const errors = new Float64Array(variables.length);
    variables.forEach(({ distribution = usual, range }, k) => {
      let error =
        (shaped && distribution !== "uniform" ? shaped[distribution]() : 2 * source()) - 1;
      if (range) {
        const [low, high] = [toDouble(range.low), toDouble(range.high)];
        if (low === -high) error *= high;
        else error = Math.abs(error) * (source() * (high - low) < high ? high : low);
      }
      errors[k] = alpha * error;
    });
    return errors;
  };
}
