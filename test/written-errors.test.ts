import { analyze, buildPattern, drivers, protect, range } from "@lpsens/core";
import { isFluxModel } from "@lpsens/core/internal";
import { readModel } from "@lpsens/formats";
import { describe, expect, test } from "vitest";
import { highs } from "./support/backends";

describe("a row of integers alone", () => {
  const model = readModel(
    `max 30 a + 20 b + 1.5 y
     st
      budget: 4.2 a + 5.8 b <= 10
      either: a + b >= 1
      room: 2 a + 1.1 y <= 100
     binary
      a b
     end`,
    { integers: "keep" },
  );
  const budget = { row: "budget", column: "RHS" };
  const rules = [{ ...budget, radius: "10%" }];
  const options = { solver: highs, fixIntegers: true, alpha: 1 };

  test.each([
    ["a rule", { rules }],
    ["a rule over a named pattern", { base: "relative", rules, alpha: 0.01 }],
    ["radii", { pattern: buildPattern(model, { rules }) }],
    ["a parameter", { parameters: [{ parameter: "p", ...budget, change: "10%" }] }],
  ])("errs if %s says so, and the result does not call it certain", async (_, errors) => {
    const { worst, fixedIntegers } = await range(model, { ...options, ...errors });
    expect([worst.value, fixedIntegers.certainRows]).toEqual([-Infinity, ["either"]]);
  });

  test.each(["relative", "absolute", "measured"])("is certain under %s", async (pattern) => {
    const { worst, fixedIntegers } = await range(model, { ...options, pattern, alpha: 0.01 });
    expect(worst.value).toBeGreaterThan(170);
    expect(fixedIntegers.certainRows).toEqual(["budget", "either"]);
  });

  test("an integer's bound has a radius only from a rule", () => {
    const rules = [{ row: "bound.upper", column: "a", radius: 1 }];
    expect([...buildPattern(model, { base: "measured", rules }).colUpper.values]).toEqual([
      1, 0, 0,
    ]);
  });
});

describe("a column for the objective's constant", () => {
  const lp = (x, row, term, bound) =>
    readModel(`min 2 ${x} + ${term}\nst\n ${row}: ${x} >= 10\nbounds\n ${bound}\nend`);

  test.each([
    ["PyPSA", lp("p#0", "load#0", "-1 objective_constant#1", "objective_constant#1 = 500"), -500],
    ["PyPSA without names", lp("x0", "c0", "-1 x1", "x1 = 500"), -500],
    ["GAMS", lp("make#0", "need#0", "constobj#1", "constobj#1 = 500"), 500],
    ["Gurobi", lp("make", "need", "500 Constant", "Constant = 1"), 500],
    ["Pyomo without names", lp("x3", "c_l_x4_", "500 x2", "x2 = 1"), 500],
  ])("from %s is certain under measured, and otherwise warned of", async (_, model, constant) => {
    const measured = await range(model, { solver: highs, pattern: "measured", alpha: 0.1 });
    expect(measured.worst.value).toBeCloseTo(2.2 * 11 + constant, 9);
    expect(measured.warnings).toEqual(model.warnings);
    const warned = [
      ...model.warnings,
      expect.stringMatching(/stands for the objective's constant/),
    ];
    for (const ask of [analyze, range, drivers]) {
      const { warnings } = await ask(model, { solver: highs, pattern: "relative", alpha: 0.1 });
      expect(warnings).toEqual(warned);
    }
  });

  test("is not just any fixed variable", async () => {
    const model = lp("make", "need", "400 rent", "rent = 12");
    const { worst } = await range(model, { solver: highs, pattern: "measured", alpha: 0.1 });
    expect(worst.value).toBeCloseTo(2.2 * 11 + 440 * 13.2, 6);
  });
});

describe("a model whose objective is a variable", () => {
  const SUM = "z - 32 coal - 55 gas - 400 shed = 0";
  const dispatch = (rows: string, bound: string) =>
    readModel(`min z\nst\n ${rows}\n 0.38 coal + 0.55 gas + shed - load = 0
      bounds\n ${bound}\n coal <= 200\n gas <= 150\n load = 120\nend`);

  test.each([
    [SUM, "z free"],
    [SUM, "z >= 0"],
    [SUM, "z <= 1e9"],
    ["z - fuel - fines = 0\n fuel - 32 coal - 55 gas = 0\n fines - 400 shed = 0", ""],
  ])("is no flux model: %j with %j", (rows, bound) => {
    expect(isFluxModel(dispatch(rows, bound))).toBe(false);
  });

  test("has uncertain prices", async () => {
    const { guarantee } = await protect(dispatch(SUM, "z free"), { solver: highs });
    expect(guarantee).toBeCloseTo(11164.968484848487, 5);
  });

  test("is not one that drains a single metabolite", () => {
    const text = "max out\nst\n s: in - 2 use = 0\n p: use - out = 0\nbounds\n in <= 10\nend";
    expect(isFluxModel(readModel(text))).toBe(true);
  });
});
