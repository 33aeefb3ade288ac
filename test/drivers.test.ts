import { analyze, drivers } from "@lpsens/core";
import { readModel, readParameters } from "@lpsens/formats";
import fc from "fast-check";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { backends, exact, highs, rounding } from "./support/backends";
import { degenerateModels } from "./support/degenerate-models";
import { isClose, limitOf, toNumber } from "./support/dense-oracle";
import { slopeCases } from "./support/fixtures";
import { modelAnswers, modelPath, models, realModel } from "./support/models";
import { rulesFor, slopeByResolving } from "./support/parameters";

const fallback = () => exact;
const SIDES = ["left", "right"];
const byName = ({ parameters }, name) => parameters.find((each) => each.name === name);
const spelled = (driver, side) => driver.rational[side] ?? String(driver[side]);
const known = (text) => toNumber(limitOf(text));
const RUNS = Number(process.env.LPSENS_RUNS ?? 1);

describe("the degenerate cases with known slopes", () => {
  async function check(options, judge) {
    for (const { name, model, rules, expected } of slopeCases) {
      const result = await drivers(model, { ...options, parameters: rules });
      for (const each of expected.parameters) judge(byName(result, each.name), each, name);
      const { lower, upper, kind } = result.together;
      const isSettled = options.fallback || options.solver === exact || kind === "exact";
      const least = known(expected.togetherAtLeast ?? "0");
      expect(isSettled ? lower : upper, name).toBeGreaterThanOrEqual(least * (1 - 1e-9));
      expect(lower, name).toBeLessThanOrEqual(upper);
    }
  }
  const isRight = (driver, expected) =>
    SIDES.every((side) => isClose(driver[side], known(expected[side])));

  test("are equal fractions on exact", () =>
    check({ solver: exact }, (driver, { left, right }, name) =>
      expect([driver.kind, ...SIDES.map((side) => spelled(driver, side))], name).toEqual([
        "exact",
        left,
        right,
      ]),
    ));

  test("are all exact with a fallback", () =>
    check({ solver: highs, fallback }, (driver, expected, name) =>
      expect([driver.kind, isRight(driver, expected)], name).toEqual(["exact", true]),
    ));

  test.for(rounding)("are right where $name calls them exact, as it does most", async (solver) => {
    const kinds = [];
    await check({ solver }, (driver, expected, name) => {
      kinds.push(driver.kind);
      if (driver.kind === "exact") expect(isRight(driver, expected), name).toBe(true);
      else expect(driver.reasonCode, name).toBe("rounding");
    });
    expect(kinds.filter((kind) => kind === "exact").length).toBeGreaterThan(0.85 * kinds.length);
  });
});

describe("on random degenerate models", () => {
  const withRules = degenerateModels().chain(({ json }) =>
    fc.tuple(fc.constant(json), rulesFor(json)),
  );

  test("slopes are those of exact re-solves, and together is no less than any of them", async () => {
    const property = fc.asyncProperty(withRules, async ([json, parameters]) => {
      const model = readModel(json);
      const [inFractions, inDoubles] = [await drivers(model, { solver: exact, parameters }), await drivers(model, { solver: highs, parameters })];
      const worse = json.sense === "min" ? 1 : -1;
      for (const driver of inFractions.parameters) {
        const rounded = byName(inDoubles, driver.name);
        for (const [side, way] of [["left", -1], ["right", 1]]) {
          const slope = way * (await slopeByResolving(json, parameters, { [driver.name]: way }));
          expect(isClose(driver[side], slope), `${driver.name} ${side} ${slope}`).toBe(true);
          expect(rounded.kind === "estimate" || isClose(rounded[side], slope)).toBe(true);
        }
      }
      for (const theta of [{ p: 1, q: 1 }, { p: 1, q: -0.5 }, { p: -0.5, q: 1 }, { p: -1, q: -1 }]) {
        const loss = worse * (await slopeByResolving(json, parameters, theta));
        for (const { together } of [inFractions, inDoubles]) expect(together.upper + 1e-9).toBeGreaterThanOrEqual(loss);
      }
    }); // prettier-ignore
    await fc.assert(property, { seed: 13, numRuns: 100 * RUNS });
  });

  /** A rule for each nonzero datum under the relative pattern, cut into equal parts. */
  function ruleForEachDatum({ c, A, rowLower, rowUpper }, parts) {
    const cells = [
      ...c.map((cost, j) => ["cost", `x${j + 1}`, cost]),
      ...A.flatMap((row, i) => row.map((entry, j) => [`r${i + 1}`, `x${j + 1}`, entry])),
      ...A.map((_, i) => [`r${i + 1}`, "RHS", rowLower[i] || rowUpper[i]]),
    ].filter(([, , datum]) => datum);
    return cells.flatMap(([row, column]) =>
      Array.from({ length: parts }, (_, k) => ({
        parameter: `${row} ${column} ${k}`,
        row,
        column,
        change: `${100 / parts}%`,
      })),
    );
  }

  test("together is d_w when each datum is a parameter of its own, and brackets it when each is two", async () => {
    const property = fc.asyncProperty(
      degenerateModels({ rows: 3, columns: 4 }),
      async ({ json }) => {
        fc.pre(ruleForEachDatum(json, 1).length > 0);
        const model = readModel(json);
        const { dw } = (await analyze(model, { solver: exact })).derivative;
        const together = async (parts) =>
          (await drivers(model, { solver: exact, parameters: ruleForEachDatum(json, parts) }))
            .together;
        expect(await together(1)).toMatchObject({ kind: "exact", lower: dw, upper: dw });
        const { lower, upper } = await together(2);
        expect([lower <= dw, dw <= upper]).toEqual([true, true]);
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 60 * RUNS });
  });
});

const rule = (parameter, row, column, change) => ({ parameter, row, column, change });

describe.for(backends)("on $name", (solver) => {
  test("two tied costs hurt only together", async () => {
    const model = readModel("min\n x + y\nst\n need: x + y >= 4\nend");
    const parameters = [rule("x", "cost", "x", 1), rule("y", "cost", "y", 1)];
    const result = await drivers(model, { solver, parameters });
    expect(result.parameters.map(({ left, right }) => [left, right])).toEqual([
      [4, 0],
      [4, 0],
    ]);
    expect(result.together).toMatchObject({ kind: "exact", lower: 4, upper: 4 });
  });

  test("by default each measured datum is scaled, and one that matters on one side is ranked by it", async () => {
    const model = readModel("max\n 3 x + 0.5 y\nst\n a: x <= 4\n b: x <= 4\nbounds\n y <= 2\nend");
    const { parameters, pattern } = await drivers(model, { solver });
    expect(pattern).toBe("measured");
    expect(parameters.map(({ name, left, right }) => [name, left, right])).toEqual([
      ["cost / x", 12, 12], ["a / RHS", 12, 0], ["b / RHS", 12, 0], ["cost / y", 1, 1], ["bound / y", 1, 1],
    ]); // prettier-ignore
  });

  test("re-solves show where the tangent stops holding and where the model breaks", async () => {
    const model = readModel(
      "min\n x + 3 y + 7\nst\n need: x + y >= 10\nbounds\n x <= 11\n y <= 2\nend",
    );
    const parameters = [rule("need", "need", "RHS", "100%")];
    const { points } = (await drivers(model, { solver, parameters, alpha: ["20%", "50%"] }))
      .parameters[0];
    expect(points.map(({ theta, status, objective, tangent }) => [theta, objective ?? status, tangent])).toEqual([
      [-0.5, 12, 12], [-0.2, 15, 15], [0.2, 21, 19], [0.5, "infeasible", 22],
    ]); // prettier-ignore
  });
});

test("a second model moves the objective's constant too", async () => {
  const lp = (cost, constant) => readModel(`max\n ${cost} x + ${constant}\nst\n r: x <= 4\nend`);
  const parameters = [
    { parameter: "price", model: lp(3.1, 5) },
    { parameter: "same", model: lp(3, 7) },
  ];
  const result = await drivers(lp(3, 7), { solver: exact, parameters });
  expect(result.parameters[0].rational.right).toBe("-8/5");
  expect(result.warnings).toEqual(['the parameter "same" changes no number of the model']);
});

test("at the time limit the slopes that need an LP are estimates, and together is a bracket", async () => {
  const model = readModel("min\n x + y\nst\n need: x + y >= 4\nend");
  const parameters = [rule("x", "cost", "x", 1), rule("both", "cost", "*", 1)];
  const result = await drivers(model, { solver: highs, parameters, timeLimit: 0 });
  expect(byName(result, "x")).toMatchObject({ kind: "estimate", reasonCode: "time-limit" });
  // A dearer x is replaced by y, so only "both" counts.
  const { together } = await drivers(model, { solver: exact, parameters });
  expect(together).toMatchObject({ kind: "exact", lower: 4 });
  expect(result.together.lower).toBeLessThanOrEqual(4);
  expect(result.together.upper).toBeGreaterThanOrEqual(4);
});

test("once the time is up, the rest of very many parameters get the slopes of the vertex", async () => {
  const model = readModel("min\n x\nst\n need: x >= 4\nend");
  const parameters = Array.from({ length: 300 }, (_, k) => rule(`p${k + 1}`, "cost", "x", k + 1));
  const result = await drivers(model, { solver: highs, parameters, timeLimit: 0 });
  expect(byName(result, "p300")).toMatchObject({ right: 1200, kind: "exact" });
  expect(byName(result, "p1")).toMatchObject({ left: 4, right: 4, reasonCode: "time-limit" });
  expect(result.together).toMatchObject({ lower: 1200, kind: "bracket", reasonCode: "time-limit" });
});

describe.skipIf(!models)("real models", () => {
  test.for(["e_coli_core", "pypsa_modelenergy_month"])("%s has its known slopes", async (name) => {
    const parameters = readParameters(readFileSync(modelPath(`parameters/${name}.csv`)));
    const result = await drivers(realModel(`${name}.mps.gz`), { solver: highs, parameters });
    for (const expected of modelAnswers[`${name}.mps.gz`].parameters) {
      const driver = byName(result, expected.name);
      expect(driver.kind).toBe("exact");
      for (const side of SIDES) expect(driver[side] / expected[side]).toBeCloseTo(1, 4);
    }
  });

  test("a model full of rays gets exact slopes in doubles, which re-solves confirm", async () => {
    const result = await drivers(realModel("temoa_utopia.lp.gz"), { solver: highs, alpha: 1e-6 });
    expect(result.parameters.filter(({ kind }) => kind !== "exact")).toEqual([]);
    for (const { objective, tangent } of result.parameters.flatMap(({ points = [] }) => points)) {
      if (tangent !== undefined) expect(objective).toBeCloseTo(tangent, 6);
    }
  });

  test("an energy model's blocks are those that its owner would name", async () => {
    const result = await drivers(realModel("pypsa_modelenergy_month.mps.gz"), {
      solver: highs,
      top: 4,
    });
    expect(
      Object.fromEntries(
        result.parameters.map(({ name, right }) => [name, (right / result.objective).toFixed(2)]),
      ),
    ).toEqual({
      "elec(*) / RHS": "1.00",
      "max_wind(*) / cap_wind": "-0.46",
      "cost / cap_wind": "0.46",
      "elec(*) / turbine(*)": "-0.44",
    });
  });
});
