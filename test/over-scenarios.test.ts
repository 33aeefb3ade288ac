import { explain, range, simulate } from "@lpsens/core";
import { COMMANDS } from "@lpsens/core/commands";
import { readModel, readScenarios } from "@lpsens/formats";
import { toCsv, toHtml, toText } from "@lpsens/report";
import fc from "fast-check";
import { parseHTML } from "linkedom";
import { describe, expect, test } from "vitest";
import { atParameters, optimumWithin, RUNS, uncertainModels } from "./support/corners";
import { Q, toNumber } from "./support/dense-oracle";
import { rulesFor } from "./support/parameters";
import { createExact } from "@lpsens/exact";
import { createHighs } from "@lpsens/highs";

const [highs, exact] = [await createHighs(), await createExact()];
const near = (value) => (Number.isFinite(value) ? expect.closeTo(value, 7) : value);
const prose = (result) => toText(result).replace(/\s+/g, " ");

// A plant of 100 is built today. Up to 30 more can be bought in, at 9.
const TEXT = `min
 cost: 2 build + 3 make + 9 buy
st
 demand: make + buy >= 100
 room: make - build <= 0
bounds
 buy <= 30
end`;
const model = readModel(TEXT);
const scenarios = readScenarios(`case,weight,demand,cost:make
<b>slack</b>,3,-20%,
usual,4,,
busy,2,120,4
rush,1,140,`);
const options = { solver: highs, scenarios };
const kept = { ...options, keep: ["build"] };

describe("simulate over scenarios", () => {
  test("weighs them, with no sampling error", async () => {
    const found = await simulate(model, options);
    expect(
      found.draws.map(({ name, weight, objective, theta }) => [name, weight, objective, theta]),
    ).toEqual([
      ["<b>slack</b>", 0.3, 400, [80, 3]],
      ["usual", 0.4, 500, [100, 3]],
      ["busy", 0.2, 720, [120, 4]],
      ["rush", 0.1, 700, [140, 3]],
    ]);
    expect(found).toMatchObject({ kind: "exact", mean: near(534), sd: near(Math.sqrt(15_524)) });
    expect(found).not.toHaveProperty("meanError");
    expect(found.quantiles.map(({ value }) => value)).toEqual([400, 400, 400, 500, 700, 720, 720]);
    expect(prose(found)).toContain(
      "“case” names them; “weight” weighs them; “cost:make” is a cost; “demand” is a right-hand side",
    );
  });

  test("follows selected variables, and counts what is infeasible by weight", async () => {
    const found = await simulate(model, { ...kept, select: ["buy"] });
    expect(found).toMatchObject({
      ...{
        infeasible: 1,
        infeasibleShare: { value: near(0.1), upper: near(0.1) },
        uniqueValues: true,
      },
      selected: [
        { name: "buy", mean: near(40 / 9), least: 0, greatest: 20, nonzeroShare: near(2 / 9) },
      ],
    });
    expect(prose(found)).toContain(
      "1 of the 4 scenarios (10% of the weight) is infeasible: “rush”",
    );
    const lines = toCsv(found).split("\n");
    expect(lines[0]).toMatch(/keptDecisions,scenario,weight,buy,rhs:demand,cost:make$/);
    expect(lines[3]).toMatch(/,optimal,780,0,1,busy,0.2,20,120,4$/);
  });

  test("says when the values are those of one plan among several", async () => {
    const tie = [{ values: { buy: 5 } }, {}];
    const found = await simulate(model, { solver: highs, scenarios: tie, select: ["buy"] });
    expect(found.uniqueValues).toBe(false);
    expect(prose(found)).toContain("the values of one optimal plan");
  });

  test("chooses integers anew, unless they are fixed", async () => {
    const whole = readModel(
      TEXT.replace("- build", "- 50 build")
        .replace("2 build", "100 build")
        .replace("end", "general\n build\nend"),
      { integers: "keep" },
    );
    const optima = async (more) =>
      (await simulate(whole, { ...options, ...more })).draws.map(({ objective }) => objective);
    expect(await optima({})).toEqual([440, 500, 780, 720]);
    expect(await optima({ fixIntegers: true })).toEqual([440, 500, 780, undefined]);
  });

  test("gives the same result however it is shared out", async () => {
    const many = Array.from({ length: 40 }, (_, k) => ({
      values: { demand: 60 + 2 * k, buy: 4 + (k % 3) },
    }));
    const asked = { solver: highs, scenarios: many, select: ["*"] };
    const { run, pool } = COMMANDS.simulate.shares;
    const parts = [];
    for (const index of [0, 1, 2]) parts.push(await run(model, asked, { index, of: 3 }));
    expect(pool(parts)).toEqual(await simulate(model, asked));
  });

  test("is not exact when the time runs out", async () => {
    const [spread, ends] = [
      await simulate(model, { ...options, timeLimit: 0 }),
      await range(model, { ...options, timeLimit: 0 }),
    ];
    expect(spread).toMatchObject({ kind: "estimate", reasonCode: "time-limit", samples: 0 });
    expect(ends.worst).toMatchObject({ computed: false, guarantee: Infinity });
    expect(prose(spread)).toContain("ran out after 0 of 4 scenarios");
    expect(prose(ends)).toContain("No scenario was solved");
  });
});

test("a result that was cut short counts only the scenarios that it reached", async () => {
  const found = await range(model, kept);
  expect(prose({ ...found, scenarios: found.scenarios.slice(2) })).toContain(
    "1 of the 2 scenarios reached in time (33.3% of the weight)",
  );
});

test("a kept decision must meet the bounds of each export", async () => {
  const exports = [100, 90].map((most) => ({
    model: readModel(TEXT.replace("end", ` build <= ${most}\nend`)),
  }));
  const found = await simulate(exports[0].model, { ...kept, scenarios: exports });
  expect(found.draws.map(({ status }) => status)).toEqual(["optimal", "infeasible"]);
});

test("random draws list selected values, and their CSV the parameters", async () => {
  const parameters = [{ parameter: "status", row: "demand", change: 10 }];
  const found = await simulate(model, {
    solver: highs,
    parameters,
    alpha: 1,
    samples: 30,
    keep: ["build"],
    select: ["buy"],
  });
  for (const { theta, values } of found.draws)
    expect(values).toEqual({ buy: near(Math.max(0, 10 * theta[0])) });
  const [header, first] = toCsv(found).split("\n");
  expect(header).toMatch(/keptDecisions,buy,status \(2\)$/);
  expect(first.split(",").slice(-2).map(Number)).toEqual([
    found.draws[0].values.buy,
    found.draws[0].theta[0],
  ]);
});

test("range names the best and the worst scenario, and why one is infeasible", async () => {
  expect(await range(model, { ...options, solver: exact })).toMatchObject({
    best: { value: 400, kind: "exact", scenario: "<b>slack</b>" },
    worst: { value: 720, guarantee: 720, scenario: "busy", rational: { value: "720" } },
  });
  const found = await range(model, kept);
  expect(found.worst).toMatchObject({ value: Infinity, kind: "exact", scenario: "rush" });
  expect(found.scenarios[3].conflict).toMatchObject({
    rows: [{ name: "demand" }, { name: "room" }],
    miss: 10,
  });
  expect(prose(found)).toContain("The worst of the rest is “busy”, with 780 (+56%)");
});

test("explain tells what each heading does alone", async () => {
  const found = await explain(model, options);
  expect(
    found.drivers.parameters.map(({ name, points }) => [
      name,
      ...points.map(({ objective }) => objective),
    ]),
  ).toEqual([
    ["demand", 400, 700],
    ["cost:make", 500, 600],
  ]);
  expect(prose(found)).toContain("demand 80 to 140 -20% +40%");
  expect(prose(found)).toContain("averages 534 (+6.8%), from 720 (+44%) in “busy” at worst");
  expect(toCsv(found)).toContain("outlook,worst,busy,,720,exact");
});

test.for([simulate, range, explain])(
  "the page of %o keeps names as text, and no level is taken",
  async (ask) => {
    const { document } = parseHTML("<!doctype html><html><body></body></html>");
    const page = await toHtml(await ask(model, kept), { document });
    expect(page).toContain("&#60;b&#62;slack");
    expect(page).not.toMatch(/<b>slack|NaN|undefined|α/);
    await expect(ask(model, { ...options, alpha: 1 })).rejects.toThrow(
      "does not apply to scenarios",
    );
  },
);

test("random scenarios have the optima that fractions give", { timeout: 60_000 * RUNS }, () => {
  const value = fc.constantFrom(0, 0.125, -0.25, 1, -1, "1/3");
  const line = fc.record({
    weight: fc.integer({ min: 1, max: 4 }),
    values: fc.record({ p: value, q: value }, { noNullPrototype: true }),
  });
  const cases = uncertainModels.chain((made) =>
    fc.tuple(
      fc.constant(made),
      rulesFor(made.json),
      fc.array(line, { minLength: 1, maxLength: 20 }),
      fc.constantFrom(highs, highs, exact),
    ),
  );
  const property = fc.asyncProperty(
    cases,
    async ([{ json, model }, parameters, scenarios, solver]) => {
      const found = await simulate(model, { solver, parameters, scenarios });
      if (found.status !== "optimal") return;
      const way = json.sense === "min" ? 1 : -1;
      const optima = [];
      for (const {
        values: { p, q },
      } of scenarios) {
        const at = await optimumWithin(
          atParameters(json, parameters, { p: Q.parse(String(p)), q: Q.parse(String(q)) }),
        );
        optima.push(typeof at === "number" ? at : toNumber(at));
      }
      const without = { infeasible: way * Infinity, unbounded: -way * Infinity };
      expect(found.draws.map(({ status, objective }) => objective ?? without[status])).toEqual(
        optima.map(near),
      );
      const repeated = optima
        .flatMap((each, k) => (Number.isFinite(each) ? Array(scenarios[k].weight).fill(each) : []))
        .sort((a, b) => a - b);
      if (repeated.length > 0) {
        expect(found.mean).toEqual(
          near(repeated.reduce((sum, each) => sum + each) / repeated.length),
        );
        for (const { probability, value } of found.quantiles)
          expect(value).toEqual(
            near(repeated[Math.ceil(probability * repeated.length - 1e-9) - 1]),
          );
      }
      const { best, worst } = await range(model, { solver, parameters, scenarios });
      const losses = optima.map((each) => way * each);
      expect([way * best.value, way * worst.value]).toEqual(
        [Math.min(...losses), Math.max(...losses)].map(near),
      );
    },
  );
  return fc.assert(property, { seed: 1, numRuns: 12 * RUNS });
});
