import { range } from "@lpsens/core";
import { toCsv, toText } from "@lpsens/report";
import { describe, expect, test } from "vitest";
import { backends, exact, highs, rounding } from "./support/backends";
import { modelOf, optimum, realisation, seeded, signVectors } from "./support/dense-oracle";
import { modelAnswers, models, realModel } from "./support/models";

/** x ≥ 8 and x ≤ 10 meet where 8(1 + α)/(1 − α) = 10(1 − α)/(1 + α). */
const squeezed = {
  ...{ sense: "min", c: [1, 1], rowNames: ["need", "other", "cap"] },
  A: [
    [1, 0],
    [0, 1],
    [1, 0],
  ],
  ...{ rowLower: [8, 1, null], rowUpper: [null, null, 10] },
};

describe.each(backends)("on $name", (solver) => {
  test("a need and a cap break where they meet, at 9 − 4√5", async () => {
    const { breaks } = await range(modelOf(squeezed), { solver, alpha: ["1%", "20%"] });
    expect(breaks).toEqual({ alpha: 0.0557281, rows: ["need", "cap"], kind: "exact" });
  });

  test("a break beyond the levels asked is left out", async () => {
    expect(await range(modelOf(squeezed), { solver, alpha: "5%" })).not.toHaveProperty("breaks");
  });

  test("a model with no room breaks at 0", async () => {
    const model = modelOf({ ...squeezed, rowUpper: [null, null, 8] });
    const { breaks } = await range(model, { solver, alpha: "1%" });
    expect(breaks).toEqual({ alpha: 0, rows: ["need", "cap"], kind: "exact" });
  });

  test("a bound in the conflict is named", async () => {
    const dense = { ...squeezed, colNames: ["x", "y"], colUpper: [9, null] };
    const model = modelOf({ ...dense, rowUpper: [null, null, 100] });
    const { breaks } = await range(model, { solver, alpha: "20%" });
    expect(breaks).toEqual({
      alpha: 0.0588236,
      rows: ["need"],
      bounds: ["bound:x"],
      kind: "exact",
    });
  });

  test("a ranged row breaks where its limits cross", async () => {
    const dense = {
      sense: "max",
      c: [1],
      A: [[1]],
      rowLower: [9],
      rowUpper: [11],
      rowNames: ["r"],
    };
    const { breaks } = await range(modelOf(dense), { solver, alpha: "30%" });
    expect(breaks).toEqual({ alpha: 0.100001, rows: ["r"], kind: "exact" });
  });
});

const random = seeded(14);
const draw = (low, high) => low + Math.floor(random() * (high - low + 1));

/** Small models with rows of every type around a feasible point. */
const generated = Array.from({ length: 45 }, () => {
  const x = Array.from({ length: draw(2, 4) }, () => draw(0, 4));
  const A = Array.from({ length: draw(2, 4) }, () => x.map(() => draw(-2, 5)));
  const limits = A.map((row) => {
    const at = row.reduce((sum, entry, j) => sum + entry * x[j], 0);
    const [low, high] = [at - draw(1, 4), at + draw(1, 4)];
    const type = draw(0, 3);
    return [[at, low, null, low][type], [at, null, high, high][type]];
  });
  return {
    ...{ sense: "min", c: x.map(() => draw(1, 5)), A, rowNames: A.map((_, i) => `r${i}`) },
    ...{ rowLower: limits.map(([low]) => low), rowUpper: limits.map(([, high]) => high) },
    colUpper: x.map((value) => (draw(0, 2) ? null : value + draw(1, 3))),
  };
});

/** Whether a corner of formula (2) is infeasible, with only the rows named if there are any. */
async function canBreak(dense, alpha, names) {
  const keep = (limits) => limits.map((v, i) => (names?.includes(`r${i}`) === false ? null : v));
  const part = { ...dense, rowLower: keep(dense.rowLower), rowUpper: keep(dense.rowUpper) };
  for (const s of signVectors(dense.A.length)) {
    const at = (kind, i) => {
      if (kind === "A") return -s[i];
      if (kind === "c") return 0;
      return dense.rowLower[i] === dense.rowUpper[i] ? s[i] : kind === "rowUpper" ? -1 : 1;
    };
    if ((await optimum(realisation(part, String(alpha), at))) === Infinity) return true;
  }
  return false;
}

test("the least level and its rows are those of brute force, on every backend", async () => {
  let broken = 0;
  for (const [k, dense] of generated.entries()) {
    const about = JSON.stringify(dense);
    const { breaks } = await range(modelOf(dense), { solver: exact, alpha: "30%" });
    expect(breaks !== undefined, about).toBe(await canBreak(dense, 0.3));
    const other = await range(modelOf(dense), { solver: rounding[k % 3], alpha: "30%" });
    expect([other.breaks?.alpha, other.breaks?.kind], about).toEqual([breaks?.alpha, breaks?.kind]);
    if (!breaks) continue;
    expect(breaks.kind, about).toBe("exact");
    expect(await canBreak(dense, breaks.alpha || 1e-9, breaks.rows), about).toBe(true);
    expect(await canBreak(dense, breaks.alpha * (1 - 2e-5)), about).toBe(false);
    if (breaks.alpha > 0) broken++;
  }
  expect(broken).toBeGreaterThan(generated.length / 3);
});

test("text and CSV give the level and the rows", async () => {
  const result = await range(modelOf(squeezed), { solver: highs, alpha: ["1%", "20%"] });
  expect(toText(result)).toContain(
    "from α = 5.57281%, and no sooner: then need and cap cannot hold together.",
  );
  expect(toCsv(result)).toMatch(/,true,true,0.0557281,exact,"need; cap",,Infinity,0.055728,0,0\n$/);
});

test("levels that the time did not reach are not computed, and the last that was leads", async () => {
  let isLate = false;
  const solve = (...request) => (isLate ? { status: "limit" } : exact.solve(...request));
  const onProgress = ({ done, total }) => (isLate ||= total === 3 && done === 1);
  const options = { solver: { ...exact, solve }, alpha: ["1%", "2%", "5%"], onProgress };
  const result = await range(modelOf(squeezed), options);
  expect(result.curve.map(({ worst }) => worst.computed)).toEqual([undefined, false, false]);
  expect(result.warnings).toContain(
    "the worst case was not computed at α = 0.02, 0.05: the time limit ran out",
  );
  const text = toText(result);
  expect(text).toMatch(/5% +not computed +not computed/);
  expect(text).toContain("At α = 1%, errors in the data can take the optimum from 9 to");
  expect(text).toContain("The worst case was not computed at α = 2% and 5%");
  expect(toCsv(result).split("\n")[3]).toMatch(/,false,false,,,,,Infinity,0.01,0,0$/);
  const stored = JSON.parse(JSON.stringify(result).replaceAll(',"computed":false', ""));
  expect(toText(stored)).toBe(text);
});

test.skipIf(!models)("real models break where they are known to (set LPSENS_MODELS)", async () => {
  const known = Object.entries(modelAnswers).filter(([, { breaksAt }]) => breaksAt !== undefined);
  expect(known.length).toBeGreaterThan(0);
  for (const [file, { breaksAt }] of known) {
    const { breaks } = await range(await realModel(file), { solver: highs, alpha: "5%" });
    expect(Math.abs(breaks.alpha - breaksAt), file).toBeLessThanOrEqual(0.02 * breaksAt);
  }
});

test("a break is found among equalities that have no price and are too many to enumerate", async () => {
  const size = 40;
  const each = (entry) => Array.from({ length: size }, (_, k) => entry(k));
  const model = modelOf({
    ...{ sense: "min", c: each(() => 0), A: each((i) => each((j) => Number(i === j))) },
    ...{ rowLower: each(() => 1), rowUpper: each(() => 1) },
    colUpper: each((j) => (j === 7 ? 1.005 : null)),
  });
  const { worst, breaks } = await range(model, { solver: highs, alpha: 0.01 });
  expect(worst).toMatchObject({ value: Infinity, kind: "exact" });
  expect(breaks.alpha).toBeCloseTo(0.005 / 2.005, 7);
});
