import { sweep } from "@lpsens/core";
import { readModel, readParameters, readPlan } from "@lpsens/formats";
import { toCsv, toText } from "@lpsens/report";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { backends, highs } from "./support/backends";
import { withoutOwnPivots } from "./support/own-pivots";

const example = (name) => readFileSync(new URL(`../docs/examples/${name}`, import.meta.url));
const ISLAND = readModel(example("island.lp"));
const parameters = readParameters(example("island-parameters.csv"));
const curveOf = ({ points }) =>
  points.map(({ at, objective, status }) => [at, objective ?? status]);

/** Coal is cheap, and runs out at 4; gas at 6 more. */
const POWER = readModel(
  "min\n coal + 3 gas\nst\n need: coal + gas >= 5\nbounds\n coal <= 4\n gas <= 6\nend",
);

/** A truck costs 10 and carries 4, and there are two at most. */
const TRUCKS = readModel(
  "min\n x + 10 trucks\nst\n need: x >= 3\n load: x - 4 trucks <= 0\nbounds\n trucks <= 2\ngeneral\n trucks\nend",
  { integers: "keep" },
);

describe.for(backends)("on $name", (solver) => {
  test("the island's gas price has five breakpoints", async () => {
    const result = await sweep(ISLAND, { solver, parameters, vary: "gas price=-5..10" });
    expect([result.kind, result.points.length]).toEqual(["exact", 7]);
    expect(result.points[1].at).toBeCloseTo(-3.94406688, 8);
    expect(toText(result)).toContain("build(wind) is in the plan only above -3.94407 (-59.16%).");
  });

  test("a limit is followed to where the model turns infeasible", async () => {
    const result = await sweep(POWER, { solver, vary: "need=2..12", select: ["gas"] });
    expect(curveOf(result)).toEqual([[2, 2], [4, 4], [10, 22], [12, "infeasible"]]); // prettier-ignore
    expect(result.points.map(({ values }) => values?.gas)).toEqual([0, 0, 6, undefined]);
    expect(toText(result)).toContain(
      "infeasible with the right-hand side of need above 10 (+100%).",
    );
  });
});

test("each breakpoint takes at most 2.5 solves, each from a basis", async () => {
  // The cheapest of forty lines, each of which is so for a while.
  const lines = Array.from({ length: 40 }, (_, k) => ({ name: `x${k}`, cost: (40 - k) ** 2, k }));
  const sum = (weight) => lines.map((line) => `${weight(line)} ${line.name}`).join(" + ");
  const model = readModel(
    `min\n ${sum(({ cost }) => cost)} + 40 fuel\nst\n one: ${sum(() => 1)} = 1\n burn: ${sum(({ k }) => k)} - fuel = 0\nend`,
  );
  withoutOwnPivots();
  const starts = [];
  const solve = (program, options) => (starts.push(options.basis), highs.solve(program, options));
  const { points } = await sweep(model, { solver: { ...highs, solve }, vary: "fuel=0..100" });
  expect(points.length - 2).toBe(39);
  expect(starts.length).toBeLessThanOrEqual(2.5 * 39);
  expect(starts.slice(1).every(Boolean)).toBe(true);
});

test("a cost is followed to where the model turns unbounded, when maximising too", async () => {
  const model = readModel("max\n 2 a - b\nst\n r: a - b <= 3\nend");
  const result = await sweep(model, { solver: highs, vary: { name: "a", low: -1, high: 2 } });
  expect(result.status).toBe("unbounded");
  expect(curveOf(result)).toEqual([[-1, 0], [0, 0], [1, 3], [2, "unbounded"]]); // prettier-ignore
});

test("integers are chosen anew, with a point on either side of a jump", async () => {
  const options = { solver: highs, vary: "need=1..9" };
  const result = await sweep(TRUCKS, { ...options, select: ["trucks"] });
  expect(result.switches).toEqual([
    { before: 4, after: expect.closeTo(4, 4), changes: [{ name: "trucks", from: 1, to: 2 }] },
  ]);
  expect(toText(result)).toContain(
    "Above 4 (+33.33%), the integers switch: trucks from 1 to 2. The optimum jumps from 14 to 24.",
  );
  const fixed = await sweep(TRUCKS, { ...options, fixIntegers: true });
  expect(curveOf(fixed)).toEqual([[1, 11], [4, 14], [9, "infeasible"]]); // prettier-ignore
});

test("a plan that is infeasible today is followed to where it is not", async () => {
  const options = { solver: highs, vary: "need=1..9" };
  const planOf = (value) => readPlan(`name,value\ngas,${value}`);
  const result = await sweep(POWER, { ...options, plan: planOf(0) });
  expect(result).toMatchObject({ status: "infeasible", freeObjective: 7, kept: { given: true } });
  expect(curveOf(result)).toEqual([[1, 1], [4, 4], [9, "infeasible"]]); // prettier-ignore
  expect(toText(result)).toContain("above 4 (-20%), with your plan held fixed.");
  expect(toCsv(result).split("\n")[1]).toMatch(/,0,1,7$/);
  // No demand mends a plan that is beyond its own bound.
  expect((await sweep(POWER, { ...options, plan: planOf(7) })).points).toBeUndefined();
});

test("a model that no value mends is sent to repair", async () => {
  const model = readModel("min\n x\nst\n r: x <= 1\n s: x >= 2\nend");
  const text = toText(await sweep(model, { solver: highs, vary: "r=0..1" }));
  expect(text).toMatch(/infeasible with the right-hand side of r at every value from 0.*repair/s);
  expect(text).not.toContain("straight line");
});

test("a decision that enters at a jump does so at the jump's own value", async () => {
  const result = await sweep(TRUCKS, { solver: highs, vary: "need=-2..2", select: ["trucks"] });
  expect(toText(result)).toContain("trucks is in the plan only above 0 (-100%).");
});

test("today's plan is said to stay optimal only where it does", async () => {
  const textOf = async (model, vary) => toText(await sweep(model, { solver: highs, vary }));
  expect(await textOf(POWER, "gas=2..4")).toContain(
    "Today's plan stays optimal from 2 (-33.33%) to 4 (+33.33%), where each unit more raises the optimum by 1.",
  );
  const tied = readModel("min\n a + b\nst\n a + b >= 1\nbounds\n a <= 1\n b <= 1\nend");
  for (const vary of ["a=1..9", "b=1..9"]) expect(await textOf(tied, vary)).not.toContain("stays optimal");
}); // prettier-ignore

test("the yield of kept capacities moves limits alone, so its curve is exact", async () => {
  const options = { solver: highs, parameters, vary: "wind yield" };
  expect(await sweep(ISLAND, options)).toMatchObject({ kind: "estimate", reasonCode: "method" });
  expect((await sweep(ISLAND, { ...options, keep: ["build(*)"] })).kind).toBe("exact");
});

test.for([POWER, TRUCKS])("at the time limit today's point is all there is", async (model) => {
  const result = await sweep(model, { solver: highs, vary: "need=1..9", timeLimit: 0 });
  expect(result).toMatchObject({ kind: "unfinished", reasonCode: "time-limit" });
  expect(curveOf(result)).toEqual([[result.vary.nominal, result.objective]]);
});

test("the CSV has a line for each point, with what follows it", async () => {
  const result = await sweep(POWER, { solver: highs, vary: "need=4..12", select: ["gas"] });
  expect(toCsv(result).split("\n").slice(1, 4)).toEqual([
    ",optimal,7,need,4,optimal,4,exact,optimal,3,0,0,0",
    ",optimal,7,need,10,optimal,22,exact,infeasible,,0,0,6",
    ",optimal,7,need,12,infeasible,,,,,0,0,",
  ]);
});

test.for([
  [undefined, /^vary: expected what to vary/],
  ["ned=1..2", /the nearest is "need"/],
  ["need", /only a parameter has a range of its own/],
  ["need=1...5", /expected NAME=LOW\.\.HIGH/],
  ["need=5..0%", /the two ends of the range of "need" are the same/],
  ["need=1..many", /but found "many"/],
])("refuses %j", ([vary, message]) =>
  expect(sweep(POWER, { solver: highs, vary })).rejects.toThrow(message),
);
