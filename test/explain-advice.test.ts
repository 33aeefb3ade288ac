// What the page of `explain` tells its reader to do.
import { readFileSync } from "node:fs";
import { explain, protect, range, sweep } from "@lpsens/core";
import { readModel, readParameters, readScenarios } from "@lpsens/formats";
import { toCsv, toText } from "@lpsens/report";
import { describe, expect, test } from "vitest";
import { exact, highs } from "./support/backends";

const lp = (text) => readModel(`${text}\nend`, { integers: "keep" });
const near = (value) => expect.closeTo(value, 6);
const prose = (result) => toText(result).replace(/\s+/g, " ");
const usual = { solver: highs, samples: 30 };

describe("three plans side by side", () => {
  const farm = readModel(readFileSync(new URL("../docs/examples/farm.lp", import.meta.url)));
  const parameters = readParameters("parameter,row,column,change\nharvest,crop(*),sow(*),20%");
  const sowing = { keep: ["sow(*)"], parameters };
  const scenarios = readScenarios("year,harvest\ndry,-1\nusual,0\nwet,1");

  test.each([highs, exact])("over scenarios, on $name", async (solver) => {
    const result = await explain(farm, { ...sowing, solver, scenarios });
    expect(prose(result)).toContain("The hedged values below do 1150 (1.07%) better on average.");
    expect(prose(result)).toContain(
      "sow(beets) 300 250 375 sow(corn) 80 80 25 sow(wheat) 120 170 100 " +
        "Optimum on average 107,240 108,390 86,600 In the worst scenario 55,120 48,820 59,950",
    );
    expect(toCsv(result)).toMatch(/,plans,hedged-mean,,,1083(90|89\.9)/);
  });

  test("over parameters, each worst case is that of range under the plan", async () => {
    const { plans } = await explain(farm, { ...usual, ...sowing });
    expect(plans.map(({ name }) => name)).toEqual(["today", "hedged", "protected"]);
    for (const { values: plan, worst } of plans) {
      const found = await range(farm, { solver: highs, parameters, plan, alpha: 1 });
      expect(worst).toMatchObject({ kind: "exact", value: near(found.worst.value) });
    }
  });

  test("the owner's own plan stands for today's", async () => {
    const plan = { "sow(wheat)": 100, "sow(corn)": 25, "sow(beets)": 375 };
    const { plans } = await explain(farm, { solver: highs, parameters, scenarios, plan });
    expect(plans.map(({ mean }) => mean)).toEqual([86_600, 108_390, 86_600].map(near));
  });

  test("integers that are not kept adapt to each scenario, unless they are fixed", async () => {
    const model = lp(
      "min\n 5 depot + 2 trucks\nst\n need: trucks = 3\n room: trucks - depot <= 0\ngeneral\n trucks",
    );
    const options = {
      solver: highs,
      keep: ["depot"],
      scenarios: readScenarios("day,need\na,\nb,4"),
    };
    const { plans } = await explain(model, options);
    expect(plans[1]).toMatchObject({ mean: near(27), values: [{ value: 4 }] });
    expect(prose(await explain(model, { ...options, fixIntegers: true }))).toContain(
      "is infeasible whatever is decided, with the other integers held fixed.",
    );
  });

  test("where no plan suits all scenarios, it names those in conflict", async () => {
    const model = lp("min\n build\nst\n need: build >= 5\n permit: build <= 9");
    const cases = readScenarios("case,need,permit\nrush,8,\nlaw,,6");
    expect(
      prose(await explain(model, { solver: highs, scenarios: cases, keep: ["build"] })),
    ).toContain("“rush” and “law” cannot be met with the same kept decisions");
  });
});

test("other integers are offered where they hold, with the guarantee of protect", async () => {
  const model = lp(
    "min\n 100 trucks + load\nst\n need: load >= 60\n room: load - 20 trucks <= 0\ngeneral\n trucks",
  );
  const result = await explain(model, usual);
  const { guarantee } = await protect(model, { solver: highs, keep: result.otherIntegers.keep });
  expect(result.otherIntegers).toMatchObject({
    guarantee: near(guarantee),
    ifNothingErrs: near(460),
  });
  expect(prose(result)).toContain(
    "Raising trucks to 4 makes it hold, with a guaranteed +29.23% at worst.",
  );
});

test("held limits are offered as a parameter, which gives the figure that was promised", async () => {
  const model = lp(
    "min\n 2 x + 5 y\nst\n need(day): x + y = 6\n need(night): 2 x + 2 y = 12\n cap: x <= 4",
  );
  const { rows, points } = (await explain(model, usual)).heldCertain.asParameter;
  const parameters = rows.map((row) => ({ parameter: "need", row, column: "RHS", change: "1%" }));
  const { worst } = await range(model, { solver: highs, parameters, alpha: 1 });
  expect([rows, points[1].objective, worst.value]).toEqual([["need(*)"], near(18.3), near(18.3)]);
});

test("a unit conversion in the row of a total is no driver, and nothing to measure", async () => {
  const model = lp(
    "min\n total\nst\n sum: 2.5 total - 30 x - 40 y = 0\n need: x + y >= 10\n cap: x <= 4",
  );
  const text = prose(await explain(model, usual));
  expect(text).toContain("y in sum");
  expect(text).not.toContain("total in sum");
});

test("the row that holds Pyomo's constant is no limit that binds", async () => {
  const model = lp(
    "min\n 3 x + 50 ONE_VAR_CONSTANT\nst\n c_l_need_: x >= 4\n c_e_ONE_VAR_CONSTANT: ONE_VAR_CONSTANT = 1",
  );
  expect((await explain(model, usual)).plan.limits.map(({ name }) => name)).toEqual(["c_l_need_"]);
});

test("long names lose what they share, and a long list of families becomes one glob", async () => {
  const kinds = ["SinkAlphaVariant", "SinkBravoVariant", "SinkDeltaVariant"];
  const names = kinds.flatMap((kind) =>
    [0, 1, 2].map((k) => `${kind}InvestmentBlock_invest(demand_side_management_${k})`),
  );
  const rows = names.map((name, k) => ` need(${k}): ${name} >= ${k + 1}`).join("\n");
  const result = await explain(lp(`min\n ${names.join(" + ")}\nst\n${rows}`), usual);
  expect(result.plan.firstStage).toEqual(["*VariantInvestmentBlock_invest(*)"]);
  expect(toText(result)).toMatch(/^ {2}SinkDelta\S*…\S*2\) +9 /m);
});

test("an owner's pages have the modeller's names, without Pyomo's wrapper or linopy's number", async () => {
  const model = lp("min\n 3 build(wind)#0\nst\n c_l_demand(day)_: build(wind)#0 >= 4");
  const options = { solver: highs, vary: { name: "demand(day)", low: 0, high: 9 } };
  const swept = await sweep(model, { ...options, select: ["build(*)"] });
  for (const text of [prose(await explain(model, usual)), prose(swept)]) {
    expect(text).toContain("build(wind) ");
    expect(text).not.toMatch(/c_l_|#0|NaN|undefined/);
  }
});
