import { analyze, doubles } from "@lpsens/core";
import { describe, expect, test } from "vitest";
import { highs } from "./support/backends";
import { degenerateCases, namedCases } from "./support/fixtures";
import { withoutOwnPivots } from "./support/own-pivots";
import { expectNear } from "./support/results";

const cases = [
  ...namedCases.filter(({ name }) => !name.startsWith("hilbert")),
  ...degenerateCases.slice(0, 25),
];

const changed = (change) => async (program) => {
  const result = await highs.solve(program);
  return result.status === "optimal" ? { ...result, basis: undefined, ...change(result) } : result;
};
const eachNumber = (change) => changed(({ x, y }) => ({ x: x.map(change), y: y.map(change) }));

const FAULTS = {
  "rounds to two digits": eachNumber((value) => Number(value.toFixed(2))),
  "adds noise": eachNumber((value, k) => value + 1e-4 * Math.sin(k + 1)),
  "gives NaN": eachNumber(() => NaN),
  "negates its duals": changed(({ y }) => ({ y: y.map((value) => -value) })),
  "gives short vectors": changed(({ x, y }) => ({ x: x.slice(1), y: y.slice(1) })),
  "shuffles its basis": changed(({ basis }) => ({ basis: basis.toReversed() })),
  "stops at a feasible point": (program) =>
    highs.solve({ ...program, cost: new Float64Array(program.cost.length) }),
  "ignores upper bounds": (program) =>
    highs.solve({ ...program, colUpper: program.colUpper.map(() => Infinity) }),
  "says infeasible": async () => ({ status: "infeasible" }),
  "says unbounded": async () => ({ status: "unbounded" }),
  throws: () => Promise.reject(new Error("broken")),
};

/** Honest on the first solve and every third one after it, so that methods get under way. */
function unreliable(fault) {
  withoutOwnPivots();
  let solves = 0;
  const solve = (program) => (solves++ % 3 === 0 ? highs.solve(program) : fault(program));
  return { name: "unreliable", field: doubles, capabilities: {}, solve };
}

function expectNoWrongNumber({ status, objective, derivative }, expected, label) {
  expect(["optimal", "error"], label).toContain(status);
  if (status === "error") return;
  expectNear(objective, expected.objective, label);
  const dw = expected.dw === undefined ? Infinity : doubles.parse(expected.dw);
  expect(derivative.lower, label).toBeLessThanOrEqual(dw * (1 + 1e-9) + 1e-9);
  expect(derivative.upper, label).toBeGreaterThanOrEqual(dw * (1 - 1e-9));
  if (derivative.kind !== "exact") return;
  expect(derivative.verdict, label).toBe(expected.verdict);
  expectNear(derivative.jump ?? 0, expected.jump ?? 0, label);
}

describe.for(Object.keys(FAULTS))("a backend that %s", (name) => {
  test("on every solve gives no wrong number", async () => {
    const solver = { ...unreliable(), solve: FAULTS[name] };
    for (const one of cases) {
      expectNoWrongNumber(await analyze(one.model, { solver }), one.expected, one.name);
    }
  });

  test("now and then gives no wrong number by any method", async () => {
    const methods = ["auto", "signs", "auto", "bases", "tractable"];
    for (const [k, one] of cases.entries()) {
      const options = { solver: unreliable(FAULTS[name]), method: methods[k % methods.length] };
      const result = await analyze(one.model, options);
      expect(result.status).toBe("optimal");
      expectNoWrongNumber(result, one.expected, `${one.name} ${options.method}`);
    }
  });
});
