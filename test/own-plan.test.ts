import { analyze, protect, simulate } from "@lpsens/core";
import { readModel, readPlan } from "@lpsens/formats";
import { toCsv, toText } from "@lpsens/report";
import { expect, test } from "vitest";
import { backends, highs } from "./support/backends";

const model = readModel(`min\n 10 size_a + 12 size_b + a + b\nst
 demand: a + b >= 30\n use_a: a - size_a <= 0\n use_b: b - size_b <= 0
bounds\n size_a <= 40\nend`);
const judged = (plan, more) => analyze(model, { solver: highs, plan, ...more });

test.each(backends)("on $name, a plan is priced beside the model's own optimum", async (solver) => {
  const found = await judged({ size_a: 20, size_b: 15 }, { solver });
  expect(found).toMatchObject({ objective: 410, freeObjective: 330, kept: { given: true } });
  expect(toText(found)).toContain("That is 80 (24.2%) worse than the model's own optimum of 330.");
});

test("with keep, only the decisions that it names are fixed", async () => {
  const found = await judged({ size_a: 20, size_b: 15 }, { keep: ["size_a"] });
  expect([found.objective, found.kept.values]).toEqual([350, [{ name: "size_a", value: 20 }]]);
});

test("a plan that is too small misses the demand, and one beyond a bound misses that", async () => {
  const small = await simulate(model, {
    solver: highs,
    alpha: "1%",
    plan: { size_a: 22, size_b: 0 },
  });
  expect(small).toMatchObject({
    status: "infeasible",
    missed: { limits: [{ name: "demand", from: 30, to: 22 }] },
  });
  expect(toText(small)).toContain("at best it misses demand by 8.");
  const { missed } = await judged({ size_a: 45 });
  expect(missed.limits).toMatchObject([{ name: "bound:size_a", from: 40, to: 45 }]);
});

test("the table of protect reads back as its plan, with the same guarantee", async () => {
  const options = { solver: highs, alpha: "10%" };
  const chosen = await protect(model, { ...options, keep: ["size_*"] });
  const again = await protect(model, { ...options, plan: readPlan(toCsv(chosen)) });
  expect(again.kept.values.map(({ name }) => name)).toEqual(["size_a", "size_b"]);
  expect(again.objective).toBeCloseTo(chosen.ifNothingErrs, 9);
  expect(again.guarantee).toBeCloseTo(chosen.guarantee, 9);
});

test("a spreadsheet's title, semicolons and decimal commas change nothing", async () => {
  const plan = readPlan("\uFEFFMy plan\r\n\r\nName;Value\r\nsize_a;20,5\r\nsize_b;15\r\n;\r\n");
  expect((await judged(plan)).objective).toBe(415);
});

test.each([
  ["name,value\nsize_a,20\nsize_c,1", /line 3.*"size_c"; the nearest is "size_/],
  ["name,value\nsize_a,n/a", /line 2.*needs a finite number/],
  ["name,value\nsize_a,20\nsize_a,21", /line 3.*another value above: 20/],
  ["name,value\ndemand,20", /line 2.*is a row/],
])("a fault in %j is told with its line", async (text, fault) => {
  await expect(judged(readPlan(text))).rejects.toThrow(fault);
});
