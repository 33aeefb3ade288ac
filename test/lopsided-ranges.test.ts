import { drivers, explain, protect, range, scenario, simulate, solve } from "@lpsens/core";
import { buildParameters } from "@lpsens/core/internal";
import { readModel, readParameters, readPattern } from "@lpsens/formats";
import { toText } from "@lpsens/report";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { choices } from "./support/brute-force";
import { atParameters, boxOf, optimumWithin, RUNS, uncertainModels } from "./support/corners";
import { optimum, Q, toNumber } from "./support/dense-oracle";
import { rulesFor, slopeByResolving } from "./support/parameters";
import { createExact } from "@lpsens/exact";
import { createHighs } from "@lpsens/highs";

const [highs, exact] = [await createHighs(), await createExact()];
const BLEND = readModel(`min
 cost: 8 beef + 13 chicken
st
 weight: beef + chicken = 10
 fat: 0.1 beef + 0.08 chicken >= 0.9
end`);
const HEADER = "parameter,row,column,change,low,high\n";
const rangeOf = (text) => buildParameters(BLEND, readParameters(text))[0].range;

describe("low and high", () => {
  test.each([
    [`${HEADER}p,cost,beef,1%,-5,40`, -5, 40],
    [`${HEADER}p,cost,beef,5%,-10%,40%`, -2, 8],
    [`${HEADER}p,cost,beef,-5%,-10%,40%`, -8, 2],
    [`${HEADER}p,cost,beef,3%,-1%,`, "-1/3", 1],
    [`${HEADER}p,cost,beef,1,0,\np,cost,chicken,2,,3`, 0, 3],
    [`${HEADER}p,cost,beef,,-5%,40%\np,cost,chicken,,,`, -0.05, 0.4],
    ["Prices\n\nparameter;row;column;Low;High\np;cost;beef;−2,5 %;+40 %", -0.025, 0.4],
    ['[{"parameter":"p","column":"beef","low":0,"high":"40%"}]', 0, 0.4],
  ])("are read from %j", (text, low, high) => expect(rangeOf(text)).toEqual({ low, high }));

  test.each([
    ["p,cost,beef,1%,5,40", 'line 2: low must be 0 or less, but this is "5"'],
    ["p,cost,beef,1%,-5,-1", 'line 2: high must be 0 or more, but this is "-1"'],
    ["p,cost,beef,1%,few,1", 'line 2: expected a low end such as 5% or 0.2, but found "few"'],
    [
      "p,cost,beef,1%,-5,4\np,cost,chicken,1%,-5,3",
      'line 3: the high end of the parameter "p" is "3" here, but "4"',
    ],
    ["p,cost,beef,1,-5%,4%", 'line 2: the parameter "p" does not move all its data by one share'],
    ["p,cost,beef,1%,-5%,4%\np,cost,chicken,2%,,", "does not move all its data by one share"],
    ["p,cost,beef,,-5,40", "line 2: the change is missing; it may be left out only with"],
    ["p,cost,beef,,-5%,", "line 2: the change is missing"],
    ["p,cost,beef,-1%,-5%,3", "both in percent or both in units"],
  ])("are refused in %j", (lines, message) =>
    expect(() => readParameters(HEADER + lines)).toThrow(message),
  );

  test.each([
    "row,column,radius\ncost,beef,-5%",
    "row,column,radius\ncost,beef,-5%..40%",
    "row,column,radius\ncost,beef,-5 to 40",
    "row,column,radius\ncost,beef,+40%/-5%",
    "row,column,low,high\ncost,beef,-5%,40%",
    '[{"column":"beef","low":"-5%","high":"40%"}]',
  ])("the pattern %j is told to become parameters", (text) => {
    expect(() => readPattern(text)).toThrow("parameter,row,column,low,high");
  });

  test.each(["row,column,radius\ncost,beef,+5%", "row,column,radius,high\ncost,beef,5%,40%"])(
    "the pattern %j still opens, with a warning",
    (text) => {
      const warnings = [];
      expect(readPattern(text, { onWarning: (each) => warnings.push(each) })).toHaveLength(1);
      expect(warnings).toEqual([expect.stringContaining("parameter,row,column,low,high")]);
    },
  );
});

describe("a price that may fall by 5% and rise by 40%", () => {
  const options = {
    solver: highs,
    parameters: [{ parameter: "beef", column: "beef", low: "-5%", high: "40%" }],
  };

  test("is solved again at its own ends", async () => {
    const found = await drivers(BLEND, { ...options, alpha: [0.5, 1] });
    expect(found.parameters[0].points.map(({ theta, objective }) => [theta, objective])).toEqual([
      [-0.05, 76],
      [-0.025, 78],
      [0.2, 96],
      [0.4, 112],
    ]);
    expect(found.together).toMatchObject({ kind: "exact", upper: 32 });
    expect(toText(found)).toContain("beef at +40% costs 32 (40.00%)");
  });

  test.each([
    ["uniform", 0.35 / 2],
    ["triangular", 0.35 / 3],
  ])("is drawn %s over its range", async (distribution, mean) => {
    const { draws } = await simulate(BLEND, { ...options, alpha: 1, samples: 600, distribution });
    expect(Math.abs(draws.reduce((sum, { theta }) => sum + theta[0], 0) / 600 - mean)).toBeLessThan(
      0.015,
    );
  });

  test("is told as it was written", async () => {
    const found = await explain(BLEND, { ...options, samples: 20 });
    expect([found.range.best.value, found.range.worst.value]).toEqual([76, 112]);
    expect(found.drivers.parameters[0].points.map(({ objective }) => objective)).toEqual([76, 112]);
    expect(toText(found)).toContain("beef -5% to +40%");
  });
});

const ENDS = [
  [-1, 3],
  [-3, 1],
  [0, 2],
  [-2, 0],
  [-2, 2],
  [-1, 1],
];
const cases = uncertainModels.chain(({ json, model }) =>
  fc.record({
    json: fc.constant(json),
    model: fc.constant(model),
    rules: rulesFor(json),
    ends: fc.record({ p: fc.constantFrom(...ENDS), q: fc.constantFrom(...ENDS) }),
    alpha: fc.constantFrom(0.01, 0.125, 0.5),
    solver: fc.constantFrom(highs, exact),
  }),
);
const fraction = (value) => Q.parse(String(value));
const near = (value) => (Number.isFinite(value) ? expect.closeTo(value, 6) : value);
const SLACK = 1e-7;

/** Runs a check on random models, with the optimum at their corners and between, as a loss. */
function forAll(seed, check) {
  const property = fc.asyncProperty(cases, async ({ json, model, rules, ends, alpha, solver }) => {
    const parameters = rules.map((rule) => ({
      ...rule,
      low: ends[rule.parameter][0],
      high: ends[rule.parameter][1],
    }));
    const way = json.sense === "min" ? 1 : -1;
    const lossAt = async ([p, q], box) => {
      const value = await optimumWithin(
        atParameters(json, rules, { p: fraction(p), q: fraction(q) }),
        box,
      );
      return way * (typeof value === "number" ? value : toNumber(value));
    };
    const points = choices(
      [ends.p, ends.q].map(([low, high]) =>
        [...new Set([low, 0, high])].map((end) => Q.format(fraction(alpha).mul(end))),
      ),
    );
    const isWithin = ([p, q]) =>
      [
        [p, ends.p],
        [q, ends.q],
      ].every(([at, [low, high]]) => at >= alpha * low - 1e-12 && at <= alpha * high + 1e-12);
    await check({
      json,
      model,
      rules,
      ends,
      way,
      lossAt,
      points,
      isWithin,
      options: { solver, parameters, alpha },
    });
  });
  return fc.assert(property, { seed, numRuns: 12 * RUNS });
}

describe("lopsided ranges against their corners in fractions", { timeout: 60_000 * RUNS }, () => {
  test("range and scenario", () =>
    forAll(1, async ({ model, way, lossAt, points, isWithin, options }) => {
      const { best, worst, status } = await range(model, options);
      if (status !== "optimal") return;
      for (const point of points) {
        const loss = await lossAt(point);
        expect(loss).toBeLessThanOrEqual(way * worst.guarantee + SLACK);
        if (best.kind === "exact") expect(loss).toBeGreaterThanOrEqual(way * best.value - SLACK);
      }
      for (const end of [best, worst]) {
        const at = end.parameters?.map(({ value }) => value) ?? [0, 0];
        expect(isWithin(at)).toBe(true);
        expect(way * end.value).toEqual(near(await lossAt(at)));
      }
      const written = await scenario(model, options);
      if (!written.model || !Number.isFinite(written.worst.value)) return;
      if (worst.kind === "exact") expect(written.worst.value).toEqual(near(worst.value));
      expect(toNumber(await optimum(written.model))).toEqual(near(written.worst.value));
    }));

  test("protect", () =>
    forAll(2, async ({ model, way, lossAt, points, options }) => {
      const { plan, guarantee } = await protect(model, { ...options, solver: exact });
      for (const point of plan ? points : [])
        expect(await lossAt(point, boxOf(plan))).toBeLessThanOrEqual(way * guarantee + SLACK);
    }));

  test("simulate", () =>
    forAll(3, async ({ model, way, lossAt, isWithin, options }) => {
      const { draws } = await simulate(model, { ...options, samples: 5 });
      for (const { theta, status, objective } of draws) {
        expect(isWithin(theta)).toBe(true);
        const loss = { optimal: way * objective, infeasible: Infinity, unbounded: -Infinity };
        expect(loss[status]).toEqual(near(await lossAt(theta)));
      }
    }));

  test("together", () =>
    forAll(4, async ({ json, model, rules, ends, way, options }) => {
      const { together } = await drivers(model, { ...options, alpha: undefined });
      if (!together || together.kind === "estimate") return;
      // The worst lies on the boundary of the box, and where the optimum is not unique, inside an edge.
      const steps = ([low, high]) => [...new Set([low, low / 2, 0, high / 2, high])];
      let worst = 0;
      for (const [p, q] of choices([ends.p, ends.q].map(steps)))
        if (ends.p.includes(p) || ends.q.includes(q))
          worst = Math.max(worst, way * (await slopeByResolving(json, rules, { p, q })));
      expect(worst).toBeLessThanOrEqual(together.upper + SLACK);
      const scaled = (sizeOf) =>
        rules.map((rule) => ({ ...rule, change: rule.change * sizeOf(ends[rule.parameter]) }));
      const around = await drivers(model, {
        solver: exact,
        parameters: scaled(([low, high]) => Math.max(-low, high)),
      });
      expect(together.lower).toBeLessThanOrEqual(around.together.upper + SLACK);
      if ((await solve(model, { solver: exact, solution: true })).solution.uniqueValues)
        expect(together.lower).toBeLessThanOrEqual(worst + SLACK);
    }));
});
