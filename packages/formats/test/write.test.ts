import type { Model } from "@lpsens/core";
import { toDouble } from "@lpsens/core/internal";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readModel, writeModel, type ModelFormat } from "../src";
import {
  cases,
  dense,
  glpsol,
  glpsolOptima,
  hasGlpsol,
  highsOptimum,
  numbersOf,
  refusal,
} from "./support";

const FORMATS = ["mps", "lp", "json"] as const;
const AWKWARD =
  `RHS BND RNG NAME ROWS BOUNDS ENDATA OBJSENSE MAX min st end free bin subject to inf inflow nan e1 E 1 2x .5 x[1,a]
  x(1,a) a-b a:b a/b *x $x ;x (x a\\b 'MARKER' __proto__ größe 😀 lpsens.constant lpsens.row.1 objective UP N`.split(
    /\s+/,
  );
const name = fc.oneof(
  fc.constantFrom(...AWKWARD, "a b", "a_b", "a\nb", "n".repeat(300)),
  fc.string({ minLength: 1, maxLength: 4 }),
);
const names = (length: number) => fc.uniqueArray(name, { minLength: length, maxLength: length });

const number = fc.oneof(
  fc.integer({ min: -2, max: 2 }),
  fc.double({ min: -1e19, max: 1e19, noNaN: true }),
  fc
    .tuple(fc.bigInt({ min: -(10n ** 25n), max: 10n ** 25n }), fc.integer({ min: -60, max: -7 }))
    .map(([digits, power]) => `${digits}e${power}`),
);

const anyModel = fc.tuple(fc.nat(4), fc.nat(4)).chain(([m, n]) => {
  const list = <T>(item: fc.Arbitrary<T>, length: number) =>
    fc.array(item, { minLength: length, maxLength: length });
  const limit = fc.option(number, { freq: 3 });
  return fc.record({
    sense: fc.constantFrom("min", "max"),
    offset: number,
    c: list(number, n),
    A: list(list(number, n), m),
    rowLower: list(limit, m),
    rowUpper: list(limit, m),
    colLower: list(limit, n),
    colUpper: list(limit, n),
    rowNames: names(m),
    colNames: names(n),
    objectiveName: name,
  });
});

function write(model: Model, format: ModelFormat) {
  const warnings: string[] = [];
  return {
    text: writeModel(model, format, { onWarning: (message) => warnings.push(message) }),
    warnings,
  };
}

test.each(FORMATS)("%s loses no digit, and no name without a warning", (format) => {
  const property = fc.property(anyModel, (input) => {
    const model = readModel(input);
    const { text, warnings } = write(model, format);
    const again = readModel(text);
    expect(numbersOf(again)).toEqual(numbersOf(model));
    expect(numbersOf(readModel(writeModel(model, format, { minimize: true })))).toEqual(
      numbersOf(model),
    );
    expect(again.warnings?.filter((message) => !/name/.test(message))).toEqual([]);
    const namesOf = (each: Model) =>
      JSON.stringify([each.rowNames, each.colNames, each.objectiveName]);
    expect(warnings.some((message) => message.includes("is written as"))).toBe(
      namesOf(again) !== namesOf(model),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("what a format cannot hold is told", () => {
  const model = readModel({
    sense: "min",
    c: ["1/3", 1],
    A: [[1, 1]],
    b: [1],
    colNames: ["x[0]", "x(0)"],
    uncertainty: {},
  });
  expect(write(model, "lp").warnings).toEqual([
    'the column "x[0]" is written as "x(0)_1"',
    "the model's radii are left out: only JSON holds them",
    '"1/3" has no finite decimal; it is written as 0.3333333333333333',
  ]);
  expect(dense(readModel(write(model, "mps").text)).colNames).toEqual(["x[0]", "x(0)"]);
  expect(write(model, "json").warnings).toEqual([]);
  expect(
    refusal(() => writeModel({ ...model, cost: { values: Float64Array.of(0, NaN) } }, "lp")),
  ).toMatch(/^cost.values\[1\]: NaN/);
});

describe("other solvers read the same optimum", () => {
  const solvable = cases.filter(
    ({ name, expected }) => !name?.startsWith("hilbert") && expected.objective,
  );
  const models = solvable.map(({ model, expected }, seed) => {
    const [[rowNames, colNames]] = fc.sample(
      fc.tuple(names(model.A.length), names(model.c.length)),
      { seed, numRuns: 1 },
    );
    const offset = (seed % 3) - 1;
    return {
      model: readModel({ ...model, rowNames, colNames, offset }),
      optimum: toDouble(expected.objective) + offset,
    };
  });

  test.each(["mps", "lp"] as const)("HiGHS, from %s", (format) => {
    expect(models.length).toBeGreaterThan(200);
    for (const { model, optimum } of models) {
      const text = writeModel(model, format);
      expect(highsOptimum(text, format), text).toBeCloseTo(optimum, 6);
    }
  });

  test.skipIf(!hasGlpsol).each(["mps", "lp"] as const)("glpsol, from %s", (format) => {
    const negates = (model) => format === "mps" && model.sense === "max";
    const texts = models.map(({ model }) =>
      writeModel(model, format, { minimize: negates(model) }),
    );
    const optima = glpsolOptima(texts, format);
    for (const [k, { model, optimum }] of models.entries()) {
      const minimize = negates(model);
      expect(optima[k], texts[k]).toBeCloseTo(minimize ? -optimum : optimum, 6);
      expect(write(model, format).warnings.some((message) => message.includes("glpsol"))).toBe(
        minimize,
      );
    }
  });

  test.skipIf(!hasGlpsol).each(["--wmps", "--wfreemps", "--wlp"])(
    "and what glpsol writes with %s is read",
    (flag) => {
      for (const { model, optimum } of models
        .filter(({ model }) => model.sense === "min")
        .slice(0, 30)) {
        // LP refuses these names on purpose: they look like a grouping and a missing number.
        const colNames = model.colNames.map((name) => name.replace(/^(\(|nan$)/, "_$1"));
        const again = readModel(
          glpsol(writeModel({ ...model, colNames }, "mps"), "mps", flag, "--check"),
        );
        expect(highsOptimum(writeModel(again, "mps"), "mps")).toBeCloseTo(optimum, 6);
      }
    },
  );
});
