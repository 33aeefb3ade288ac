import { doubles } from "@lpsens/core";
import { afterEach, expect, test, vi } from "vitest";
import { generate, toProgram } from "../../core/src/testing/example";
import { createHighs } from "../src";

afterEach(() => vi.restoreAllMocks());

const known = generate(1, 4, 5);
const small = toProgram(doubles, known);
const solved = { status: "optimal", objective: expect.closeTo(Number(known.answer)) };

/** min Σ x subject to x ≥ 1, with a row for each column. */
function diagonal(size) {
  const filled = (value) => new Float64Array(size).fill(value);
  const upTo = (length) => Int32Array.from({ length }, (_, k) => k);
  return {
    sense: "min",
    cost: filled(1),
    matrix: { start: upTo(size + 1), index: upTo(size), value: filled(1) },
    rowLower: filled(1),
    rowUpper: filled(Infinity),
    colLower: filled(0),
    colUpper: filled(Infinity),
  };
}

const refuseToGrow = () =>
  vi.spyOn(WebAssembly.Memory.prototype, "grow").mockImplementation(() => {
    throw new RangeError("Maximum memory size exceeded");
  });

test.for([
  ["inside HiGHS", 100_000],
  ["while the data are copied in", 1_000_000],
])("memory that ends %s is named, and the next solves get one new module", async ([, size]) => {
  const solver = await createHighs();
  const loads = vi.spyOn(WebAssembly, "instantiate");
  const growth = refuseToGrow();
  expect(await solver.solve(diagonal(size))).toEqual({
    status: "error",
    message: expect.stringMatching(/^out of memory: .*2 GiB/),
    outOfMemory: true,
  });
  growth.mockRestore();
  solver.dispose();
  const results = await Promise.all([solver.solve(small), solver.solve(small)]);
  expect(results).toMatchObject([solved, solved]);
  expect(loads).toHaveBeenCalledTimes(1);
});

test("a module that cannot be loaded anew fails that solve alone", async () => {
  const solver = await createHighs();
  refuseToGrow();
  await solver.solve(diagonal(100_000));
  vi.spyOn(WebAssembly, "instantiate").mockRejectedValueOnce(new RangeError("Out of memory"));
  expect((await solver.solve(small)).message).toMatch(/^out of memory: .*ulimit -v/);
  expect(await solver.solve(small)).toMatchObject(solved);
});

test("a missing binary is told with the remedy", async () => {
  await expect(createHighs({ wasmUrl: "missing.wasm" })).rejects.toThrow(
    /could not load highs\.wasm.*wasmUrl.*ENOENT/,
  );
});

test("a module that a solve has made large is dropped, unless that matrix comes again", async () => {
  const solver = await createHighs();
  const loads = vi.spyOn(WebAssembly, "instantiate");
  const large = diagonal(200_000);
  const loadsAfter = async (program) => {
    expect(await solver.solve(program)).toMatchObject({ status: "optimal" });
    return loads.mock.calls.length;
  };
  const counts = [];
  for (const program of [small, large, large, small]) counts.push(await loadsAfter(program));
  expect(counts).toEqual([0, 0, 1, 1]);
});
