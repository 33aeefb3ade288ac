import { solve } from "@lpsens/core";
import { COMMANDS } from "@lpsens/core/commands";
import { readModel } from "@lpsens/formats";
import { createHighs } from "@lpsens/highs";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { EXAMPLES } from "../src/examples/examples";
import { BLANK } from "../src/work/draft";
import { makeReport } from "../src/work/reports";

const solver = await createHighs();
const ignore = () => undefined;
const lp = (limit, more = "") =>
  `Maximize\n gain: 3 x\nSubject To\n cap: 2 x <= ${limit}\n${more}End\n`;

function report(draft) {
  const whole = { ...BLANK, backend: "highs", text: lp(8), ...draft };
  return makeReport(whole, { highs: async () => solver }, ignore, ignore);
}

const failureOf = (draft) => report(draft).catch(({ failure }) => failure);

const EXPORTS = {
  pattern: "scenarios",
  scenarios: "scenario,model\nlow,out/low.lp\nusual,",
  exports: [{ id: "1", name: "low.lp" }],
  contents: { 1: new Blob([lp(5)]) },
};

test("a hedge over exports keeps what suits them all", async () => {
  const { hedge } = await report({ ...EXPORTS, report: "hedge", keep: "x" });
  expect(hedge.plan).toMatchObject([{ name: "x", value: 2.5 }]);
});

test("integers are chosen anew in a scenario, a sweep and a diff", async () => {
  const text = lp(8, "Generals\n x\n");
  const scenarios = "scenario,rhs:cap\nlow,5\nhigh,11";
  const { range } = await report({ text, report: "range", pattern: "scenarios", scenarios });
  expect([range.worst.value, range.best.value]).toEqual([6, 15]);
  const { diff } = await report({ text, report: "diff", newText: text.replace("8", "11") });
  expect([diff.objective, diff.newObjective]).toEqual([12, 15]);
  const { sweep } = await report({ text, report: "sweep", vary: "rhs:cap=5..11" });
  expect(sweep.freeIntegers.count).toBe(1);
});

test("a repair loosens only what may give way, and its model is feasible", async () => {
  const joinery = EXAMPLES["Joinery: repair an infeasible plan"];
  const { repair, repaired } = await report({ ...joinery, mayNotGive: "order(*)", keep: "other" });
  // The orders take 9 × 40 + 3.5 × 160 + 4 × 30 hours.
  expect(repair.changes).toMatchObject([{ name: "bench_hours", to: 1040 }]);
  expect(repair).not.toHaveProperty("model");
  expect(await solve(readModel(repaired.text), { solver })).toMatchObject({ objective: 30_200 });
});

test.for([
  [{ report: "range", level: "1 5" }, "1 5"],
  [{ report: "range", level: "1,5%" }, "1,5%"],
  [{ report: "decisions", within: "1 5 %" }, "1 5%"],
  [{ report: "measure", levels: "1% 2,5%" }, "2,5%"],
  [{ report: "measure", levels: "0,5" }, "0,5"],
  [{ report: "hedge", keep: "x", risk: "1 5%" }, "Judge a plan by"],
  [{ report: "sweep", vary: "rhs:cap=1..1 5" }, "What to vary"],
  [{ report: "sweep", vary: "rhs:cap=1..5", select: "y" }, "Selection"],
  [{ timeLimit: "1 5" }, "time limit"],
])("a setting is read as it was typed, or refused: %j", async ([draft, words]) => {
  const { source, message } = await failureOf(draft);
  expect([source, message]).toEqual(["settings", expect.stringContaining(words)]);
});

test.for([
  [{ report: "sweep" }, "cost:x=-50%..50%"],
  [{ report: "hedge" }, "Decisions to keep"],
  [{ report: "diff" }, "newer export"],
  [{ report: "explain", pattern: "scenarios" }, "table of scenarios"],
  [{ ...EXPORTS, report: "explain", exports: [] }, "out/low.lp"],
  [{ file: { id: "1", name: "large.lp" } }, "large.lp"],
])("a report asks for what it lacks: %#", async ([draft, words]) => {
  expect(await failureOf(draft)).toMatchObject({
    isMissing: true,
    message: expect.stringContaining(words),
  });
});

test("a fault is laid at the text that has it", async () => {
  const scenarios = "scenario,rhs:cup\nlow,5";
  expect(await failureOf({ report: "range", pattern: "scenarios", scenarios })).toMatchObject({
    source: "scenarios",
    line: 1,
  });
  expect(await failureOf({ report: "diff", newText: lp("<=") })).toMatchObject({
    source: "newModel",
    line: 4,
  });
  const contents = { 1: new Blob([lp("<=")]) };
  expect(await failureOf({ ...EXPORTS, report: "range", contents })).toMatchObject({
    message: expect.stringMatching(/^out\/low.lp: line 4/),
    line: undefined,
  });
});

test("the API reference names the commands whose default pattern is relative", () => {
  const types = new URL("../../../packages/core/src/analyses/solve/types.ts", import.meta.url);
  const [, listed] = readFileSync(types, "utf8").match(/or else `relative` in([^]*?)`measured`/);
  const names = Object.keys(COMMANDS).filter((name) => COMMANDS[name].pattern === "relative");
  expect(listed.match(/(?<=`)\w+(?=`)/g).sort()).toEqual(names.sort());
});
