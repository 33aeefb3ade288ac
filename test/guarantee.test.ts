import { protect, range, scenario } from "@lpsens/core";
import { readModel } from "@lpsens/formats";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { MOST } from "../packages/core/src/numeric/budgets";
import { exact, highs } from "./support/backends";
import { choices } from "./support/brute-force";
import {
  atParameters,
  boxOf,
  cornersOf,
  modelsWithOneCost,
  optimumWithin,
  RUNS,
  uncertainModels,
} from "./support/corners";
import {
  compare,
  isClose,
  limitOf,
  modelOf,
  optimum,
  Q,
  spellEnd,
  toNumber,
} from "./support/dense-oracle";
import { models, realModel } from "./support/models";
import { rulesFor } from "./support/parameters";

const levels = fc.constantFrom("0.001", "0.02", "0.2");
const harm = ({ sense }) => (sense === "min" ? 1 : -1);
const guaranteeOf = (end) => limitOf(end.rational?.guarantee ?? end.guarantee);

test.each([
  ["any costs", uncertainModels],
  ["one cost", modelsWithOneCost],
])(
  "with %s, and each variable within its planned range, every corner is feasible and no worse than promised",
  async (_, drawn) => {
    const seen = { plans: 0, adjusted: 0 };
    const property = fc.asyncProperty(drawn, levels, fc.nat(7), async (given, alpha, kept) => {
      const { json, radii, model } = given;
      const keep = model.colNames.slice(kept, kept + 1);
      const options = { ...given.options, alpha, keep };
      const found = await protect(model, { ...options, solver: exact });
      const inDoubles = await protect(model, { ...options, solver: highs, fallback: () => exact });
      if (found.status !== "optimal") return;
      const { worst } = await range(model, {
        ...given.options,
        alpha,
        solver: exact,
        heldCertain: false,
      });
      expect(worst.kind).toBe("exact");
      for (const { kind, guarantee, plan } of [found, inDoubles]) {
        // A kept decision can rule out a plan that the range, in which all adapt, allows.
        // rigid-equalities.test.ts checks that claim.
        if (kind === "exact" && (plan || keep.length === 0))
          expect(isClose(guarantee, worst.value)).toBe(true);
        else
          expect(
            isClose(guarantee, worst.value) || harm(json) * (guarantee - worst.value) > 0,
          ).toBe(true);
      }
      if (!found.plan) return;
      seen.plans++;
      seen.adjusted += found.plan.some(({ lower, upper }) => lower < upper);
      for (const { name, lower, value, upper } of found.plan) {
        expect(lower <= value && value <= upper).toBe(true);
        if (keep.includes(name)) expect(lower).toBe(upper);
      }
      const box = boxOf(found.plan);
      for (const corner of cornersOf(json, radii, alpha, box)) {
        const value = await optimumWithin(corner, box);
        expect(harm(json) * compare(value, guaranteeOf(found))).toBeLessThanOrEqual(0);
      }
    });
    await fc.assert(property, { seed: 20, numRuns: 80 * RUNS });
    if (RUNS > 1) console.info(seen);
    expect(seen.plans).toBeGreaterThan(25);
    expect(seen.adjusted).toBeGreaterThan(10);
  },
);

test("what breaks is a conflict on its own, the safe level is safe, and the rest is bounded", async () => {
  let broken = 0;
  const property = fc.asyncProperty(uncertainModels, levels, async (given, alpha) => {
    const { json, radii, model } = given;
    const options = { ...given.options, solver: exact, alpha };
    const { breaks, safeUpTo, heldCertain, status } = await range(model, options);
    if (!breaks)
      return void expect(safeUpTo).toBe(status === "optimal" ? Number(alpha) : undefined);
    broken++;
    const worstAt = async (of, more) =>
      (await range(of, { solver: exact, alpha, heldCertain: false, ...more })).worst?.value;
    expect(await worstAt(model, { ...options, alpha: safeUpTo })).toSatisfy(Number.isFinite);

    const certain = [...heldCertain.rows.map((row) => `row:${row}`), ...(heldCertain.bounds ?? [])];
    const rest = await worstAt(model, { ...options, certain });
    expect([heldCertain.worst.value, Number.isFinite(rest)]).toEqual([rest, true]);

    // That a variable keeps its sign goes without saying.
    const isNamed = (j) => breaks.bounds?.includes(`bound:x${j + 1}`);
    const bounds = (key, way) =>
      json[key].map((at, j) => (isNamed(j) || at === null ? at : way * at >= 0 ? 0 : null));
    const ofRows = (key) =>
      json[key].map((at, i) => (breaks.rows.includes(`r${i + 1}`) ? at : null));
    const ofNamed = (key) => radii[key].map((radius, j) => (isNamed(j) ? radius : 0));
    const alone = modelOf({
      ...{ sense: "min", c: json.c.map(() => 0), A: json.A },
      ...{ rowLower: ofRows("rowLower"), rowUpper: ofRows("rowUpper") },
      ...{ colLower: bounds("colLower", 1), colUpper: bounds("colUpper", -1) },
      uncertainty: {
        ...radii,
        c: json.c.map(() => 0),
        colLower: ofNamed("colLower"),
        colUpper: ofNamed("colUpper"),
      },
    });
    expect(await worstAt(alone, { alpha: breaks.alpha || 1e-9 })).toBe(Infinity);
  });
  await fc.assert(property, { seed: 21, numRuns: 70 * RUNS });
  expect(broken).toBeGreaterThan(10);
});

test("parameters on a grid stay within the ends, and scenario and protect agree", async () => {
  const cases = uncertainModels.chain(({ json }) =>
    fc.tuple(fc.constant(json), rulesFor(json), levels),
  );
  const seen = { exact: 0, plans: 0 };
  const property = fc.asyncProperty(cases, async ([json, parameters, alpha]) => {
    const [model, options] = [modelOf(json), { solver: exact, parameters, alpha }];
    const { worst, best, safeUpTo } = await range(model, options);
    if (!worst) return;
    const found = await protect(model, { ...options, keep: parameters.length % 2 ? ["x1"] : [] });
    const written = await scenario(model, options);
    expect(spellEnd(written.worst)).toBe(spellEnd(worst));
    if (Number.isFinite(worst.value))
      expect(toNumber(await optimum(written.model))).toBe(worst.value);
    seen.exact += worst.kind === "exact" && Number.isFinite(worst.value);
    seen.plans += found.plan !== undefined;
    for (const shares of choices([
      [-1, -0.5, 0.25, 1],
      [-1, 0, 0.5, 1],
    ])) {
      const at = (level) => {
        const [p, q] = shares.map((share) => Q.parse(String(level)).mul(Q.fromNumber(share)));
        return atParameters(json, parameters, { p, q });
      };
      const value = await optimumWithin(at(alpha));
      expect(harm(json) * compare(value, guaranteeOf(worst))).toBeLessThanOrEqual(0);
      if (best.kind === "exact")
        expect(harm(json) * compare(value, limitOf(spellEnd(best)))).toBeGreaterThanOrEqual(0);
      if (safeUpTo < alpha)
        expect(await optimumWithin(at(safeUpTo))).not.toBe(harm(json) * Infinity);
      if (!found.plan) continue;
      const planned = await optimumWithin(at(alpha), boxOf(found.plan));
      expect(harm(json) * compare(planned, guaranteeOf(found))).toBeLessThanOrEqual(0);
    }
  });
  await fc.assert(property, { seed: 22, numRuns: 30 * RUNS });
  if (RUNS > 1) console.info(seen);
  expect(Math.min(seen.exact, seen.plans)).toBeGreaterThan(5);
});

/** A lossy store over 60 periods, with `intercept` around each solve of the guarantee's unit moves. */
async function rangeOfStore(intercept) {
  const periods = Array.from({ length: 60 }, (_, t) => t + 1);
  const text = [
    `min\n ${periods.map((t) => `${2.5 + (t % 5)} buy${t}`).join(" + ")}\nst`,
    ...periods.map(
      (t) => `p${t}: 0.97 level${t - 1} + 0.91 buy${t} - level${t} = ${10.5 + (t % 3)}`,
    ),
    "bounds\n level0 = 0\nend",
  ].join("\n");
  let phase;
  const solve = (program, options) =>
    phase === "proving a guarantee"
      ? intercept(() => highs.solve(program, options))
      : highs.solve(program, options);
  const onProgress = (progress) => ({ phase } = progress);
  const options = { solver: { ...highs, solve }, alpha: "1%", pattern: "relative", onProgress };
  return range(readModel(text), options);
}

test("the crash basis leaves few pivots where the guarantee is exact", async () => {
  let pivots = 0;
  const { worst } = await rangeOfStore(async (solve) => {
    const result = await solve();
    pivots += result.iterations;
    return result;
  });
  expect(worst.kind).toBe("exact");
  expect(pivots).toBeLessThan(15);
});

test("a backend that fails on one set of moves still gets a guarantee from the next", async () => {
  const { worst } = await rangeOfStore((solve) => solve());
  const failing = await rangeOfStore(async () => ({ status: "error", message: "on purpose" }));
  expect(failing.worst.guarantee / worst.value).toBeCloseTo(1, 6);
});

test("sparse moves first, as on a large model, give the guarantee that all moves do", async () => {
  const samples = fc.sample(uncertainModels, { seed: 23, numRuns: 40 * RUNS });
  const all = async () => {
    const guarantees = [];
    for (const { model, options } of samples)
      guarantees.push(
        (await protect(model, { ...options, alpha: "0.02", solver: exact })).guarantee,
      );
    return guarantees;
  };
  const [truth, usual] = [await all(), { ...MOST.guarantee }];
  onTestFinished(() => void Object.assign(MOST.guarantee, usual));
  Object.assign(MOST.guarantee, { quickCrash: 0, denseWork: 0 });
  expect(await all()).toEqual(truth);
});

test("where pivots stall, the interior-point method gives the same guarantee", async () => {
  const usual = { ...MOST.guarantee };
  onTestFinished(() => void Object.assign(MOST.guarantee, usual));
  let hinted = 0;
  const solve = (program, options) => {
    if (options.interiorPoint) hinted++;
    return highs.solve(program, options);
  };
  for (const { model, options } of fc.sample(uncertainModels, { seed: 27, numRuns: 40 * RUNS })) {
    const asked = { ...options, alpha: "0.02", solver: { ...highs, solve } };
    Object.assign(MOST.guarantee, usual);
    const { guarantee } = await protect(model, asked);
    Object.assign(MOST.guarantee, { quickCrash: 0, warmPivots: { least: 0, ofRows: 0 } });
    const again = (await protect(model, asked)).guarantee;
    expect(again).toEqual(Number.isFinite(guarantee) ? expect.closeTo(guarantee, 8) : guarantee);
  }
  expect(hinted).toBeGreaterThan(10);
});

/** On a clock that stands still, so that a slow machine gets as far as any. */
function measuredRange(file, alpha) {
  const clock = vi.spyOn(performance, "now").mockReturnValue(0);
  onTestFinished(() => clock.mockRestore());
  return range(realModel(file), { solver: highs, alpha, pattern: "measured" });
}

test.skipIf(!models)(
  "a network's guarantee is within 5% of its loss (set LPSENS_MODELS)",
  { timeout: 120_000 },
  async () => {
    const { objective, worst } = await measuredRange("pypsa_network.lp.gz", "1%");
    expect((worst.guarantee - objective) / (worst.value - objective)).toBeLessThan(1.05);
  },
);

test.skipIf(!models)(
  "a guarantee gets beyond a first box that loses all growth (set LPSENS_MODELS)",
  { timeout: 120_000 },
  async () => {
    const { worst } = await measuredRange("salmonella.mps.gz", "0.1%");
    expect(worst.guarantee).toBeCloseTo(0.473753, 5);
  },
);
