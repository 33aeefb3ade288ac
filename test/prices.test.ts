import { prices } from "@lpsens/core";
import { readModel } from "@lpsens/formats";
import { toText } from "@lpsens/report";
import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { ParametricWalk } from "../packages/core/src/analyses/prices/parametric-walk";
import { OutOfTime } from "../packages/core/src/lp/backend/reasons";
import { Steering } from "../packages/core/src/analyses/prices/tableau/steering";
import { backends, exact, highs, rounding } from "./support/backends";
import { degenerateModels } from "./support/degenerate-models";
import {
  compare,
  isClose,
  limitOf,
  modelOf,
  moved,
  optimum,
  Q,
  spell,
} from "./support/dense-oracle";
import { degenerate, named } from "./support/fixtures";
import { netlib, netlibModel } from "./support/netlib";

const KEYS = ["left", "right", "from", "to"];
const RUNS = Number(process.env.LPSENS_RUNS ?? 1);
const TINY = Q.parse("1e-20");
const FAR = Q.parse("1e20");

describe.each(backends)("on $name", (solver) => {
  test("transport has its known prices and ranges", async () => {
    const { model, expected } = named.transport;
    const { rows, complete } = await prices(modelOf(model), { solver });
    expect(rows.map(({ left, right }) => [left, right])).toEqual(expected.rowPrices);
    expect(rows.map(({ from, to }) => [from, to])).toEqual(
      expected.rowRanges.map((ends) => ends.map(Number)),
    );
    expect(rows.map(({ differs }) => differs)).toEqual(expected.rowPrices.map(([l, r]) => l !== r));
    expect(complete).toBe(true);
  });

  test("a side that turns infeasible or unbounded at once is infinite", async () => {
    const dense = { c: [1, 0], A: [[1, 0]], b: [0] };
    const min = await prices(modelOf({ ...dense, sense: "min" }), { solver });
    expect(min.rows[0]).toMatchObject({ left: -Infinity, right: 1, from: 0, to: Infinity });
    expect(min.columns[1]).toMatchObject({ left: Infinity, right: 0, from: 0, to: Infinity });
    const max = await prices(modelOf({ ...dense, sense: "max" }), { solver });
    expect(max.rows[0]).toMatchObject({ left: Infinity, right: 1, differs: true });
    expect(max.columns[1]).toMatchObject({ left: 0, right: Infinity, from: -Infinity, to: 0 });
  });
});

/** Checks a price against the optimum `valueAt` a change of its datum. */
async function expectQuotients(price, result, valueAt, label) {
  const nominal = Q.parse(result.rational.objective);
  const quotient = async (step) => {
    const value = await valueAt(step);
    return typeof value === "number" ? value * Q.sign(step) : value.sub(nominal).div(step);
  };
  const [left, right, from, to] = KEYS.map((key) => limitOf(price.rational[key] ?? price[key]));
  const where = `${price.name} of ${label}`;
  for (const [slope, end, way] of [
    [left, from, -1],
    [right, to, 1],
  ]) {
    expect(spell(await quotient(TINY.mul(way))), where).toBe(spell(slope));
    if (typeof slope === "number") {
      expect(spell(end), where).toBe("0");
      continue;
    }
    const last = typeof end === "number" ? FAR.mul(way) : end;
    expect(spell(await quotient(last)), where).toBe(spell(slope));
    if (last !== end) continue;
    expect(spell(await quotient(end.add(TINY.mul(way)))), where).not.toBe(spell(slope));
  }
  expect(price, where).toMatchObject({ kind: "exact", differs: compare(left, right) !== 0 });
}

test("slopes are exact difference quotients, up to the ends of their intervals and no further", async () => {
  let kinks = 0;
  for (const { model: dense } of degenerate.slice(0, 80)) {
    const result = await prices(modelOf(dense), { solver: exact });
    const data = [
      ...result.rows.map((price, k) => ({ price, k, parts: ["rowLower", "rowUpper"] })),
      ...result.columns.map((price, k) => ({ price, k, parts: ["c"] })),
    ];
    for (const { price, k, parts } of data) {
      const valueAt = (step) =>
        optimum(moved(dense, (part, at) => (parts.includes(part) && at === k ? step : 0)));
      await expectQuotients(price, result, valueAt, JSON.stringify(dense));
      kinks += Number(price.differs);
    }
  }
  expect(kinks).toBeGreaterThan(100);
});

test.each(rounding)("$name agrees with the exact backend on degenerate models", async (solver) => {
  for (const { model: dense } of degenerate.slice(0, solver === highs ? undefined : 25)) {
    const model = modelOf(dense);
    const [found, truth] = [
      await prices(model, { solver }),
      await prices(model, { solver: exact }),
    ];
    expect(disagreements(found, truth), JSON.stringify(dense)).toEqual([]);
  }
});

function disagreements(found, truth) {
  const expected = [...truth.rows, ...truth.columns, ...(truth.bounds ?? [])];
  return [...found.rows, ...found.columns, ...(found.bounds ?? [])]
    .map((price, k) => [price, expected[k]])
    .filter(
      ([price, right]) =>
        price.kind !== "exact" ||
        price.differs !== right.differs ||
        KEYS.some((key) => !isClose(price[key], right[key], 1e-7)),
    );
}

test("the slopes of bounds are exact difference quotients too, on every backend", async () => {
  let kinks = 0;
  const samples = fc.sample(degenerateModels({ rows: 3, columns: 4 }), {
    seed: 5,
    numRuns: 80 * RUNS,
  });
  for (const [k, { json }] of samples.entries()) {
    const model = modelOf(json);
    const result = await prices(model, { solver: exact, bounds: true });
    const sides = json.c.flatMap((_, j) => [...new Set([json.colLower[j], json.colUpper[j]])]);
    expect(result.bounds.map(({ nominal }) => nominal)).toEqual(sides.filter((at) => at !== null));
    for (const price of result.bounds) {
      const j = model.colNames.indexOf(price.name);
      const valueAt = (step) => {
        const [colLower, colUpper] = [
          [json.colLower, "upper"],
          [json.colUpper, "lower"],
        ].map(([bounds, other]) =>
          price.side === other ? bounds : bounds.with(j, Q.format(step.add(bounds[j]))),
        );
        const [lower, upper] = [
          limitOf(colLower[j] ?? -Infinity),
          limitOf(colUpper[j] ?? Infinity),
        ];
        if (compare(lower, upper) > 0) return json.sense === "min" ? Infinity : -Infinity;
        return optimum(modelOf({ ...json, colLower, colUpper }));
      };
      await expectQuotients(price, result, valueAt, JSON.stringify(json));
      kinks += Number(price.differs);
    }
    const found = await prices(model, { solver: rounding[k % rounding.length], bounds: true });
    expect(disagreements(found, result), JSON.stringify(json)).toEqual([]);
  }
  expect(kinks).toBeGreaterThan(40);
});

test("a selection gives just those prices, the same as in the whole", async () => {
  const model = modelOf(named.transport.model);
  const whole = await prices(model, { solver: exact, bounds: true });
  const some = (select, bounds) => prices(model, { solver: exact, select, bounds });
  const [row, column] = [model.rowNames[2], model.colNames[1]];
  const bounds = [whole.bounds[1]];
  expect(await some([column, row], true)).toMatchObject({
    rows: [whole.rows[2]],
    columns: [whole.columns[1]],
    bounds,
  });
  expect(await some([`bound:${column}`])).toMatchObject({ rows: [], columns: [], bounds });
  expect(await some(["row:*"])).toEqual({ ...whole, columns: [], bounds: undefined });
  await expect(some(["nothing"])).rejects.toThrow(/select.*no row or column matches "nothing"/);
});

test("both limits of a ranged row move together", async () => {
  const dense = { sense: "min", c: [1], A: [[1]], rowLower: [2], rowUpper: [3], colUpper: [10] };
  const { rows } = await prices(modelOf(dense), { solver: exact });
  expect(rows[0]).toMatchObject({ left: 1, right: 1, from: -2, to: 8, differs: false });
});

/** As on a large model, whose walks are too long. */
function leaveAllToLps() {
  const walk = vi.spyOn(ParametricWalk.prototype, "walk").mockImplementation(function () {
    return { shift: { distance: this.sets.field.zero, isWhole: false }, work: 0 };
  });
  onTestFinished(() => walk.mockRestore());
}

test("walks that would outlast the time limit give way to LPs, so that every slope is found", async () => {
  const model = modelOf(named.transport.model);
  const truth = await prices(model, { solver: highs });
  const phases = [];
  const { walk } = ParametricWalk.prototype;
  const costly = vi.spyOn(ParametricWalk.prototype, "walk").mockImplementation(function (...side) {
    return { ...walk.apply(this, side), work: 1e8 };
  });
  onTestFinished(() => costly.mockRestore());
  const onProgress = ({ phase }) => phases.push(phase);
  expect(disagreements(await prices(model, { solver: highs, onProgress }), truth)).toEqual([]);
  expect(phases.filter((phase) => phase === "reading slopes from the basis")).toHaveLength(1);
});

test("when the time runs out, the prices that a report shows have their intervals", async () => {
  const all = Array.from({ length: 200 }, (_, k) => k + 1);
  const [profits, limits] = [all.map((k) => `${k} x${k}`), all.map((k) => ` r${k}: x${k} <= 1`)];
  const model = readModel(`max\n ${profits.join(" + ")}\nst\n${limits.join("\n")}\nend`);
  const { walk } = ParametricWalk.prototype;
  let walks = 0;
  const late = vi.spyOn(ParametricWalk.prototype, "walk").mockImplementation(function (...side) {
    if (++walks > 150) throw new OutOfTime();
    return walk.apply(this, side);
  });
  onTestFinished(() => late.mockRestore());
  const result = await prices(model, { solver: highs });
  expect(result).toMatchObject({ complete: false, reasonCode: "time-limit" });
  expect(result.rows.at(-1)).toMatchObject({ kind: "exact", right: 200, from: -1, to: Infinity });
  expect(toText(result)).not.toContain("?");
});

test.each([highs, exact])("LPs alone give the prices that pivots do, on $name", async (solver) => {
  const samples = fc.sample(degenerateModels({ rows: 5, columns: 6 }), {
    seed: 15,
    numRuns: 40 * RUNS,
  });
  const all = async () => {
    const results = [];
    for (const { json } of samples)
      results.push(await prices(modelOf(json), { solver, bounds: true }));
    return results.filter(({ status }) => status === "optimal");
  };
  const byPivots = await all();
  leaveAllToLps();
  const byLps = await all();
  expect(byLps.length).toBeGreaterThan(20);
  expect(byLps.flatMap((found, k) => disagreements(found, byPivots[k]))).toEqual([]);
});

/** Each turns what the pivots propose into something else. */
const MISLEADINGS = {
  "stop early": (propose, question) => {
    let pivots = 0;
    return propose(question, () => pivots++ < 1);
  },
  "go the other way": (propose, question, mayPivot) =>
    propose({ ...question, way: -question.way }, mayPivot),
  "see no limit": (propose, question, mayPivot) => {
    const { solved, held, resting } = propose(question, mayPivot);
    const [variable, way] = [solved.at(-1) ?? question.gradient.variables[0], question.way];
    return {
      solved: solved.slice(0, -1),
      held: held.slice(0, -1),
      resting,
      endless: { variable, way },
    };
  },
  "rest on the other limit": (propose, question, mayPivot) => {
    const proposal = propose(question, mayPivot);
    return { ...proposal, resting: new Map([...proposal.resting].map(([v, way]) => [v, -way])) };
  },
};

test.each(Object.keys(MISLEADINGS))("pivots that %s change no price", async (name) => {
  const models = degenerateModels({ rows: 5, columns: 6 });
  const { propose } = Steering.prototype;
  for (const [k, { json }] of fc.sample(models, { seed: 16, numRuns: 12 * RUNS }).entries()) {
    const ask = (solver) => prices(modelOf(json), { solver, bounds: true });
    const truth = await ask(exact);
    if (truth.status !== "optimal") continue;
    const misled = vi.spyOn(Steering.prototype, "propose").mockImplementation(function (...asked) {
      return MISLEADINGS[name](propose.bind(this), ...asked);
    });
    const found = await ask(k % 2 === 0 ? highs : exact).finally(() => misled.mockRestore());
    expect(disagreements(found, truth), JSON.stringify(json)).toEqual([]);
  }
});

test.each(["example1-low", "transport"])("%s takes no LP beyond the nominal one", async (name) => {
  let solves = 0;
  const solver = { ...highs, solve: (...args) => (solves++, highs.solve(...args)) };
  const result = await prices(modelOf(named[name].model), { solver });
  expect([result.complete, solves]).toEqual([true, 1]);
});

test("what the time limit cuts off is marked, and the rest is right", async () => {
  const model = modelOf(named.transport.model);
  const result = await prices(model, { solver: highs, timeLimit: 0 });
  expect(result.complete).toBe(false);
  expect(result.warnings).toContainEqual(expect.stringContaining("the time limit ran out"));
  expect(result.rows[0].kind).toBe("unfinished");
  expect(result.rows[0].differs).toBeUndefined();
  expect(result.rows[1]).toMatchObject({ kind: "partial", left: 0, right: 0, from: 0, to: 0 });
});

test("a backend that fails after the nominal solve leaves prices marked, never wrong", async () => {
  leaveAllToLps();
  let solves = 0;
  const solver = {
    ...highs,
    solve: async (...args) =>
      solves++ ? { status: "error", message: "broken" } : highs.solve(...args),
  };
  const { model, expected } = named.transport;
  const result = await prices(modelOf(model), { solver });
  expect(result.warnings).toEqual([expect.stringContaining("broken")]);
  result.rows.forEach((price, i) => {
    expect([undefined, expected.rowPrices[i][0]]).toContain(price.left);
    expect([undefined, expected.rowPrices[i][1]]).toContain(price.right);
    expect(price.to ?? 0).toBeLessThanOrEqual(Number(expected.rowRanges[i][1]));
  });
});

test("with `intervals`, all slopes are as without it, and so is the text", async () => {
  let spared = 0;
  const property = fc.asyncProperty(degenerateModels({ rows: 5, columns: 6 }), async ({ json }) => {
    const model = modelOf(json);
    const whole = await prices(model, { solver: highs });
    fc.pre(whole.complete === true);
    const few = await prices(model, { solver: highs, intervals: 1 });
    const slopes = ({ rows, columns }) =>
      [...rows, ...columns].flatMap(({ left, right }) => [left, right]);
    expect(slopes(few)).toEqual(slopes(whole));
    expect([few.warnings, few.reason]).toEqual([whole.warnings, undefined]);
    const [text, wholeText] = [few, whole].map((each) => toText({ prices: each, pricesShown: 1 }));
    expect(text.replace("The prices shown", "All prices")).toBe(wholeText);
    if (!few.complete) spared++;
  });
  await fc.assert(property, { seed: 31, numRuns: 40 * RUNS });
  expect(spared).toBeGreaterThan(0);
});

test("where only intervals are cut off, the warning names what finishes", async () => {
  leaveAllToLps();
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => now);
  onTestFinished(() => clock.mockRestore());
  const onProgress = ({ phase }) => void (phase === "finding the intervals" && (now += 61_000));
  const options = { solver: highs, onProgress };
  const model = modelOf(named.transport.model);
  const late = await prices(model, options);
  expect(late.warnings[0]).toMatch(/the time limit ran out; fewer intervals take less time$/);
  const few = await prices(model, { ...options, intervals: 0 });
  expect([few.timedOut, few.warnings]).toEqual([undefined, []]);
});

test("`intervals` must be a count", async () => {
  const asked = prices(modelOf(named.transport.model), { solver: highs, intervals: -1 });
  await expect(asked).rejects.toThrow("intervals: must be a whole number");
});

test("a signal stops the work", async () => {
  const stop = new AbortController();
  const onProgress = ({ total }) => total && stop.abort(new Error("stopped"));
  const options = { solver: highs, signal: stop.signal, onProgress };
  await expect(prices(modelOf(named.transport.model), options)).rejects.toThrow("stopped");
});

test("a model with no optimum has no prices", async () => {
  const model = modelOf({ sense: "min", c: [1], A: [[1]], b: [-1] });
  const result = await prices(model, { solver: highs });
  expect([result.status, result.rows]).toEqual(["infeasible", undefined]);
});

describe.skipIf(!netlib)("Netlib (set LPSENS_NETLIB)", () => {
  test.each(["afiro", "sc50a", "kb2"])("%s agrees with the exact backend", async (name) => {
    const model = netlibModel(name);
    const truth = await prices(model, { solver: exact, timeLimit: Infinity });
    expect(disagreements(await prices(model, { solver: highs }), truth)).toEqual([]);
  });

  test("25FV47 is complete, with progress", async () => {
    const seen = [];
    const options = { solver: highs, timeLimit: Infinity, onProgress: (p) => seen.push(p) };
    const result = await prices(netlibModel("25fv47"), options);
    expect(result.complete).toBe(true);
    expect(seen.length).toBeGreaterThan(100);
    expect(seen.at(-1).done).toBe(seen.at(-1).total);
  });
});
