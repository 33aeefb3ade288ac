import { readModel } from "@lpsens/formats";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { scalarAt } from "../src/numeric/literals/numbers";
import type { Numbers, Radii } from "@lpsens/core";
import { buildPattern } from "../src/uncertainty/patterns/build-pattern";
import { describePattern } from "../src/uncertainty/patterns/describe-pattern";
import { matchesGlob } from "../src/model/glob";
import type { PatternSpec } from "../src/uncertainty/patterns/spec";

const data = {
  sense: "min",
  objectiveName: "spend",
  rowNames: ["cap1", "cap2", "mix"],
  colNames: ["x[1,*]", "x[1,a]"],
  c: [-2, "1/3"],
  A: [
    [0.3, 0],
    [-1, 2.5],
    [1, 1],
  ],
  rowLower: [null, 1, 5],
  rowUpper: [10, 4, 5],
};
const model = readModel(data);
const NOTHING = {
  c: [0, 0],
  A: [
    [0, 0],
    [0, 0],
    [0, 0],
  ],
  lower: [0, 0, 0],
  upper: [0, 0, 0],
};

function radii(spec: PatternSpec, of = model) {
  const { cost, matrix, rowLower, rowUpper } = buildPattern(of, spec) as Radii;
  const list = (numbers: Numbers) => Array.from(numbers.values, (_, k) => scalarAt(numbers, k));
  const entry = (i: number, j: number) => {
    if ("rowFactor" in matrix) return matrix.rowFactor.values[i] * matrix.colFactor.values[j];
    const k = matrix.index.indexOf(i, matrix.start[j]);
    return k >= 0 && k < matrix.start[j + 1] ? scalarAt(matrix.value, k) : 0;
  };
  const A = of.rowNames.map((_, i) => of.colNames.map((_, j) => entry(i, j)));
  return { c: list(cost), A, lower: list(rowLower), upper: list(rowUpper) };
}

const rules = (...list: (string | number)[][]) => ({
  rules: list.map(([row, column, radius]) => ({
    row: String(row),
    column: String(column),
    radius,
  })),
});

describe("narrowing", () => {
  test("a pattern that nothing narrows comes back as it is", () => {
    const own = readModel({ ...data, uncertainty: { c: [1, 1] } });
    expect(buildPattern(model, { only: ["A", "b", "c"], certain: [] })).toBe("relative");
    expect(buildPattern(own, { base: "absolute" })).toBe("absolute");
    expect(buildPattern(own, {})).toBe(own.uncertainty);
    expect(radii({ certain: ["x[1,a]"] }, own)).toEqual({ ...NOTHING, c: [1, 0] });
  });

  test("only", () => {
    expect(radii({ only: ["c"] })).toEqual({ ...NOTHING, c: [2, "1/3"] });
    expect(radii({ only: ["b"] })).toEqual({ ...NOTHING, lower: [0, 1, 5], upper: [10, 4, 5] });
    expect(radii({ only: ["A"], certainIntegers: true })).toEqual({
      ...NOTHING,
      A: [
        [0.3, 0],
        [0, 2.5],
        [0, 0],
      ],
    });
  });

  test("certain: an exact name wins over reading it as a glob", () => {
    expect(radii({ certain: ["x[1,*]", "cap?"] })).toEqual({
      c: [0, "1/3"],
      A: [
        [0, 0],
        [0, 0],
        [0, 1],
      ],
      lower: [0, 0, 5],
      upper: [0, 0, 5],
    });
    expect(radii({ certain: ["spend", "RHS"] })).toEqual(radii({ only: ["A"] }));
  });

  test("certain: a prefix tells a row from a column of the same name", () => {
    const twin = readModel({ ...data, colNames: ["mix", "row:mix"] });
    expect(radii({ certain: ["row:mix"] }, twin)).toMatchObject({
      c: [2, "1/3"],
      upper: [10, 4, 0],
    });
    expect(radii({ certain: ["col:mix"] }, twin)).toMatchObject({
      c: [0, "1/3"],
      upper: [10, 4, 5],
    });
    expect(radii({ certain: ["mix"] }, twin)).toMatchObject({ c: [0, "1/3"], upper: [10, 4, 0] });
  });

  test("the absolute pattern stays an outer product, or becomes sparse", () => {
    const spec = { base: "absolute", certain: ["cap2"], ...rules(["mix", "RHS", 7]) } as const;
    expect(buildPattern(model, spec)).toHaveProperty("matrix.rowFactor");
    expect(radii(spec)).toEqual({
      c: [1, 1],
      A: [
        [1, 1],
        [0, 0],
        [1, 1],
      ],
      lower: [0, 0, 7],
      upper: [1, 0, 7],
    });
    expect(radii({ base: "absolute", certainIntegers: true }).A).toEqual([
      [1, 0],
      [0, 1],
      [0, 0],
    ]);
  });
});

describe("rules", () => {
  test("percentages are exact, and a lone star takes in costs and right-hand sides", () => {
    expect(radii(rules(["*", "*", "5%"]))).toEqual({
      c: [0.1, "1/60"],
      A: [
        [0.015, 0],
        [0.05, 0.125],
        [0.05, 0.05],
      ],
      lower: [0, 0.05, 0.25],
      upper: [0.5, 0.2, 0.25],
    });
  });

  test("only a rule that names one row and one column makes a zero uncertain", () => {
    expect(radii(rules(["cap1", "x*", 1], ["cap*", "x[1,a]", 2]))).toEqual({
      ...NOTHING,
      A: [
        [1, 0],
        [0, 2],
        [0, 0],
      ],
    });
    expect(radii(rules(["cap1", "x[1,a]", 3], ["c*", "x*", 1])).A[0]).toEqual([1, 3]);
  });

  test("a later rule wins, over a base too", () => {
    const [cell, wild] = [
      ["mix", "x[1,a]", 3],
      ["m*", "x*", 0],
    ];
    expect(radii({ base: "relative", ...rules(cell, wild) }).A).toEqual([
      [0.3, 0],
      [1, 2.5],
      [0, 0],
    ]);
    expect(radii({ base: "relative", ...rules(wild, cell) }).A[2]).toEqual([0, 3]);
  });

  test("the ways to name a cost and a right-hand side", () => {
    for (const row of ["spend", "Cost", "objective", ""])
      expect(radii(rules([row, "x[1,a]", 1]))).toEqual({ ...NOTHING, c: [0, 1] });
    for (const column of ["RHS", "b", ""])
      expect(radii(rules(["cap2", column, 1]))).toEqual({
        ...NOTHING,
        lower: [0, 1, 0],
        upper: [0, 1, 0],
      });
    expect(radii(rules(["*", "RHS.lower", 1]))).toEqual({
      ...NOTHING,
      lower: [0, 1, 1],
      upper: [0, 0, 1],
    });
  });

  test("models that really have such names", () => {
    const odd = readModel({ ...data, rowNames: ["cost", "b", "c"], colNames: ["RHS", "b"] });
    expect(radii(rules(["cost", "col:RHS", 1], ["c", "b", 2]), odd)).toEqual({
      ...NOTHING,
      A: [
        [1, 0],
        [0, 0],
        [0, 2],
      ],
    });
    expect(radii(rules(["cost", "", 1]), odd)).toEqual({ ...NOTHING, upper: [1, 0, 0] });
    expect(() => radii(rules(["cost", "RHS", 1]), odd)).toThrow(
      /names both a column and the right-hand sides/,
    );
  });

  test("many rules give what applying them one after another gives", () => {
    const rule = fc.tuple(
      fc.constantFrom("*", "cap?", "cap2", "mix", "spend"),
      fc.constantFrom("*", "x*", "x[1,a]", "x[1,*]"),
      fc.constantFrom(0, 2, "10%"),
    );
    const property = fc.property(fc.array(rule, { minLength: 1 }), (list) => {
      const stepwise = list.reduce(
        (base, each) => buildPattern(model, { base, ...rules(each) }),
        buildPattern(model, {}),
      );
      expect(radii({ base: "relative", ...rules(...list) })).toEqual(radii({ base: stepwise }));
    });
    fc.assert(property, { seed: 1 });
  });
});

test.each([
  [{ certain: ["capp1"] }, 'certain: no row or column matches "capp1"; the nearest is "cap1"'],
  [{ certain: ["col:cap*"] }, /no column matches "cap\*"/],
  [{ only: ["B"] }, /^only: /],
  [{ base: "realtive" }, /^base: /],
  [rules(["mix", "rsh", 1]), 'rules[0]: no column matches "rsh"; the nearest is "RHS"'],
  [
    rules(["mix", "*", 1], ["Cap*", "*", 1]),
    'rules[1]: no row matches "Cap*"; the nearest is "cap1"',
  ],
  [rules(["cap1", "*a]", 1]), /matches nothing: there is no nonzero coefficient/],
  [rules(["spend", "RHS", 1]), /matches nothing/],
  [rules(["mix", "*", -1]), /cannot be negative/],
  [rules(["mix", "*", NaN]), /expected a radius/],
  [rules(["mix", "*", "1e999999999/3"]), /too large/],
  [{ base: "absolute", ...rules(["mix", "*", 1]) }, /cannot go over the absolute pattern/],
])("%j is refused", (spec, message) => {
  expect(() => buildPattern(model, spec as PatternSpec)).toThrow(message);
});

test("globs match as regular expressions do, but never blow up", () => {
  const text = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 7 });
  const property = fc.property(text("a", "😀", "*", "?"), text("a", "😀", "*"), (glob, name) => {
    const expression = new RegExp(`^${glob.replaceAll("?", ".").replaceAll("*", ".*")}$`, "u");
    expect(matchesGlob(glob, name)).toBe(expression.test(name));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
  expect(matchesGlob(`${"*a".repeat(50)}b`, "a".repeat(500))).toBe(false);
});

test.each([
  [
    {},
    "At level α, each coefficient, right-hand side and cost may be off by α times its own size (α = 0.01 is 1%).",
  ],
  [
    { base: "absolute", only: ["b"], certain: ["mix"] },
    'At level α, each right-hand side may be off by α in its own units, zeros included; held certain: all coefficients, all costs and row "mix".',
  ],
  [
    rules(["*", "*", "5%"]),
    "At level α, each coefficient, right-hand side and cost may be off by α times its radius under the pattern's rule (α = 1 is the radii as written), and data that no rule names are certain.",
  ],
])("the meaning of α under %j", (spec, sentence) => {
  expect(describePattern(spec as PatternSpec, model)).toBe(sentence);
});

test.each([
  [{ certian: ["mix"] }, 'the key "certian" is unknown; the nearest is "certain"'],
  [{ rules: [{ row: "mix", col: "x[1,a]", radius: 1 }] }, 'rules[0]: the key "col" is unknown'],
  [[{ row: "mix", radius: 1 }], "expected an object"],
  ["absolute", "expected an object"],
])("%j is refused, not taken for another pattern", (spec, message) => {
  expect(() => buildPattern(model, spec as PatternSpec)).toThrow(message);
});
