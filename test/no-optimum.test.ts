import { readFileSync } from "node:fs";
import { analyze, solve } from "@lpsens/core";
import { readModel } from "@lpsens/formats";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { backends, exact, highs, rounding } from "./support/backends";
import { modelAnswers, modelPath, models } from "./support/models";

const lp = (text) => readModel(`${text}\nend`);
const thirds = readModel(readFileSync("test/fixtures/rounded-thirds.lp"));

describe("a model that only rounding has made infeasible", () => {
  test.for(rounding)(
    "is analysed as tight on $name, with the rows and the miss",
    async (solver) => {
      const { objective, derivative, warnings, settled } = await analyze(thirds, {
        solver,
        fallback: () => exact,
      });
      expect(objective).toBeCloseTo(600, 8);
      expect([derivative.verdict, derivative.kind, settled]).toEqual([
        "turns-infeasible",
        "exact",
        undefined,
      ]);
      expect(warnings).toEqual([
        expect.stringMatching(/by 1e-10 in rows supply, need_a, need_b, need_c/),
      ]);
    },
  );

  test("stays infeasible in fractions, which say the same", async () => {
    const { status, message } = await analyze(thirds, { solver: exact });
    expect(status).toBe("infeasible");
    expect(message).toMatch(/rows supply, need_a, need_b, need_c .* by 1e-10 .* rounded/);
  });

  test.each([
    ["1000000000001", "1000000000000"],
    ["1000000.001", "1000000"],
    ["0.333334", "0.333333"],
  ])("is not one that needs %s and allows %s", async (needed, allowed) => {
    const model = lp(`min\n x\nst\n a: x >= ${needed}\n b: x <= ${allowed}`);
    expect((await solve(model, { solver: highs })).status).toBe("infeasible");
  });

  test.skipIf(!models)("may be a real one", async () => {
    const model = readModel(readFileSync(modelPath("highs_2122.lp.gz")), { relax: true });
    const { objective, warnings } = await solve(model, { solver: highs });
    expect(objective / modelAnswers["highs_2122.lp.gz"].relaxed).toBeCloseTo(1, 8);
    expect(warnings.at(-1)).toMatch(/within the rounding of its data/);
  });
});

test.for(backends)("$name names one conflict of two, with its bound", async (solver) => {
  const model = lp(
    "min\n x + y + z\nst\n a: x + y >= 5\n b: y <= 1\n c: z >= 3\n d: z <= 2.5\n e: x + z <= 99\nbounds\n x <= 2",
  );
  const { conflict, message } = await solve(model, { solver });
  const first = {
    rows: [
      { name: "a", side: "lower" },
      { name: "b", side: "upper" },
    ],
    bounds: [{ name: "x", side: "upper" }],
  };
  const second = {
    rows: [
      { name: "c", side: "lower" },
      { name: "d", side: "upper" },
    ],
    bounds: [],
  };
  expect([
    { ...first, miss: 2.5, ownMiss: 2 },
    { ...second, miss: 2.5, ownMiss: 0.5 },
  ]).toContainEqual(conflict);
  expect(message).toMatch(/rows (a, b together within the bounds of x|c, d together);/);
});

test.for(backends)("$name names the variables that run away", async (solver) => {
  const model = lp("max\n x - w\nst\n a: x + w = 4\n b: z <= 3\nbounds\n w free");
  const { runaway, message } = await solve(model, { solver });
  expect(runaway).toEqual([
    { name: "x", direction: "up" },
    { name: "w", direction: "down" },
  ]);
  expect(message).toMatch(/as x rises and w falls$/);
});

test("the limits of a conflict are infeasible together, and feasible without any one row", async () => {
  const entry = fc.integer({ min: -3, max: 3 });
  const row = fc.record({ entries: fc.array(entry, { minLength: 3, maxLength: 3 }), limit: entry });
  const solved = (rows, bounds, solver) => {
    const limits = (side, values) =>
      values.map((value, j) =>
        !bounds || bounds.some((bound) => bound.side === side && bound.name === `x${j + 1}`)
          ? value
          : null,
      );
    const json = {
      sense: "min",
      c: [0, 0, 0],
      A: [...rows.map(({ entries }) => entries), [0, 0, 0]],
      rowLower: [...rows.map(({ limit }) => limit), 0],
    };
    return solve(
      readModel({
        ...json,
        colLower: limits("lower", [0, 0, 0]),
        colUpper: limits("upper", [2, null, null]),
      }),
      { solver },
    );
  };
  const isIrreducible = async (rows) => {
    const { conflict } = await solved(rows, undefined, highs);
    fc.pre(conflict !== undefined);
    const named = conflict.rows.map(({ name }) => rows[Number(name.slice(1)) - 1]);
    const statusOf = async (some) => (await solved(some, conflict.bounds, exact)).status;
    expect(await statusOf(named)).toBe("infeasible");
    for (const k of named.keys()) expect(await statusOf(named.toSpliced(k, 1))).toBe("optimal");
  };
  await fc.assert(fc.asyncProperty(fc.array(row, { minLength: 5, maxLength: 8 }), isIrreducible), {
    seed: 2026,
    numRuns: 100,
    unbiased: true,
  });
});
