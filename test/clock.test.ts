import { readFileSync } from "node:fs";
import { analyze, explain } from "@lpsens/core";
import { readModel } from "@lpsens/formats";
import { afterEach, describe, expect, test, vi } from "vitest";
import { ask } from "../packages/core/src/analyses/solve/ask";
import { Run, unlessOutOfTime } from "../packages/core/src/lp/backend/run";
import { WORK } from "../packages/core/src/numeric/budgets";
import { highs } from "./support/backends";
import { hardSigns } from "./support/hard-signs";
import { withoutOwnPivots } from "./support/own-pivots";

const bakery = readModel(readFileSync("docs/examples/bakery.lp"));
afterEach(() => vi.restoreAllMocks());

/** A backend on a clock that stands still, but for one pause during its solve number `at`. */
function pausing(at, seconds) {
  let [now, solves] = [0, 0];
  vi.spyOn(performance, "now").mockImplementation(() => now);
  const solve = (program, options) => {
    if (++solves === at) now += 1000 * seconds;
    return highs.solve(program, options);
  };
  return { ...highs, solve };
}

test("a pause anywhere leaves a report as it is", async () => {
  const report = (at) => explain(bakery, { solver: pausing(at, 30), samples: 20 });
  const steady = await report(0);
  expect(steady).not.toHaveProperty("timedOut");
  for (const at of [2, 3, 6, 15, 40]) expect(await report(at)).toEqual(steady);
});

test("when the clock ends a run, the result says so", async () => {
  const { timedOut, cutShort, warnings } = await explain(bakery, { solver: pausing(3, 61) });
  expect(timedOut).toBe(true);
  expect(cutShort).toContain("simulation");
  expect(warnings).toContainEqual(expect.stringContaining("the time limit ended the run"));
});

/** A backend whose solves each take this long, on a clock that nothing else moves. */
function ticking(seconds) {
  withoutOwnPivots();
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now);
  const solve = async (program, { basis, iterationLimit, timeLimit = Infinity }) => {
    now += 1000 * Math.min(seconds, timeLimit);
    if (seconds > timeLimit) return { status: "limit" };
    return highs.solve(program, { basis, iterationLimit });
  };
  return { ...highs, solve };
}

/** A hundredth of a second's work, at this many times the pace that the budget assumes. */
async function step(stage, pace) {
  vi.mocked(performance.now).mockReturnValue(performance.now() + 10 / pace);
  await stage.checkpoint(WORK.perSecond / 100);
  return true;
}

describe("work that is unfinished when its budget is spent", () => {
  const { model, pattern } = hardSigns(8);
  const within = async (timeLimit, seconds) => {
    const result = await analyze(model, { solver: ticking(seconds), pattern, timeLimit });
    return { ...result, ...result.derivative, used: performance.now() / 1000 / timeLimit };
  };

  test("goes on while there is time, to the result of a run without a limit", async () => {
    expect(await within(0.02, 0)).toEqual(await within(Infinity, 0));
  });

  test("ends by the clock, says so, and is the better the faster the machine", async () => {
    let last = { lower: -Infinity, upper: Infinity };
    for (const seconds of [1e-3, 6e-4, 4e-4]) {
      const result = await within(0.02, seconds);
      expect(result).toMatchObject({ kind: "bracket", timedOut: true });
      expect(result.used).toBeGreaterThan(0.8);
      expect(result.lower).toBeGreaterThanOrEqual(last.lower);
      expect(result.upper).toBeLessThanOrEqual(last.upper);
      last = result;
    }
  });
});

test.for([
  [6, true, 7],
  [20, false, 9.7],
])("a stage of %d seconds gets the time that the others left", async ([needed, isDone, used]) => {
  const result = await ask(
    bakery,
    { solver: ticking(0), timeLimit: 10 },
    async ({ run, header }) => {
      const stage = run.share(0.1);
      let done = 0;
      for (; done < needed && (await unlessOutOfTime(step(stage, 1))); done += 0.01);
      return { ...header, done };
    },
  );
  expect(result.timedOut).toBe(true);
  // A second try that does not finish either is dropped.
  expect(result.done).toBeCloseTo(isDone ? needed : 1, 1);
  expect(performance.now() / 1000).toBeCloseTo(used, 0);
});

test("a warm solve goes on from the basis at which its budget ended", async () => {
  const [start, stopped] = [Uint8Array.of(0), Uint8Array.of(2)];
  const starts = [];
  const solve = async (_, { basis, iterationLimit }) =>
    starts.push(basis) === 1
      ? { status: "limit", iterations: iterationLimit, basis: stopped }
      : { status: "unbounded", iterations: 1 };
  const run = new Run({ solver: { ...ticking(0), solve } }, 0.01);
  const program = { cost: [1], rowLower: [], matrix: { index: [] } };
  expect(await run.share(0.5).callBackend(program, start)).toMatchObject({ status: "unbounded" });
  expect([starts, run.timedOut]).toEqual([[start, stopped], false]);
});

describe("a stage", () => {
  /** The work that a stage gets done. */
  async function workOf(stage, pace) {
    const before = stage.spent;
    while (await unlessOutOfTime(step(stage, pace)));
    return (stage.spent - before) / WORK.perSecond;
  }

  test.for([1, 1.5, 4])("leaves the next its work and its turn, at pace %d", async (pace) => {
    const run = new Run({ solver: ticking(0) }, 10);
    expect(await workOf(run.share(0.5), pace)).toBeCloseTo(Math.max(5, 4.6 * pace), 1);
    expect(run.workLeft).toBeCloseTo(5 * WORK.perSecond);
    expect(await workOf(run.share(0.8), pace)).toBeGreaterThan(3.99 * pace);
    expect(run.timedOut).toBe(true);
  });

  test("that is only an attempt ends with its work, on any machine", async () => {
    const run = new Run({ solver: ticking(0) }, 10);
    expect(await workOf(run.attempt(0.5).share(0.5), 4)).toBeCloseTo(2.5);
    expect(run.timedOut).toBe(false);
  });
});

test("explain finds the derivative once", async () => {
  const countOf = async (question) => {
    const phases = [];
    await question(bakery, {
      solver: highs,
      pattern: "measured",
      samples: 1,
      onProgress: ({ phase }) => phases.push(phase),
    });
    return phases.filter((phase) => phase === "checking the worst scenario").length;
  };
  expect(await countOf(analyze)).toBeGreaterThan(0);
  expect(await countOf(explain)).toBe(await countOf(analyze));
});
