import { analyze, buildPattern, InputError } from "@lpsens/core";
import { readModel } from "@lpsens/formats";
import { describe, expect, test, vi } from "vitest";
import { exact, highs } from "./support/backends";
import { namedModel } from "./support/fixtures";
import { hardSigns } from "./support/hard-signs";
import { withoutOwnPivots } from "./support/own-pivots";
import { derivativeOf, expectNear, expectSameAnswer } from "./support/results";

const lp = (text) => readModel(`${text}\nEnd`);
const example1 = (c3) => readModel({ sense: "min", c: [12, -17, c3], A: [[5, -7, 1], [7, -10, 1]], b: [1, 0] }); // prettier-ignore

describe.for([highs, exact])("on $name", (solver) => {
  test.for([
    ["infeasible", "min\n x\nst\n a: x + y <= 1\n b: x + y >= 2"],
    ["unbounded", "max\n x\nst\n a: x - y <= 1"],
  ])("a model that is %s is told as such", async ([status, text]) => {
    const result = await analyze(lp(text), { solver });
    expect(result).toMatchObject({ status, message: expect.any(String) });
    expect(result).not.toHaveProperty("derivative");
    expect(result).not.toHaveProperty("objective");
  });

  test("crossed bounds are named", async () => {
    const model = readModel({ sense: "min", c: [1], A: [[1]], b: [1] });
    const crossed = { ...model, colUpper: { values: Float64Array.of(-1) } };
    const { status, message } = await analyze(crossed, { solver });
    expect([status, message]).toEqual(["infeasible", expect.stringContaining(model.colNames[0])]);
  });

  test("turns-infeasible names the rows without room, and goes on with them certain", async () => {
    const model = lp("min\n 2 x + z\nst\n supply: x <= 5\n demand: x >= 5\n other: z >= 1");
    const derivative = await derivativeOf(model, solver);
    expect(derivative).toMatchObject({
      verdict: "turns-infeasible",
      dw: Infinity,
      rows: ["supply", "demand"],
      witness: { status: "infeasible", agrees: true },
      heldCertain: { rows: ["supply", "demand"], derivative: { verdict: "finite", dw: 13 } },
    });
    const pattern = buildPattern(model, { certain: derivative.heldCertain.rows });
    const again = await derivativeOf(model, solver, { pattern });
    expect([again.dw, again.dr]).toEqual([13, derivative.heldCertain.derivative.dr]);
    expect(await derivativeOf(model, solver, { heldCertain: false })).not.toHaveProperty(
      "heldCertain",
    );
  });

  test("a jump gives its size and its rows", async () => {
    const model = namedModel("repeated-balance");
    expect(await derivativeOf(model, solver)).toMatchObject({
      verdict: "jump",
      jump: 1,
      rows: model.rowNames.slice(0, 2),
      witness: { agrees: true },
    });
  });

  test("certain data have derivative 0", async () => {
    const model = example1(2);
    const derivative = await derivativeOf(model, solver, {
      pattern: buildPattern(model, { rules: [] }),
    });
    expect(derivative).toMatchObject({ kind: "exact", dw: 0, dr: 0, witness: { agrees: true } });
  });

  test("the time limit leaves a bracket around d_w, wherever it falls", async () => {
    const { model, pattern } = hardSigns(6);
    const truth = await derivativeOf(model, solver, { pattern });
    const kinds = new Set();
    let now = 0;
    const clock = vi.spyOn(performance, "now").mockImplementation(() => now);
    // Each LP takes one second of this clock.
    withoutOwnPivots();
    const ticking = {
      ...solver,
      solve: (program, { basis }) => (now += 1000) && solver.solve(program, { basis }),
    };
    try {
      for (const timeLimit of [0, 3, 10, 14, 18, 25, 40, 1000]) {
        const { kind, dw, lower, upper } = await derivativeOf(model, ticking, {
          pattern,
          timeLimit,
        });
        kinds.add(kind);
        expect(lower).toBeLessThanOrEqual(truth.dw * (1 + 1e-12));
        expect(upper).toBeGreaterThanOrEqual(truth.dw * (1 - 1e-12));
        if (kind === "bracket") expect(dw).toBe(lower);
      }
    } finally {
      clock.mockRestore();
    }
    expect([...kinds].sort()).toEqual(["bracket", "estimate", "exact"]);
  });
});

describe("in doubles", () => {
  test.for(["2.000001", "2.00000001", "1.99999999"])(
    "the near-tie c₃ = %s is not taken for a tie",
    async (c3) =>
      expectSameAnswer(
        await derivativeOf(example1(c3), highs),
        await derivativeOf(example1(c3), exact),
      ),
  );

  test("a near-tie that no witness can resolve is not called exact", async () => {
    const { derivative, warnings } = await analyze(example1("2.00000000009"), { solver: highs });
    if (derivative.kind === "exact") expectNear(derivative.dw, 479);
    else
      expect([derivative.reason, warnings.length]).toEqual([expect.stringMatching(/near-tie/), 1]);
  });

  test("data that miss a tie count as tied only if they have the digits of a rounded double", async () => {
    const upTo = (limit) => lp(`min\n x\nst\n a: x >= 1\n b: x <= ${limit}`);
    expect(await derivativeOf(upTo("1.0000000000001"), highs)).toMatchObject({
      kind: "exact",
      dw: 3,
    });
    expect(await derivativeOf(upTo("1.0000000000000002"), highs)).toMatchObject({
      verdict: "turns-infeasible",
      kind: "exact",
    });
    expect(await derivativeOf(upTo("1.0000000000000002"), exact)).toMatchObject({
      kind: "exact",
      dw: 3,
    });
  });

  test("a near-tie elsewhere in the model leaves turns-infeasible exact", async () => {
    const model = lp(
      "min\n x + z\nst\n a: x >= 1\n b: x <= 1\n c: z >= 1\n d: z >= 0.9999999999999",
    );
    expect(await derivativeOf(model, highs)).toMatchObject({
      verdict: "turns-infeasible",
      kind: "exact",
    });
  });

  test("a tie survives decimals that doubles cannot hold", async () => {
    const model = lp("min\n x + y\nst\n a: x >= 0.1\n b: y >= 0.2\n c: x + y <= 0.3");
    expect(await derivativeOf(model, highs)).toMatchObject({
      verdict: "turns-infeasible",
      kind: "exact",
    });
  });

  test("a model that is infeasible by less than the backend's tolerance is infeasible", async () => {
    const model = lp("min\n x\nst\n a: x + y >= 1.000000001\n b: x + y <= 1");
    expect((await analyze(model, { solver: highs })).status).toBe("infeasible");
  });

  test.for([1e-14, 1e14])("data in units of %s give the same answer", async (unit) => {
    const A = [[5, -7, 1].map((a) => a * unit), [7, -10, 1]]; // prettier-ignore
    const model = readModel({
      sense: "min",
      c: [12, -17, 2].map((c) => c / unit),
      A,
      b: [unit, 0],
    });
    const { kind, dw } = await derivativeOf(model, highs);
    expect(kind).toBe("exact");
    expectNear(dw * unit, "77/3");
  });
});

test("an optimum that no double can hold is an error, not an exact infinity", async () => {
  const result = await analyze(lp("min\n 1e200 x\nst\n a: 1e-200 x >= 1e10"), { solver: exact });
  expect(result).toMatchObject({
    status: "error",
    message: expect.stringMatching(/range of doubles/),
  });
});

test("progress tells the phases and a bracket that closes", async () => {
  const { model, pattern } = hardSigns(6);
  const seen = [];
  const { dw } = await derivativeOf(model, highs, { pattern, onProgress: (p) => seen.push(p) });
  expect(seen[0]).toEqual({ phase: "solving the model" });
  const brackets = seen.filter((progress) => progress.upper !== undefined);
  expect(brackets[0].upper).toBeGreaterThan(dw);
  expectNear(brackets.at(-1).lower, dw);
  expectNear(brackets.at(-1).upper, dw);
});

test("a signal stops the search, also one fired from the event loop", async () => {
  const { model, pattern } = hardSigns(6);
  const options = { solver: highs, pattern, timeLimit: Infinity };
  const reason = new Error("enough");
  await expect(analyze(model, { ...options, signal: AbortSignal.abort(reason) })).rejects.toBe(
    reason,
  );
  // A second passes whenever this clock is read, so the event loop is soon due a turn.
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 1000));
  const controller = new AbortController();
  const onProgress = ({ upper }) => upper && setImmediate(() => controller.abort(reason));
  const analysis = analyze(model, { ...options, onProgress, signal: controller.signal });
  await expect(analysis.finally(() => clock.mockRestore())).rejects.toBe(reason);
});

test.for([
  [{ solver: undefined }, /^solver: /],
  [{ method: "best" }, /^method: must be one of auto/],
  [{ pattern: "both" }, /^pattern: /],
  [{ timeLimit: NaN }, /^timeLimit: /],
])("the option %o is refused by name", async ([options, message]) => {
  const refusal = analyze(example1(2), { solver: highs, ...options });
  await expect(refusal).rejects.toThrow(InputError);
  await expect(refusal).rejects.toThrow(message);
});

test("a model put together wrongly is refused with the place", async () => {
  const model = example1(2);
  const cost = { values: Float64Array.of(1, NaN, 1) };
  await expect(analyze({ ...model, cost }, { solver: highs })).rejects.toThrow(/^cost\[1\]: /);
  const matrix = { ...model.matrix, index: Int32Array.of(0, 1, 0, 0, 0, 1) };
  await expect(analyze({ ...model, matrix }, { solver: highs })).rejects.toThrow(
    /^matrix.index\[3\]/,
  );
  await expect(analyze({ c: [1] }, { solver: highs })).rejects.toThrow(/readModel/);
});
