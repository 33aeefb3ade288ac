import { analyze, buildPattern, describePattern, prices } from "@lpsens/core";
import { readModel } from "@lpsens/formats";
import { toCsv, toText } from "@lpsens/report";
import { describe, expect, test } from "vitest";
import { exact, highs } from "./support/backends";
import { modelAnswers, models, realModel } from "./support/models";
import { derivativeOf } from "./support/results";

const lp = (objective, rows, bounds = "") =>
  readModel(`Minimize\n cost: ${objective}\nSubject To\n ${rows}\nBounds\n ${bounds}\nEnd`);
const partsOf = async (model) =>
  (await derivativeOf(model, exact, { pattern: "measured" })).contributors.parts;

describe("the pattern measured", () => {
  test("leaves out the ±1 of A and takes in the bounds", async () => {
    const model = lp("x + 6 y", "need: x + 2 y >= 10", "x <= 4");
    expect(await partsOf(model)).toEqual({ A: 18, b: 30, c: 22, bounds: 8 });
    expect(buildPattern(model, { base: "measured" })).toBe("measured");
    expect((await analyze(model, { solver: exact, pattern: "measured" })).pattern).toBe("measured");
  });

  test("holds costs that only add up", async () => {
    const model = lp("x - y", "need: x - 2 y >= 10");
    expect(await partsOf(model)).toEqual({ A: 0, b: 10, c: 0 });
    expect(describePattern({ base: "measured" }, model)).toBe(
      "At level α, each coefficient, right-hand side, cost and bound may be off by α times its own size (α = 0.01 is 1%); held certain: coefficients of ±1 and the costs (all 0 or ±1).",
    );
  });

  test.each([
    ["Gurobi's", "x + 7 Constant", "", "Constant = 1"],
    ["Pyomo's", "x + 7 ONE_VAR_CONSTANT", "", "1 <= ONE_VAR_CONSTANT <= 1"],
    ["Pyomo's older", "x + 7 ONE_VAR_CONSTANT", "c_e_ONE: ONE_VAR_CONSTANT = 1", ""],
  ])("holds %s column for the constant", async (_, objective, row, bounds) => {
    const model = lp(objective, `need: 2 x >= 10\n ${row}`, bounds);
    expect(await partsOf(model)).toEqual({ A: 5, b: 5, c: 0 });
  });
});

describe("a report under relative", () => {
  const textOf = async (model, options, reader) => {
    const analysis = await analyze(model, { solver: exact, ...options });
    return toText({ analysis, reader }).replace(/\s+/g, " ");
  };

  test("points each reader to measured when ±1 carry much or a bound binds, and only then", async () => {
    const units = lp("3 x", "need: x >= 10");
    expect(await textOf(units, {}, "command-line")).toMatch(/33% of d_w .* ±1.*--pattern measured/);
    expect(await textOf(units, { pattern: "measured" })).not.toContain("try");
    const bound = lp("3 x + 9 y", "need: 2 x + 3 y >= 10", "x <= 2");
    expect(await textOf(bound)).toMatch(/1 nonzero bound \(of x\) binds.*pattern: "measured"/);
    expect(await textOf(bound, { bounds: true })).not.toContain("binds");
    expect(await textOf(lp("3 x", "need: 2 x >= 10", "x <= 9"))).not.toContain("measured");
  });

  test("does not reassure where bounds hold all that matters", async () => {
    const model = lp("- y", "balance: x - 2 y = 0", "x <= 10");
    const text = await textOf(model, { only: ["b"] }, "command-line");
    expect(text).not.toContain("cannot worsen");
    expect(text).toContain("--only bounds");
    const csv = toCsv(await analyze(model, { solver: exact, only: ["bounds"] }));
    expect(csv).toMatch(/,share,side,.*\n.*,bounds,,x,10,down,5,1,upper,0,0\n/);
  });
});

describe.skipIf(!models)("on real models", () => {
  const known = Object.entries(modelAnswers).flatMap(([file, { measured, onlyBounds }]) => [
    ...(measured ? [{ file, options: { pattern: "measured" }, dw: measured }] : []),
    ...(onlyBounds ? [{ file, options: { only: ["bounds"] }, dw: onlyBounds }] : []),
  ]);

  test.each(known)("$file has the known d_w", async ({ file, options, dw }) => {
    const found = await derivativeOf(realModel(file), highs, options);
    expect(found.kind).toBe("exact");
    expect(found.dw / dw).toBeCloseTo(1, 8);
  });

  test("prices go on where the basis cannot give an interval", async () => {
    const model = realModel("pypsa_modelenergy_month.mps.gz");
    const select = model.rowNames.filter((_, i) => i % 60 === 59).slice(0, 10);
    const { rows } = await prices(model, { solver: highs, select });
    expect(rows.map(({ kind }) => kind)).toEqual(select.map(() => "exact"));
  });

  test("glucose uptake is 95.5% of what the bounds of E. coli can cost", async () => {
    const found = await derivativeOf(realModel("e_coli_core.xml.gz"), highs, { only: ["bounds"] });
    const [{ column, side, share }] = found.contributors.data;
    expect([column, side, share.toFixed(3)]).toEqual(["EX_glc__D_e", "lower", "0.955"]);
  });
});
