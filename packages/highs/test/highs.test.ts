import { doubles } from "@lpsens/core";
import { expect, test } from "vitest";
import { generate, toProgram } from "../../core/src/testing/example";
import { createHighs } from "../src";

const solver = await createHighs();
const numbers = (...values) => Float64Array.from(values);

/** min cost × x subject to entry × x ≥ least and x ≤ most. */
function oneByOne({ cost = 1, entry = 1, least = 0, most = Infinity }) {
  return {
    sense: "min",
    cost: numbers(cost),
    matrix: { start: Int32Array.of(0, 1), index: Int32Array.of(0), value: numbers(entry) },
    rowLower: numbers(least),
    rowUpper: numbers(Infinity),
    colLower: numbers(0),
    colUpper: numbers(most),
  };
}

test.for([
  ["a coefficient of 1e-10", { entry: 1e-10, least: 1 }, 1e10],
  ["a coefficient of 1e-30", { entry: 1e-30, least: 1 }, 1e30],
  ["a coefficient of 1e18", { entry: 1e18, least: 1 }, 1e-18],
  ["a bound of 1e21", { cost: -1, most: 1e21 }, -1e21],
  ["a cost of 1e21", { cost: 1e21, least: 2 }, 2e21],
])("%s is taken as it is", async ([, data, optimum]) => {
  const { objective } = await solver.solve(oneByOne(data));
  expect(objective / optimum).toBeCloseTo(1, 12);
});

test("a coefficient that no scaling can bring into range is refused, not dropped", async () => {
  const result = await solver.solve({
    sense: "min",
    cost: numbers(1, 1),
    matrix: {
      start: Int32Array.of(0, 2, 4),
      index: Int32Array.of(0, 1, 0, 1),
      value: numbers(1, 1e-80, 1, 1),
    },
    rowLower: numbers(1, 1),
    rowUpper: numbers(Infinity, Infinity),
    colLower: numbers(0, 0),
    colUpper: numbers(Infinity, Infinity),
  });
  expect(result).toEqual({
    status: "error",
    message: expect.stringMatching(/orders of magnitude/),
  });
});

test("a program that shares its matrix with the last one gets its own costs and limits", async () => {
  const first = oneByOne({ least: 1 });
  const { basis } = await solver.solve(first);
  const second = { ...first, cost: numbers(3), rowLower: numbers(5) };
  expect(await solver.solve(second, { basis })).toMatchObject({ objective: 15 });
  expect(await solver.solve({ ...second, colUpper: numbers(4) })).toMatchObject({
    status: "infeasible",
  });
  expect(await solver.solve(first)).toMatchObject({ objective: 1 });
});

test("thousands of solves leave the WebAssembly memory as it was", async () => {
  const original = WebAssembly.Memory.prototype.grow;
  let growths = 0;
  WebAssembly.Memory.prototype.grow = function (pages) {
    growths++;
    return original.call(this, pages);
  };
  try {
    const fresh = await createHighs();
    await fresh.solve(oneByOne({}));
    const before = growths;
    for (let k = 1; k <= 5000; k++) await fresh.solve(oneByOne({ least: k }));
    expect(growths).toBe(before);
  } finally {
    WebAssembly.Memory.prototype.grow = original;
  }
});

test("the interior-point method ends at a basis, counts its steps and keeps to a limit", async () => {
  const example = generate(2, 30, 40);
  const program = toProgram(doubles, example);
  const result = await solver.solve(program, { interiorPoint: true });
  expect(result.objective).toBeCloseTo(Number(example.answer));
  expect(result.basis.filter((status) => status === 1)).toHaveLength(program.rowLower.length);
  const stopped = await solver.solve(program, { interiorPoint: true, iterationLimit: 10 });
  expect([stopped.status, stopped.iterations >= 10]).toEqual(["limit", true]);
  expect((await solver.solve(program)).iterations).toBeLessThan(result.iterations);
});

test("solved again from its optimal basis, a program has the digits of fresh factors", async () => {
  const example = toProgram(doubles, generate(3, 60, 80));
  const program = { ...example, rowUpper: example.rowUpper.map((limit) => limit + 1 / 3) };
  const first = await solver.solve(program);
  const again = await solver.solve(program, { basis: first.basis });
  const fresh = await (await createHighs()).solve(program, { basis: first.basis });
  expect(again).toEqual(fresh);
});
