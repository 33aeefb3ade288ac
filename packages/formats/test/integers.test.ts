import fc from "fast-check";
import { expect, test } from "vitest";
import { readModel, writeModel } from "../src";
import { glpsol, hasGlpsol, highsOptimum, numbersOf, refusal } from "./support";

const keep = (input: string | object) => readModel(input, { integers: "keep" });

const MPS = `NAME
ROWS
 N cost
COLUMNS
 binary cost 1
 plain cost 1
 m 'MARKER' 'INTORG'
 marked cost 1
 bounded cost 1
 m 'MARKER' 'INTEND'
 above cost 1
 below cost 1
BOUNDS
 UI b below 7
 LI b above 2
 PL b bounded
 BV b binary
ENDATA`;
const variables = { a: { p: 1 }, b: { p: 1 }, c: { p: 1 } };
const vars = Object.keys(variables).map((name) => ({ name, coef: 1 }));

test("MPS: markers, BV, LI and UI", () => {
  const model = keep(MPS);
  expect(model.integers).toEqual([0, 2, 3, 4, 5]);
  expect(numbersOf(model)).toMatchObject({
    colLower: [0, 0, 0, 0, 2, 0],
    colUpper: [1, Infinity, 1, Infinity, Infinity, 7],
  });
  expect(model.warnings).toEqual([expect.stringMatching(/"marked" has no bounds/)]);
});

test.each([
  ["LP", "min a + b + c\nst\ngeneral\n c c\nbinary\n a\nend"],
  ["jslp", { optimize: "p", constraints: {}, variables, ints: { c: 1, b: 0 }, binaries: { a: 1 } }],
  ["YALPS", { objective: "p", constraints: {}, variables, integers: ["c"], binaries: ["a"] }],
  [
    "glpk.js",
    { objective: { direction: 1, vars }, subjectTo: [], generals: ["c"], binaries: ["a"] },
  ],
])("%s: general and binary variables", (_, input) => {
  const model = keep(input);
  expect(model).toMatchObject({ integers: [0, 2], warnings: [] });
  expect(numbersOf(model).colUpper).toEqual([1, Infinity, Infinity]);
  const relaxed = readModel(input, { relax: true });
  expect(numbersOf(relaxed)).toEqual(numbersOf(model));
  expect(relaxed).not.toHaveProperty("integers");
  expect(refusal(() => readModel(input))).toMatch(/are integer/);
});

test("a linear model has an empty list, and a helper column made integer stays a column", () => {
  const text = writeModel(readModel("min x\nst\n 1 <= x <= 2\nend"), "lp");
  expect(keep(text)).toMatchObject({ colNames: ["x"], integers: [] });
  const edited = text.replace("End", "General\n lpsens.row.1\nEnd");
  expect(keep(edited)).toMatchObject({ colNames: ["x", "lpsens.row.1"], integers: [1] });
});

test("semi-continuous variables stay refused, and so is an unknown option value", () => {
  expect(refusal(() => keep(MPS.replace("UI", "SC")))).toMatch(/semi-continuous/);
  expect(refusal(() => keep("min x\nst\nsemi\n x\nend"))).toMatch(/semi-continuous/);
  expect(refusal(() => readModel(MPS, { integers: "fix" }))).toBe('integers: expected "keep"');
});

const BOUNDS = [
  [0, null],
  [0, 1],
  [2, null],
  [null, null],
  [null, -2],
  [-3, 4],
  [5, 5],
];

/** Each column is pushed against a row at ±7.5, or against its bound, so the optimum is known. */
const pushed = fc
  .array(fc.tuple(fc.constantFrom(...BOUNDS), fc.boolean(), fc.constantFrom(1, -1)), {
    minLength: 1,
    maxLength: 6,
  })
  .map((columns) => ({
    model: keep({
      sense: "min",
      offset: 3,
      columns: columns.map(([[lower, upper], integer, cost], j) => ({
        name: ["bin", "x y", "end", "MARKER", "2x", "z"][j],
        ...{ cost, lower, upper, integer },
      })),
      rows: columns.map((_, j) => ({
        ...{ lower: -7.5, upper: 7.5 },
        coefficients: { [["bin", "x y", "end", "MARKER", "2x", "z"][j]]: 1 },
      })),
    }),
    optimum: columns.reduce((sum, [[lower, upper], integer, cost]) => {
      const far = integer ? 7 : 7.5;
      return sum + (cost > 0 ? (lower ?? -far) : -(upper ?? far));
    }, 3),
  }));

test("integers are written so that they read back the same, also in HiGHS", () => {
  const property = fc.property(pushed, ({ model, optimum }) => {
    for (const format of ["mps", "lp", "json"] as const) {
      const text = writeModel(model, format);
      const back = keep(text);
      expect([back.integers, back.warnings]).toEqual([model.integers, []]);
      expect([back.colLower, back.colUpper]).toEqual([model.colLower, model.colUpper]);
      if (format !== "json") expect(highsOptimum(text, format)).toBeCloseTo(optimum, 6);
    }
  });
  fc.assert(property, { seed: 26, numRuns: 25 });
});

test.skipIf(!hasGlpsol)("and in glpsol", () => {
  const property = fc.property(pushed, ({ model, optimum }) => {
    for (const format of ["mps", "lp"] as const) {
      const solution = glpsol(writeModel(model, format), format, "-w");
      expect(Number(/^s .* (\S+)$/m.exec(solution)?.[1])).toBeCloseTo(optimum, 6);
    }
  });
  fc.assert(property, { seed: 26, numRuns: 15 });
});

test("in JSON, an integer needs an option as in any other format", () => {
  const json = (integer) => ({ sense: "min", columns: [{ name: "x", integer }], rows: [] });
  expect(refusal(() => readModel(json(true)))).toMatch(/"x" is integer/);
  expect(refusal(() => keep(json("yes")))).toMatch(/columns\[0\].integer: expected true or false/);
});
