import { readFileSync } from "node:fs";
import { hedge, simulate } from "@lpsens/core";
import { readModel, readParameters, readPlan, readScenarios } from "@lpsens/formats";
import { toCsv, toHtml, toText } from "@lpsens/report";
import { parseHTML } from "linkedom";
import { describe, expect, test } from "vitest";
import { backends, exact, highs } from "./support/backends";

const near = (value) => expect.closeTo(value, 6);
const prose = (result) => toText(result).replace(/\s+/g, " ");
const valuesOf = ({ plan }) => plan.map(({ value }) => value);

// Birge and Louveaux give the figures of this problem.
const farm = readModel(readFileSync(new URL("../docs/examples/farm.lp", import.meta.url)));
const sowing = {
  ...{ solver: highs, keep: ["sow(*)"] },
  parameters: readParameters("parameter,row,column,change\nharvest,crop(*),sow(*),20%"),
};
const years = {
  ...sowing,
  scenarios: readScenarios("year,harvest\n<b>dry</b>,-1\nusual,0\nwet,1"),
};

// A plant of 100 is built today. Up to 30 more can be bought in, at 9.
const PLANT = `min
 cost: 2 build + 3 make + 9 buy
st
 demand: make + buy >= 100
 room: make - build <= 0
bounds
 buy <= 30
end`;
const plant = readModel(PLANT);
const rush = {
  ...{ solver: highs, keep: ["build"] },
  scenarios: readScenarios("case,weight,demand\nusual,9,\nrush,1,140"),
};

describe("hedge over scenarios", () => {
  test.each(backends)("finds the farmer's plan on $name, by both methods", async (solver) => {
    for (const solveBy of ["extensive", "decomposition"]) {
      const found = await hedge(farm, { ...years, solver, solveBy });
      expect(found).toMatchObject({
        ...{ kind: "exact", solvedBy: solveBy, value: near(108_390), bound: near(108_390) },
        ...{ today: near(107_240), foresight: near(1_038_650 / 9) },
      });
      expect(valuesOf(found)).toEqual([170, 80, 250].map(near));
    }
  });

  test.each([
    ["50%", "231100/3", "76280"],
    ["worst", "59950", "55120"],
  ])("judges by the risk %s", async (risk, value, today) => {
    const found = await hedge(farm, { ...years, solver: exact, risk });
    expect(found.rational).toMatchObject({ value, today });
  });

  test("leads with what to change and what it gains", async () => {
    const found = await hedge(farm, years);
    expect(prose(found)).toContain(
      "Lower sow(beets) to 250 and raise sow(wheat) to 170. Over the 3 scenarios, that gives 108,390 on average, which is 1150 (1.07%) better than today's plan. Knowing the future before you decide would gain 7016 (6.47%) more",
    );
    const { document } = parseHTML(
      await toHtml(found, { document: parseHTML("<html></html>").document }),
    );
    expect(document.querySelector("svg[aria-label*='over the scenarios']").textContent).toContain(
      "<b>dry</b>",
    );
  });

  test("says where today's plan is infeasible, and follows selected variables", async () => {
    const found = await hedge(plant, { ...rush, select: ["buy"] });
    expect(found).toMatchObject({ today: Infinity, value: near(550), foresight: near(520) });
    expect(found.scenarios[1]).toMatchObject({ hedged: near(820), values: { buy: near(30) } });
    expect(prose(found)).toContain(
      "Today's plan is infeasible in 1 of the 2 scenarios (10% of the weight): “rush”",
    );
  });

  test("names scenarios that cannot be met together", async () => {
    const model = readModel(PLANT.replace("bounds", " permit: build <= 200\nbounds"));
    const scenarios = readScenarios("case,demand,permit\nusual,,\nrush,140,\nlaw,,105");
    const found = await hedge(model, { ...rush, scenarios });
    expect(found).toMatchObject({ kind: "exact", value: Infinity });
    expect(found.plan).toBeUndefined();
    expect(prose(found)).toContain("“rush” and “law” cannot be met with the same kept decisions");
  });

  test("among many kept decisions, a few scenarios give the first feasible plan", async () => {
    const sites = [...Array(40).keys()];
    const rows = sites.map(
      (k) => ` need(${k}): make(${k}) >= ${k + 1}\n room(${k}): make(${k}) - build(${k}) <= 0`,
    );
    const model = readModel(
      `min\n ${sites.map((k) => `+ build(${k})`).join(" ")}\nst\n${rows.join("\n")}\nend`,
    );
    const scenarios = [{}, ...[3, 9].map((k) => ({ values: { [`need(${k})`]: "+50%" } }))];
    const phases = new Set();
    const found = await hedge(model, {
      ...{ solver: highs, keep: ["build(*)"], scenarios, solveBy: "decomposition" },
      onProgress: ({ phase }) => phases.add(phase),
    });
    expect(phases).toContain("finding a first plan from 3 scenarios");
    expect(found).toMatchObject({ kind: "exact", today: Infinity, value: near(820 + 2 + 5) });
  });

  test("prints a plan that works as printed", async () => {
    const model = readModel(PLANT.replace("- build", "- 3 build").replace("2 build", "6 build"));
    const found = await hedge(model, rush);
    expect(prose(found)).toContain("Raise build to 36.6667.");
    expect((await hedge(model, { ...rush, plan: { build: "36.6667" } })).today).toBeLessThan(551);
  });
});

describe("hedge with the owner's plan", () => {
  test("takes it for today's", async () => {
    const plan = { "sow(wheat)": 100, "sow(corn)": 25, "sow(beets)": 375 };
    expect(await hedge(farm, { ...years, keep: undefined, plan })).toMatchObject({
      ...{ objective: near(86_600), freeObjective: near(118_600) },
      ...{ today: near(86_600), value: near(108_390) },
    });
  });

  test("reads its own CSV, and then has nothing to change", async () => {
    const plan = readPlan(toCsv(await hedge(farm, { ...years, select: ["buy(*)"] })));
    expect(prose(await hedge(farm, { ...years, plan }))).toContain("Keep today's plan.");
  });

  test("tells what an infeasible one misses, and still finds the best", async () => {
    const found = await hedge(plant, { ...rush, plan: { build: 50 } });
    expect(found).toMatchObject({ today: Infinity, objective: Infinity, value: near(550) });
    expect(prose(found)).toContain("it is infeasible: at best it misses demand by 20.");
  });

  test.each(["extensive", "decomposition"])("never keeps a fraction, by %s", async (solveBy) => {
    const text = PLANT.replace("- build", "- 50 build").replace("2 build", "100 build");
    const model = readModel(text.replace("end", "general\n build\nend"), { integers: "keep" });
    const found = await hedge(model, { ...rush, solveBy, plan: { build: 2.2 } });
    expect(found).toMatchObject({ today: Infinity, value: near(612), plan: [{ value: 3 }] });
    expect(prose(found)).toContain("build = 2.2 must be whole");
  });
});

describe("hedge without a table", () => {
  test("judges the plan on the draws of simulate, which did not choose it", async () => {
    const options = { ...sowing, alpha: 1, samples: 60, seed: 7 };
    const found = await hedge(farm, options);
    const underPlan = await simulate(farm, { ...options, plan: found.plan });
    expect(found).toMatchObject({
      ...{ kind: "estimate", value: near(underPlan.mean) },
      sampling: { valueError: near(underPlan.meanError) },
    });
    expect(found.sampling.inSample).not.toEqual(near(found.value));
  });

  test("says when the gain is within its error", async () => {
    const found = await hedge(farm, { ...sowing, samples: 8 });
    expect(Math.abs(found.value - found.today)).toBeLessThan(2 * found.sampling.gainError);
    expect(prose(found)).toContain("so it may be chance");
  });

  test("holds at the ends of the ranges, which draws seldom reach", async () => {
    const parameters = readParameters("parameter,row,column,low,high\nload,demand,RHS,-60%,40%");
    const found = await hedge(plant, { solver: highs, keep: ["build"], parameters, samples: 20 });
    expect(valuesOf(found)[0]).toBeGreaterThanOrEqual(110);
  });

  test("finds the best plan for the worst corner", async () => {
    const found = await hedge(farm, { ...sowing, risk: "worst" });
    expect(found).toMatchObject({ kind: "exact", value: near(59_950), today: near(55_120) });
    expect(valuesOf(found)).toEqual([100, 25, 375].map(near));
  });
});

test.each([
  [{ keep: undefined }, /cannot wait for the scenario; its columns are sow\(\*\)/],
  [{ risk: "150%" }, /must be mean, worst, or a share up to 100%/],
  [{ solveBy: "magic" }, /extensive or decomposition/],
  [{ risk: "worst", scenarios: undefined, parameters: undefined }, /use protect/],
])("hedge refuses %j", async (options, message) => {
  await expect(hedge(farm, { ...years, ...options })).rejects.toThrow(message);
});
