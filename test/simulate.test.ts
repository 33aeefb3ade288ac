import { simulate } from "@lpsens/core";
import { COMMANDS } from "@lpsens/core/commands";
import { readModel } from "@lpsens/formats";
import { toCsv, toText } from "@lpsens/report";
import fc from "fast-check";
import { expect, test } from "vitest";
import { backends, exact, highs } from "./support/backends";
import { modelAnswers, models, realModel } from "./support/models";
import { withoutOwnPivots } from "./support/own-pivots";

const { run: simulateShare, pool: poolShares } = COMMANDS.simulate.shares;

const lp = (text) => readModel(`${text}\nend`);
const usual = { solver: highs, alpha: "10%", samples: 40 };
const plan = lp(
  "max\n 5 x + 4 y\nst\n a: 3 x + 1.5 y <= 4\n b: 1.2 x + 2 y <= 4\nbounds\n y <= 1.7",
);
const optima = ({ draws }) => draws.map(({ status, objective }) => objective ?? status);
const near = (values) => values.map((v) => (typeof v === "number" ? expect.closeTo(v, 8) : v));

test.each([
  ["a bound", "max\n x\nst\n x + y <= 1000\nbounds\n x <= 100"],
  ["an equality", "min\n x\nst\n x = 100"],
  ["a fixed variable", "min\n x\nst\n x + y >= 0\nbounds\n x = 100"],
])("%s is drawn once, uniformly within its radius", async (_, text) => {
  const result = await simulate(lp(text), { ...usual, samples: 400 });
  expect(result).toMatchObject({ pattern: "measured", samples: 400, infeasible: 0, failed: 0 });
  expect(Math.abs(result.mean - 100)).toBeLessThan(3 * result.meanError);
  expect(Math.abs(result.sd - 10 / Math.sqrt(3))).toBeLessThan(3 * result.sdError);
  for (const { probability, value } of result.quantiles) {
    expect(Math.abs(value - (90 + 20 * probability))).toBeLessThan(1.5);
  }
  expect(result.histogram.reduce((sum, { count }) => sum + count, 0)).toBe(400);
});

test("the figures and their intervals are those of the textbook", () => {
  const draws = Array.from({ length: 100 }, (_, k) => ({
    sample: k + 1,
    status: "optimal",
    objective: k + 1,
  }));
  const result = poolShares([{ status: "optimal", requested: 100, warnings: [], draws }]);
  expect([result.mean, result.sd, result.meanError]).toEqual(
    near([50.5, 29.011491976, 2.9011491976]),
  );
  expect(result.quantiles[3]).toEqual({ probability: 0.5, value: 50.5, lower: 40, upper: 61 });
  expect(result.quantiles[0]).toMatchObject({ lower: -Infinity, upper: 4 });
  expect(result.infeasibleShare).toEqual({ value: 0, lower: 0, upper: expect.closeTo(0.037, 3) });
});

test.each(backends)("$name gives the same samples", async (solver) => {
  const expected = optima(await simulate(plan, usual));
  expect(optima(await simulate(plan, { ...usual, solver }))).toEqual(near(expected));
});

test("the seed alone decides the samples, however they are shared out", async () => {
  const whole = await simulate(plan, usual);
  const shares = [];
  for (const index of [2, 0, 1]) shares.push(await simulateShare(plan, usual, { index, of: 3 }));
  expect(poolShares(shares)).toEqual(whole);
  const other = optima(await simulate(plan, { ...usual, seed: 2 }));
  expect(other.filter((value) => optima(whole).includes(value))).toEqual([]);
});

test("where A is certain, only the last digits depend on the samples solved before", async () => {
  const options = { ...usual, only: ["b", "c"], alpha: "40%" };
  const shares = [];
  for (const index of [1, 0]) shares.push(await simulateShare(plan, options, { index, of: 2 }));
  expect(optima(poolShares(shares))).toEqual(near(optima(await simulate(plan, options))));
});

test("parameters move their data together, and each status is right", async () => {
  const model = lp("min\n 2 x + 3 y + 0 z + 7\nst\n d1: x >= 10\n d2: y >= 10\n cap: x + y <= 21");
  const parameters = [
    { parameter: "demand", row: "d*", column: "RHS", change: "100%" },
    { parameter: "fee", row: "cost", column: "z", change: 1 },
  ];
  const result = await simulate(model, { ...usual, parameters });
  const expected = result.draws.map(({ theta: [demand, fee] }) =>
    demand > 0.05 ? "infeasible" : fee < 0 ? "unbounded" : 57 + 50 * demand,
  );
  expect(optima(result)).toEqual(near(expected));
  expect(Math.min(result.infeasible, result.unbounded)).toBeGreaterThan(3);
  expect(toText(result)).toMatch(/demand 10% \(2 limits\), fee 0.1 [^]*samples are infeasible/);
  expect(toCsv(result).trimEnd().split("\n")).toHaveLength(41);
});

test("doubles agree with fractions on every sample of a random model, in any units", async () => {
  const digit = fc.integer({ min: 0, max: 4 });
  const row = fc.tuple(digit, digit, digit, fc.constantFrom("<=", ">=", "="));
  const rows = fc.array(row, { minLength: 1, maxLength: 12 });
  const property = fc.asyncProperty(rows, fc.constantFrom(-9, 0, 7), async (list, power) => {
    // Every row is tight at (1, 1, 1).
    const lines = list.map(
      ([a, b, c, sign]) => `${a} x + ${b} y + ${c} z ${sign} ${a + b + c}e${power}`,
    );
    const model = lp(`min\n 2 x + 3 y + 4 z\nst\n ${lines.join("\n ")}`);
    const options = { ...usual, samples: 8 };
    const scaled = (result) =>
      optima(result).map((v) => (typeof v === "number" ? v / 10 ** power : v));
    const truth = scaled(await simulate(model, { ...options, solver: exact }));
    expect(scaled(await simulate(model, options))).toEqual(near(truth));
  });
  await fc.assert(property, { seed: 13, numRuns: 25 });
});

/** HiGHS, until it starts to give `answer` after some solves. */
function after(solves, answer) {
  let calls = 0;
  return { ...highs, solve: async (...args) => (calls++ < solves ? highs.solve(...args) : answer) };
}

test("a claim of infeasibility that cannot be proved is a failure, and is told", async () => {
  const wide = { ...usual, samples: 6, alpha: "50%" };
  const broken = () => after(3, { status: "error", message: "broken" });
  const mended = await simulate(plan, { ...wide, solver: broken() });
  expect(optima(mended)).toEqual(near(optima(await simulate(plan, wide))));
  // Our own pivots mended those samples. On a large model they would give up.
  withoutOwnPivots();
  const result = await simulate(plan, { ...wide, solver: broken() });
  expect(result).toMatchObject({ samples: 6, failed: 4, infeasible: 0 });
  expect(result.warnings).toEqual([expect.stringMatching(/4 of 6 samples could not be solved/)]);
  const lying = await simulate(plan, { ...wide, solver: after(3, { status: "infeasible" }) });
  expect(lying.infeasible).toBe(0);
  const rescued = await simulate(plan, { ...wide, solver: broken(), fallback: () => exact });
  expect(optima(rescued)).toEqual(near(optima(await simulate(plan, wide))));
});

test("at the time limit it gives the samples that it has", async () => {
  const result = await simulate(plan, { ...usual, solver: after(6, { status: "limit" }) });
  expect(result).toMatchObject({ samples: 5, requested: 40, reasonCode: "time-limit" });
  expect(toText(result)).toContain("ran out after 5 of 40 samples");
});

test.each([{ samples: 0 }, { seed: -1 }, { seed: 0.5 }, { alpha: undefined }])(
  "refuses %o",
  async (bad) => {
    await expect(simulate(plan, { ...usual, ...bad })).rejects.toThrow(Object.keys(bad)[0]);
  },
);

test.skipIf(!models)("real models spread as known", { timeout: 60_000 }, async () => {
  const known = Object.entries(modelAnswers).filter(([, { spread }]) => spread);
  expect(known).not.toEqual([]);
  for (const [file, { spread }] of known) {
    const options = { solver: highs, alpha: "1%", samples: 3000, pattern: "relative" };
    const { mean, meanError, sd, sdError } = await simulate(realModel(file), options);
    // The known figures are from as many samples, and have the same errors.
    expect(Math.abs(mean - spread.mean)).toBeLessThan(3 * Math.SQRT2 * meanError);
    expect(Math.abs(sd - spread.sd)).toBeLessThan(3 * Math.SQRT2 * sdError);
  }
});

test("samples start afresh once a warm start has cost more than the model's own solve", async () => {
  const starts = [];
  const solve = async (program, options) => {
    starts.push(options.basis ? "warm" : "cold");
    return { ...(await highs.solve(program, options)), iterations: options.basis ? 1e6 : 1 };
  };
  const { draws } = await simulate(plan, { ...usual, samples: 3, solver: { ...highs, solve } });
  expect(starts).toEqual(["cold", "warm", "cold", "cold"]);
  const truth = await simulate(plan, { ...usual, samples: 3 });
  draws.forEach(({ objective }, k) => expect(objective).toBeCloseTo(truth.draws[k].objective, 9));
});
