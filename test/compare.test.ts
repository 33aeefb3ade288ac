import { compare, InputError } from "@lpsens/core";
import { createExact } from "@lpsens/exact";
import { readModel } from "@lpsens/formats";
import { createGlpk } from "@lpsens/glpk";
import { createHighs } from "@lpsens/highs";
import { createJslp } from "@lpsens/jslp";
import { expect, onTestFinished, test, vi } from "vitest";
import { highs } from "./support/backends";
import { namedModel } from "./support/fixtures";

const example1 = namedModel("example1-degenerate");
const exact = { name: "exact", load: createExact };
const never = () => new Promise(() => undefined);
const mock = (name, parts) => ({ name, load: () => ({ ...highs, dispose: undefined, ...parts }) });

test("the four backends agree, and the exact one is the reference", async () => {
  const { reference, backends } = await compare(example1, {
    backends: [
      { name: "highs", load: createHighs },
      { name: "glpk", load: createGlpk },
      { name: "jslp", load: createJslp },
      exact,
    ],
  });
  expect(reference).toBe("exact");
  expect(backends.map(({ backend }) => backend)).toEqual(["highs", "glpk", "jslp", "exact"]);
  for (const row of backends) {
    expect(row).toMatchObject({ verdict: "finite", kind: "exact", sameVerdict: true });
    expect(row.deviation).toBeLessThan(1e-12);
    expect(row.objectiveDeviation).toBeLessThan(1e-12);
    expect(row.seconds).toBeGreaterThan(0);
  }
  expect(backends[3].analysis.derivative.rational).toEqual({ dw: "77/3" });
});

test("a backend that is missing, fails, breaks or hangs does not stop the others", async () => {
  const fail = (message) => () => {
    throw new Error(message);
  };
  const { reference, backends } = await compare(example1, {
    nominalTimeLimit: 1,
    backends: [
      { name: "missing", load: fail("install it") },
      { name: "empty", load: () => undefined },
      mock("failing", { solve: fail("out of memory"), dispose: fail("already gone") }),
      mock("broken", { field: undefined }),
      mock("slow", { solve: async () => ({ status: "limit" }) }),
      mock("hanging", { solve: never }),
      exact,
    ],
  });
  expect(backends.map(({ status }) => status).join(" ")).toBe(
    "unavailable unavailable error error limit limit optimal",
  );
  expect(backends[0].message).toBe("install it");
  expect(backends[2].message).toContain("out of memory");
  expect(backends.map(({ deviation }) => deviation)).toEqual([...Array(6), 0]);
  expect(reference).toBe("exact");
});

test("a loader that hangs is given up on, which leaves no reference", async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const comparison = compare(example1, { backends: [{ name: "stuck", load: never }] });
  await vi.runAllTimersAsync();
  expect(await comparison).toEqual({
    schemaVersion: 1,
    command: "compare",
    backends: [
      { backend: "stuck", status: "unavailable", message: expect.any(String), seconds: 0 },
    ],
  });
});

test("the deviation is relative to the reference, and infinite for another verdict", async () => {
  // Doubles cannot see that the second row is 10⁻²⁰ away from repeating the first.
  const rows = { A: [[1], [1]], colLower: [0], rowLower: [1, null] };
  const backends = [mock("highs"), exact];
  const apart = { sense: "min", c: [1], ...rows, rowUpper: [null, "1.00000000000000000001"] };
  const [byVerdict] = (await compare(readModel(apart), { backends })).backends;
  expect(byVerdict).toMatchObject({ sameVerdict: false, deviation: Infinity });

  const nearTie = { sense: "min", c: [12, -17, "2.00000000000000000001"], b: [1, 0] };
  const model = readModel({ ...nearTie, A: [[5, -7, 1], [7, -10, 1]] }); // prettier-ignore
  const [byValue] = (await compare(model, { backends })).backends;
  expect(byValue.deviation).toBeCloseTo(1 - 77 / 3 / 479, 9);
});

test("backends agree that a model has no optimum", async () => {
  const model = readModel({ sense: "min", c: [1], A: [[1]], b: [-1] });
  const { reference, backends } = await compare(model, { backends: [mock("highs"), exact] });
  expect(reference).toBe("exact");
  expect(backends).toMatchObject(Array(2).fill({ status: "infeasible", sameVerdict: true }));
});

test("each backend is loaded in its turn, gets the options and is disposed of", async () => {
  const events = [];
  const watched = (name) => ({
    name,
    load() {
      events.push(`load ${name}`);
      return { ...highs, dispose: () => events.push(`dispose ${name}`) };
    },
  });
  const { backends } = await compare(example1, {
    backends: [watched("a"), watched("b")],
    method: "bases",
  });
  expect(events).toEqual(["load a", "dispose a", "load b", "dispose b"]);
  expect(backends.map(({ kind }) => kind)).toEqual(["upper-bound", "upper-bound"]);
});

test("a signal ends the whole comparison, even while a backend hangs", async () => {
  const controller = new AbortController();
  const solve = () => (controller.abort("enough"), never());
  const backends = [mock("hanging", { solve }), exact];
  await expect(compare(example1, { backends, signal: controller.signal })).rejects.toBe("enough");
});

test.for([
  {},
  { backends: [] },
  { backends: ["highs"] },
  { backends: [exact, exact] },
  { backends: [exact], method: "guess" },
  { backends: [exact], pattern: "loose" },
  { backends: [exact], timeLimit: -1 },
])("%j is bad input", async (options) => {
  await expect(compare(example1, options)).rejects.toThrow(InputError);
});
