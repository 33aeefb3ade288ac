// The chart of a range is a claim about all levels, also those that were not solved.
import { range } from "@lpsens/core";
import { readModel } from "@lpsens/formats";
import { toCharts } from "@lpsens/report";
import fc from "fast-check";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { highs as solver } from "./support/backends";

const { document } = parseHTML("<html><body></body></html>");
const RUNS = 25 * Number(process.env.LPSENS_RUNS ?? 1);

/** Reads the drawing as its reader does, by the figures on its axes. */
async function drawingOf(result) {
  const { curve } = await toCharts({ range: result, scale: "relative" }, { document });
  const svg = parseHTML(curve).document;
  const axis = (name, k) => {
    const ticks = [...svg.querySelectorAll(`[aria-label="${name}-axis tick label"] text`)];
    const [[p, a], [q, b]] = [ticks[0], ticks.at(-1)].map((tick) => [
      Number(tick.getAttribute("transform").match(/[-\d.e]+(?=[,)])/g)[k]),
      parseFloat(tick.textContent.replaceAll(",", "")) / (name === "x" ? 100 : 1),
    ]);
    return (place) => a + ((b - a) * (place - p)) / (q - p);
  };
  const [level, optimum] = [axis("x", 0), axis("y", 1)];
  const boxes = (side) =>
    [...svg.querySelectorAll(`[aria-description*="${side}"] rect`)].map((rect) => {
      const [x, y, width, height, opacity] = ["x", "y", "width", "height", "fill-opacity"].map(
        (name) => Number(rect.getAttribute(name)),
      );
      const [low, high] = [optimum(y + height), optimum(y)];
      return { from: level(x), to: level(x + width), low, high, isOpen: opacity < 0.1 };
    });
  return { svg, boxes };
}

/** @returns How many levels had a box with both its ends. */
async function expectTruthInBoxes(model, result, levels) {
  const { boxes } = await drawingOf(result);
  let bounded = 0;
  for (const alpha of levels) {
    const truth = await range(model, { solver, alpha, heldCertain: false });
    for (const side of ["worst", "best"]) {
      const { value, kind } = truth[side];
      expect(kind).toBe("exact");
      const box = boxes(side).find(({ from, to }) => from < alpha && alpha < to);
      if (!box) continue;
      const isUp = (side === "worst") === (model.sense === "min");
      const slack = 1e-6 * (1 + Math.abs(result.objective));
      if (isUp || !box.isOpen) expect(value).toBeGreaterThanOrEqual(box.low - slack);
      if (!isUp || !box.isOpen) expect(value).toBeLessThanOrEqual(box.high + slack);
      if (!box.isOpen) bounded++;
    }
  }
  return bounded;
}

const lp = (text) => readModel(new TextEncoder().encode(text));
/** The worst optimum is 100 (1 + α)² / (1 − α), which bends away from any straight line. */
const BENDS = lp("Minimize\n 10 x\nSubject To\n need: 2 x >= 20\nEnd\n");
/** Any error at all forces x to 0, so the worst optimum jumps from 10 to 0. */
const JUMPS = lp("Maximize\n x\nSubject To\n a: x - y <= 0\n b: y - x <= 0\n c: x <= 10\nEnd\n");
/** It can be infeasible from α = 5.57%. */
const BREAKS = lp("Minimize\n x\nSubject To\n need: x >= 8\n cap: x <= 10\nEnd\n");

test.each([
  ["bends", BENDS, 8],
  ["jumps", JUMPS, 8],
  ["breaks", BREAKS, 4],
])("where the worst case %s, it lies within what is drawn", async (_, model, bounded) => {
  const result = await range(model, { solver, alpha: [0.2] });
  expect(await expectTruthInBoxes(model, result, [0.001, 0.05, 0.1, 0.199])).toBe(bounded);
});

test("on random models the best and the worst lie within what is drawn", async () => {
  const list = (min, max, length) =>
    fc.array(fc.integer({ min, max }), { minLength: length, maxLength: length });
  const dense = fc.record({
    sense: fc.constantFrom("min", "max"),
    c: list(-5, 9, 3),
    A: fc.array(list(-3, 6, 3), { minLength: 3, maxLength: 3 }),
    b: list(-2, 12, 3),
  });
  let bounded = 0;
  const property = fc.asyncProperty(dense, async ({ sense, c, A, b }) => {
    const sum = (row) => row.map((a, j) => `${a < 0 ? "-" : "+"} ${Math.abs(a)} x${j}`).join(" ");
    const rows = [
      ...A.map((row, i) => `${sum(row)} ${i ? "<=" : ">="} ${b[i]}`),
      "x0 + x1 + x2 <= 9",
    ];
    const model = lp(`${sense}\n${sum(c)}\nSubject To\n${rows.join("\n")}\nEnd\n`);
    const result = await range(model, { solver, alpha: [0.1, 0.3] });
    fc.pre(result.status === "optimal");
    bounded += await expectTruthInBoxes(model, result, [0.02, 0.13, 0.28]);
  });
  await fc.assert(property, { seed: 30, numRuns: RUNS });
  expect(bounded).toBeGreaterThan(3 * RUNS);
});

test("a box reaches to the guarantee, is open without one, and takes no estimate as known", async () => {
  const found = await range(BENDS, { solver, alpha: [0.1, 0.2, 0.3] });
  const worst = [
    { value: 130, kind: "attained", guarantee: 140 },
    { value: 180, kind: "estimate", guarantee: Infinity },
    { value: 240, kind: "attained", guarantee: Infinity },
  ];
  const curve = found.curve.map((point, k) => ({ ...point, worst: worst[k] }));
  const { boxes } = await drawingOf({ ...found, curve });
  expect(boxes("worst")).toMatchObject([
    { low: expect.closeTo(100), high: expect.closeTo(140), isOpen: false },
    { low: expect.closeTo(130), isOpen: true },
    { low: expect.closeTo(130), isOpen: true },
  ]);
});

test("lower levels lie below the one asked for, or below a break, and leave the answer as it is", async () => {
  for (const [model, ninth] of [
    [BENDS, 0.18],
    [BREAKS, 0.0502],
  ]) {
    const options = { solver, alpha: 0.2 };
    const result = await range(model, { ...options, lowerLevels: true });
    const { lowerLevels, ...rest } = result;
    expect(rest).toEqual(await range(model, options));
    expect(lowerLevels.slice(8).map(({ alpha }) => alpha)).toEqual([ninth]);
    expect(await expectTruthInBoxes(model, result, [0.003, 0.03])).toBe(4);
  }
});
