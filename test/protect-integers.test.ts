import { explain, protect } from "@lpsens/core";
import { readModel } from "@lpsens/formats";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { backends, exact, highs } from "./support/backends";
import { choices } from "./support/brute-force";
import { RUNS } from "./support/corners";

const mip = (text) => readModel(`${text}\nend`, { integers: "keep" });
const fleet = (more = "", short = "") =>
  mip(
    `min\n 100 trucks + 2 load ${more}\nst\n demand: load ${short} >= 50\n capacity: load - 10 trucks <= 0\ngeneral\n trucks`,
  );

describe.each(backends.map((solver) => [solver.name, solver]))("on %s", (_, solver) => {
  const options = { solver, fixIntegers: highs, keep: ["trucks"] };

  test.each([fleet(), fleet("+ 1000 short", "+ short")])("one more truck holds", async (model) => {
    const found = await protect(model, options);
    expect(found).toMatchObject({
      guarantee: expect.closeTo(708.01, 9),
      kind: "exact",
      ifNothingErrs: 700,
      chosenIntegers: { names: ["trucks"], proved: true },
    });
    expect(found.plan[0]).toMatchObject({ nominal: 5, lower: 6, upper: 6, kept: true });
    expect((await explain(model, { ...options, samples: 1 })).protection.plan[0].value).toBe(6);
  });

  test("where only a part of a truck would do, the level offered is one that whole trucks meet", async () => {
    const model = mip(
      "min\n trucks\nst\n demand: 10 trucks >= 48\n yard: trucks <= 5.9\ngeneral\n trucks",
    );
    const asked = { ...options, rules: [{ row: "demand", column: "RHS", radius: 10 }] };
    const found = await protect(model, { ...asked, alpha: 1 });
    expect(found).toMatchObject({ guarantee: Infinity, kind: "exact" });
    expect(found.safeUpTo).toBeCloseTo(0.2, 2);
    expect((await protect(model, { ...asked, alpha: found.safeUpTo })).guarantee).toBe(5);
  });
});

test("the guarantee is the best that any whole values of the kept integers have", async () => {
  const row = fc.record({
    a: fc.array(fc.integer({ min: -4, max: 6 }), { minLength: 4, maxLength: 4 }),
    b: fc.integer({ min: -3, max: 12 }),
    is: fc.constantFrom(">=", ">=", "<=", "="),
  });
  const sum = (terms) => terms.map((a, j) => `${a < 0 ? "-" : "+"} ${Math.abs(a)} x${j}`).join(" ");
  const count = { planned: 0, changed: 0 };
  const holds = async (cost, rows, sense, errors) => {
    const text = (first, second) =>
      `${sense}\n ${sum(cost.a)}\nst\n${rows.map(({ a, is, b }, i) => ` r${i}: ${sum(a)} ${is} ${b}\n`).join("")}` +
      `bounds\n ${first[0]} <= x0 <= ${first[1]}\n ${second[0]} <= x1 <= ${second[1]}\n x2 <= 9\n x3 <= 9\ngeneral\n x0 x1`;
    const options = { fixIntegers: highs, keep: ["x0", "x1"], ...errors };
    const found = await protect(mip(text([0, 3], [-1, 1])), { ...options, solver: highs });
    if (found.status !== "optimal") return;
    const way = sense === "min" ? 1 : -1;
    let best = Infinity;
    for (const [first, second] of choices([
      [0, 1, 2, 3],
      [-1, 0, 1],
    ])) {
      const model = mip(text([first, first], [second, second]));
      const { guarantee = way * Infinity } = await protect(model, { ...options, solver: exact });
      best = Math.min(best, way * guarantee);
    }
    if (found.kind === "exact") expect(way * found.guarantee).toBeLessThanOrEqual(best + 1e-7);
    if (!found.plan) return;
    count.planned++;
    const [first, second] = found.plan.map(({ lower, upper }) => [lower, upper]);
    expect([...first, ...second].every(Number.isInteger)).toBe(true);
    if (first[0] !== found.plan[0].nominal) count.changed++;
    const again = await protect(mip(text(first, second)), { ...options, solver: exact });
    expect(way * again.attained).toBeLessThanOrEqual(way * found.guarantee + 1e-7);
  };
  const errors = fc.constantFrom(
    { alpha: "10%" },
    {
      alpha: 1,
      parameters: [
        { parameter: "p", row: "r0", column: "RHS", change: 2 },
        { parameter: "q", row: "cost", column: "x0", change: 1 },
      ],
    },
  );
  const rows = fc.array(row, { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(row, rows, fc.constantFrom("min", "max"), errors, holds);
  await fc.assert(property, { seed: 11, numRuns: 16 * RUNS });
  expect(count.planned).toBeGreaterThan(4);
  expect(count.changed).toBeGreaterThan(0);
});
