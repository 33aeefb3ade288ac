import fc from "fast-check";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { toHtml, toText } from "../src";
import { number, optimum } from "../src/numbers";
import { analysis, nominal } from "./results";

const prose = (report) => toText(report).replace(/\s+/g, " ");

test("a figure is rounded its own way, by less than its last digit", () => {
  const values = fc.tuple(fc.integer({ min: -1e9, max: 1e9 }), fc.integer({ min: -20, max: 12 }));
  fc.assert(
    fc.property(values, fc.integer({ min: 1, max: 6 }), ([whole, power], digits) => {
      const value = Number(`${whole}e${power}`);
      const unit = Math.abs(value) * 10 ** (1 - digits);
      for (const way of [1, -1]) {
        const beyond = way * (Number(number(value, digits, way).replaceAll(",", "")) - value);
        expect(beyond).toBeGreaterThanOrEqual(-1.1e-6 * unit);
        expect(beyond).toBeLessThanOrEqual(unit);
      }
    }),
    { seed: 3, numRuns: 2000 },
  );
});

test.each([
  [0.1 + 0.2, 1, "0.3"],
  [9.996, -1, "9.99"],
  [9.991, 1, "10"],
  [-19.44, -1, "-19.5"],
  [12345.1, 1, "12,346"],
  [1.001e-7, 1, "1.01e-7"],
])("%d, rounded by %d, is %s", (value, way, shown) => {
  expect(number(value, 3, way)).toBe(shown);
});

test.each([
  [797_794.314, 0, "797,794.31"],
  [797_794_003.31, 0, "797,794,003"],
  [797_794_003.31, 1, "797,794,004"],
  [-1_244_939_009.3, -1, "-1,244,939,010"],
])("the optimum %d, rounded by %d, is %s", (value, way, shown) => {
  expect(optimum(value, way)).toBe(shown);
});

const about = { ...nominal, objective: 100, pattern: "relative", alpha: 0.01 };

test.each([
  ["min", 119.44404, "119.445", "+19.45%"],
  ["max", 80.55596, "80.5559", "-19.45%"],
])("a guarantee for %s never looks better than it is", async (sense, guarantee, shown, change) => {
  const worst = { value: guarantee, guarantee, kind: "exact" };
  const protection = { ...about, sense, guarantee, kind: "exact", plan: [], risks: [] };
  const text = prose({ protection: { ...protection, keptWorst: worst } });
  expect(text).toContain(`Guaranteed ${shown} exact, ${change}`);
  expect(text).toContain(`at worst ${shown}: 19.4441 worse than today's (${change})`);
  expect(text).toContain(`the worst case is ${change} (exact)`);

  const range = { ...about, sense, best: { value: 100, kind: "exact" }, worst };
  expect(prose({ range })).toContain(`from 100 to ${shown}.`);
  expect(await toHtml({ range }, parseHTML("<html></html>"))).toContain(`from 100 to ${shown}.`);

  const uncertain = { scale: "relative", parts: ["c"], certain: [] };
  const curve = { ...range, curve: [range] };
  const page = prose({ explanation: { ...about, sense, cutShort: [], uncertain, range: curve } });
  expect(page).toContain("by up to 19.45%");
  expect(page).toContain(`(${change}), exact`);
});

test("what is attained, and a safe level, are rounded inwards", () => {
  const range = {
    ...about,
    best: { value: 90.00001, kind: "attained" },
    worst: { value: 109.99999, kind: "attained" },
    safeUpTo: 0.00999999999,
  };
  const text = prose({ range });
  expect(text).toContain("Best 90.0001 at least this good, -9.999%");
  expect(text).toContain("Worst 109.999 at least this bad, +9.999%");
  expect(text).toContain("No errors up to α = 0.999999% can");
});

test("a bracket on a rate is rounded outwards", () => {
  const [lower, upper] = [1.999999, 3.000001];
  expect(prose(analysis({ kind: "bracket", dw: lower, upper }))).toContain("1.999 to 3.001 per");
  const drivers = {
    ...about,
    count: 2,
    parameters: [],
    together: { lower, upper, kind: "bracket" },
  };
  expect(prose({ drivers: { ...drivers, pattern: undefined } })).toContain(
    "between 1.99999 (1.99%) and 3.00001 (3.01%)",
  );
});
