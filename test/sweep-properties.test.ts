import { sweep } from "@lpsens/core";
import { toCsv, toText } from "@lpsens/report";
import fc from "fast-check";
import { expect, test } from "vitest";
import { exact, highs, rounding } from "./support/backends";
import { degenerateModels } from "./support/degenerate-models";
import { isClose, Q, spell, toNumber } from "./support/dense-oracle";
import { movedBy, rulesFor } from "./support/parameters";
import { bestOf, wholeChoices, wholeModels, withIntegers } from "./support/whole-models";

const RUNS = Number(process.env.LPSENS_RUNS ?? 1);

const isCost = ({ row }) => row === "cost";
const isLimit = ({ row, column }) => row.startsWith("bound") || column.startsWith("RHS");

/** Models with the rules of one parameter p, of those that `isWanted`. */
function cases(models, isWanted) {
  return models
    .chain(({ json, count = 0 }) =>
      rulesFor(json).map((all) => {
        const rules = all.filter((rule) => rule.parameter === "p" && isWanted(rule));
        return { json, count, rules };
      }),
    )
    .filter(({ rules }) => rules.length > 0);
}

const swept = ({ json, count, rules }, solver) =>
  sweep(withIntegers(json, count), {
    ...{ solver, integerSolver: highs, fallback: () => exact },
    ...{ parameters: rules, vary: "p=-3..2" },
  });

const truthAt = ({ json, count, rules }, at) =>
  bestOf(json.sense, wholeChoices(movedBy(json, rules, () => at), count)); // prettier-ignore

const statusOf = (sense, value) =>
  typeof value !== "number" ? "optimal" : value > 0 === (sense === "min") ? "infeasible" : "unbounded"; // prettier-ignore

/** Checks each point in fractions, and each piece near its ends, at whole θ and in between. */
async function checkCurve(given) {
  const result = await swept(given, exact);
  const { points, pieces, sense } = result;
  const places = points.map(({ rational }) => Q.parse(rational.at));
  expect([result.kind, points[0].at, points.at(-1).at]).toEqual([expect.stringMatching(/^e/), -3, 2]);
  for (const [k, { status, rational }] of points.entries()) {
    const truth = await truthAt(given, places[k]);
    expect(status).toBe(statusOf(sense, truth));
    if (status === "optimal") expect(rational.objective).toBe(spell(truth));
  }
  for (const [k, { kind, status }] of pieces.entries()) {
    const length = places[k + 1].sub(places[k]);
    expect(toNumber(length)).toBeGreaterThan(0);
    if (kind === "switch") expect(toNumber(length)).toBeLessThan(1e-4);
    if (kind !== "exact") continue;
    const whole = [-2, -1, 0, 1].map((at) => Q.fromNumber(at).sub(places[k]).div(length));
    const shares = [...["1/1000", "3/7", "999/1000"].map(Q.parse), ...whole];
    for (const share of shares.filter((each) => each.gt(0) && each.lt(1))) {
      const truth = await truthAt(given, places[k].add(length.mul(share)));
      expect(status).toBe(statusOf(sense, truth));
      if (status !== "optimal") continue;
      const [from, to] = [k, k + 1].map((end) => Q.parse(points[end].rational.objective));
      expect(spell(truth)).toBe(spell(from.add(to.sub(from).mul(share))));
    }
  }
  expect(toText(result) + toCsv(result)).not.toMatch(/NaN|undefined/);
  return result;
} // prettier-ignore

function expectSamePoints(found, { points, kind }) {
  const agrees = ({ at, status, objective }, k) =>
    isClose(at, points[k].at) && status === points[k].status && isClose(objective ?? 0, points[k].objective ?? 0); // prettier-ignore
  expect([found.kind, found.points.length]).toEqual([kind, points.length]);
  expect(found.points.filter((point, k) => !agrees(point, k))).toEqual([]);
}

test.for([
  ["costs", isCost],
  ["limits", isLimit],
])("as %s move, each breakpoint is found once, and the rest is on the line", async ([, moves]) => {
  const property = fc.asyncProperty(cases(degenerateModels(), moves), async (given) => {
    const result = await checkCurve(given);
    const { kind, pieces } = result;
    expect(kind).toBe("exact");
    const bends = ({ slope }, k) => slope === undefined || slope !== pieces[k + 1]?.slope;
    expect(pieces.every(bends)).toBe(true);
    for (const solver of rounding) expectSamePoints(await swept(given, solver), result);
  });
  await fc.assert(property, { seed: 29, numRuns: 12 * RUNS });
});

test.for([
  ["costs", isCost],
  ["limits", isLimit],
])("as %s move, no switch of the integers is missed", async ([, moves]) => {
  const property = fc.asyncProperty(cases(wholeModels(), moves), async (given) => {
    await checkCurve(given);
    const { points, pieces, sense } = await swept(given, highs);
    for (const [k, { from, to, kind, status }] of pieces.entries()) {
      if (kind === "switch") continue;
      const truth = await truthAt(given, Q.fromNumber((from + to) / 2));
      expect(status).toBe(statusOf(sense, truth));
      const middle = (points[k].objective + points[k + 1].objective) / 2;
      if (status === "optimal") expect(middle).toBeCloseTo(toNumber(truth), 7);
    }
  });
  await fc.assert(property, { seed: 29, numRuns: 6 * RUNS });
});

test("on a curved path the points are exact, and the lines are close", async () => {
  const models = fc.oneof(degenerateModels({ rows: 3, columns: 4 }), wholeModels());
  const property = fc.asyncProperty(cases(models, Boolean), async (given) => {
    const { points, pieces, sense, kind } = await swept(given, highs);
    expect(kind).not.toBe("unfinished");
    const size = Math.max(...points.map(({ objective = 0 }) => Math.abs(objective)));
    for (const [k, { from, to, kind, status }] of pieces.entries()) {
      if (kind === "switch" || k % 3 > 0) continue;
      const truth = await truthAt(given, Q.fromNumber(from + (to - from) * 0.4321));
      expect(status).toBe(statusOf(sense, truth));
      if (status !== "optimal") continue;
      const line = points[k].objective + (points[k + 1].objective - points[k].objective) * 0.4321;
      expect(Math.abs(line - toNumber(truth))).toBeLessThanOrEqual(1e-3 * size + 1e-9);
    }
  });
  await fc.assert(property, { seed: 29, numRuns: 6 * RUNS });
});
