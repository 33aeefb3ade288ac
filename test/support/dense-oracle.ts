// Small dense models in fractions, and answers for them that come from the definitions alone.
import { toProblem } from "@lpsens/core/internal";
import { rationals as Q } from "@lpsens/exact";
import { readModel } from "@lpsens/formats";
import fc from "fast-check";
import { exact } from "./backends";
import { choices } from "./brute-force";

export { Q };

export const modelOf = (dense) => readModel(JSON.stringify(dense));

/** A fraction, or ±Infinity, from the way that fixtures and results spell it. */
export const limitOf = (text) => (/Infinity/.test(text) ? Number(text) : Q.parse(String(text)));
export const toNumber = (limit) => (typeof limit === "number" ? limit : Q.toNumber(limit));
export const spell = (limit) => (typeof limit === "number" ? String(limit) : Q.format(limit));
export const spellEnd = (end) => end.rational?.value ?? String(end.value);

export function compare(a, b) {
  if (typeof a !== "number" && typeof b !== "number") return Q.compare(a, b);
  return a === b ? 0 : Math.sign(toNumber(a) - toNumber(b));
}

export function isClose(actual, expected, share = 1e-8) {
  if (!Number.isFinite(expected)) return actual === expected;
  return Math.abs(actual - expected) <= share * (1 + Math.abs(expected));
}

/** The optimum in the model's own sense, infinite when it has none. The constant is left out. */
export async function optimum(model) {
  const { program } = toProblem(Q, model);
  const isCrossed = [...program.rowLower].some((low, i) => compare(low, program.rowUpper[i]) > 0);
  const solved = isCrossed ? { status: "infeasible" } : await exact.solve(program);
  const worse = model.sense === "min" ? 1 : -1;
  if (solved.status === "optimal") return solved.objective.mul(worse);
  return { infeasible: worse * Infinity, unbounded: -worse * Infinity }[solved.status];
}

/** A dense model with every key, and the relative pattern unless it has its own radii. */
export function spelledOut(dense) {
  const { sense, c, A, b, rowLower = b, rowUpper = b } = dense;
  const { colLower = c.map(() => 0), colUpper = c.map(() => null) } = dense;
  const sizes = (data) => data.map((datum) => Math.abs(datum ?? 0));
  const uncertainty = dense.uncertainty ?? {
    c: sizes(c),
    A: A.map(sizes),
    rowLower: sizes(rowLower),
    rowUpper: sizes(rowUpper),
  };
  return { sense, c, A, rowLower, rowUpper, colLower, colUpper, uncertainty };
}

/** Each datum moved by `shift(part, i, j)`, a fraction. An equality's limits move as "rowLower". */
export function moved(dense, shift) {
  const { sense, c, A, rowLower, rowUpper, colLower, colUpper } = spelledOut(dense);
  const move = (datum, ...place) =>
    datum === null ? null : Q.format(Q.parse(String(datum)).add(shift(...place) ?? 0));
  const lower = rowLower.map((limit, i) => move(limit, "rowLower", i));
  const upper = rowUpper.map((limit, i) =>
    limit === rowLower[i] ? lower[i] : move(limit, "rowUpper", i),
  );
  const open = modelOf({
    sense,
    c: c.map((cost, j) => move(cost, "c", j)),
    A: A.map((row, i) => row.map((entry, j) => move(entry, "A", i, j))),
    rowLower: lower,
    rowUpper: lower.map(() => null),
    colLower,
    colUpper,
  });
  // Read apart, since limits may cross.
  const above = modelOf({ sense, c, A, rowLower: upper.map(() => null), rowUpper: upper });
  return { ...open, rowUpper: above.rowUpper };
}

/** The data at the fractions `at(part, i, j)` ∈ [−1, 1] of α × their radii. */
export function realisation(dense, alpha, at) {
  const { uncertainty } = spelledOut(dense);
  return moved(dense, (part, i, j) => {
    const radius = part === "A" ? uncertainty.A[i][j] : uncertainty[part][i];
    return Q.parse(alpha)
      .mul(radius)
      .mul(at(part, i, j));
  });
}

/** The same numbers in [0, 1) on every run. */
export function seeded(seed) {
  const draws = fc.sample(fc.noBias(fc.nat(2 ** 30 - 1)), { seed, numRuns: 10_007 });
  let next = 0;
  return () => draws[next++ % draws.length] / 2 ** 30;
}

export const signVectors = (length) => choices(Array(length).fill([1, -1]));
