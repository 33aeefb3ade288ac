// Small dense models whose first columns must be whole, and their optima by trying every value.
import fc from "fast-check";
import { choices } from "./brute-force";
import { degenerateModels } from "./degenerate-models";
import { compare, modelOf, Q } from "./dense-oracle";
import { denseOptimum } from "./parameters";

/** `count` columns lie in −1 to 2, and have costs that the tied LP did not plan for. */
export function wholeModels() {
  const extra = fc.array(fc.constantFrom(0, 0, 1, -1, 3), { minLength: 1, maxLength: 2 });
  return fc.tuple(degenerateModels({ rows: 3, columns: 5 }), extra).map(([{ json }, costs]) => {
    const first = (list, change) => list.map((x, j) => (j < costs.length ? change(x, j) : x));
    const changed = {
      c: first(json.c, (c, j) => c + costs[j]),
      colLower: first(json.colLower, (bound) => Math.max(bound ?? -1, -1)),
      colUpper: first(json.colUpper, (bound) => Math.min(bound ?? 2, 2)),
    };
    return { json: { ...json, ...changed }, count: costs.length };
  });
}

export const withIntegers = (json, count) => ({
  ...modelOf(json),
  ...(count > 0 && { integers: [...Array(count).keys()] }),
});

/** The LP that is left for each choice of the integers, which are its first bounds. */
export function wholeChoices(json, count) {
  const bound = (list, j) => Q.parse(String(list[j]));
  const valuesOf = (j) => {
    const [low, high] = [bound(json.colLower, j).ceil(), bound(json.colUpper, j).floor()];
    const length = Q.toNumber(high.sub(low)) + 1;
    return Array.from({ length }, (_, k) => Q.toNumber(low) + k);
  };
  return choices([...Array(count).keys()].map(valuesOf)).map((values) => ({
    ...json,
    colLower: [...values, ...json.colLower.slice(count)],
    colUpper: [...values, ...json.colUpper.slice(count)],
  }));
}

/** The best optimum among dense models, in `sense`; infinitely bad if there is none. */
export async function bestOf(sense, programs) {
  const worse = sense === "min" ? 1 : -1;
  let best = worse * Infinity;
  for (const program of programs) {
    const value = await denseOptimum(program);
    if (worse * compare(value, best) < 0) best = value;
  }
  return best;
}
