// Random parameters for dense models, and their slopes from the definition alone.
import fc from "fast-check";
import { modelOf, optimum, Q, toNumber } from "./dense-oracle";

/** Rules of the parameters p and q, each of which names its own data. */
export function rulesFor({ c, A, rowLower, rowUpper, colLower, colUpper }) {
  const [rows, columns] = [A.map((_, i) => `r${i + 1}`), c.map((_, j) => `x${j + 1}`)];
  const entries = rows.flatMap((row) => columns.map((column) => [row, column]));
  const sides = (word, lower, upper, k) => {
    const one = [lower !== null && `${word}.lower`, upper !== null && `${word}.upper`].filter(
      Boolean,
    );
    return one.length === 0 ? [] : [one[k % one.length], word, word];
  };
  const cells = [
    ...entries,
    ...columns.map((column) => ["cost", column]),
    ...rows.flatMap((row, i) =>
      sides("RHS", rowLower[i], rowUpper[i], i).map((word) => [row, word]),
    ),
    ...columns.flatMap((column, j) =>
      sides("bound", colLower[j], colUpper[j], j)
        .slice(0, 2)
        .map((word) => [word, column]),
    ),
  ];
  const rules = (parameter, from) =>
    fc
      .uniqueArray(fc.tuple(fc.constantFrom(...from), fc.constantFrom(1, -1, 2)), {
        ...{ minLength: 1, maxLength: 5 },
        selector: ([cell]) => cell.map((name) => name.split(".")[0]).join(),
      })
      .map((some) => some.map(([[row, column], change]) => ({ parameter, row, column, change })));
  return fc
    .tuple(rules("p", cells), fc.oneof(rules("q", cells), rules("q", entries)))
    .map((both) => both.flat());
}

/** The dense model with each parameter at the fraction that `thetaOf` gives for its name. */
export function movedBy(json, rules, thetaOf) {
  const data = structuredClone(json);
  for (const { parameter, row, column, change } of rules) {
    const step = thetaOf(parameter).mul(change);
    const move = (list, k) => {
      if (list[k] !== null) list[k] = Q.format(Q.parse(String(list[k])).add(step));
    };
    const [i, j] = [row, column].map((name) => name.slice(1) - 1);
    const limits = (word, lower, upper, k) => {
      if (!word.endsWith("upper")) move(lower, k);
      if (!word.endsWith("lower")) move(upper, k);
    };
    if (row === "cost") move(data.c, j);
    else if (row.startsWith("bound")) limits(row, data.colLower, data.colUpper, j);
    else if (column.startsWith("RHS")) limits(column, data.rowLower, data.rowUpper, i);
    else move(data.A[i], j);
  }
  return data;
}

/** Like `optimum`, of a dense model whose limits may cross. */
export async function denseOptimum(data) {
  const crosses = (lower, upper) =>
    lower.some(
      (low, k) =>
        low !== null &&
        upper[k] !== null &&
        Q.compare(Q.parse(String(low)), Q.parse(String(upper[k]))) > 0,
    );
  if (crosses(data.rowLower, data.rowUpper) || crosses(data.colLower, data.colUpper)) {
    return data.sense === "min" ? Infinity : -Infinity;
  }
  return optimum(modelOf(data));
}

const TINY = Q.parse("1e-40");

/** The slope of the optimum along θ, from an exact solve at 10⁻⁴⁰ θ. */
export async function slopeByResolving(json, rules, theta) {
  const thetaOf = (parameter) => TINY.mul(Q.parse(String(theta[parameter] ?? 0)));
  const moved = await denseOptimum(movedBy(json, rules, thetaOf));
  if (typeof moved === "number") return moved;
  const slope = toNumber(Q.div(moved.sub(await optimum(modelOf(json))), TINY));
  return Math.abs(slope) > 1e20 ? slope * Infinity : slope;
}
