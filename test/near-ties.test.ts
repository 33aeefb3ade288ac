import { readFileSync } from "node:fs";
import { analyze, drivers, explain, prices, range, scenario } from "@lpsens/core";
import { createExact } from "@lpsens/exact";
import { readModel } from "@lpsens/formats";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { exact, highs } from "./support/backends";
import { claimsOf, COMMANDS, nearParallelModels, wrongClaims } from "./support/near-parallel";
import { expectNear } from "./support/results";

const fixture = (name) => readModel(readFileSync(`test/fixtures/near-ties/${name}.lp`));
const lp = (text) => readModel(`${text}\nend`);
const byDefault = { solver: highs, fallback: () => exact };

describe("a difference below the error of doubles is no tie", () => {
  const parameters = [
    { parameter: "q", row: "r1", column: "x4", change: 1 },
    { parameter: "q", row: "r2", column: "x3", change: 1 },
  ];
  test.for([
    ["near-parallel", analyze, { only: ["c"] }, (result) => result.derivative, "dw", 2.5],
    ["near-parallel", prices, {}, (result) => result.columns[1], "right", 0.5],
    ["near-parallel-drivers", drivers, { parameters }, (result) => result.parameters[0], "right", -3.00000003e28],
    ["tiny", prices, {}, (result) => result.rows[1], "right", 2],
  ])("in %s: doubles abstain, and fractions settle it", async ([name, command, options, part, key, value]) => {
    expect(part(await command(fixture(name), { solver: highs, ...options })).kind).toBe("estimate");
    const settled = part(await command(fixture(name), { ...byDefault, ...options }));
    expect(settled.kind).toBe("exact");
    expect(settled[key] / value).toBeCloseTo(1, 7);
  }); // prettier-ignore

  test("in a large model either", async () => {
    const text = readFileSync("test/fixtures/near-ties/near-parallel.lp", "utf8");
    const padding = Array.from({ length: 200 }, (_, k) => ` p${k}: u${k} <= 1\n`).join("");
    const model = readModel(text.replace("Bounds", `${padding}Bounds`));
    expect((await prices(model, { solver: highs })).columns[1].kind).toBe("estimate");
  });
});

describe("rounded data", () => {
  test.for(Object.keys(COMMANDS))("with two optima give %s that as written", async (command) => {
    const { objective, warnings } = await COMMANDS[command](fixture("two-optima"), byDefault);
    expect(objective).toBeCloseTo(14.7378, 4);
    expect(warnings).toContainEqual(expect.stringMatching(/14\.7378\d* as written, and .* 6\.3 /));
  });

  test("keep a clear optimum as meant, whatever a later doubt", async () => {
    const model = lp(
      "min\n 0.001 x + 1e9 s\nst\n a: 3 x - s = 0.29999999999999993\nbounds\n x >= 0.1",
    );
    const { objective, worst, warnings } = await range(model, { ...byDefault, alpha: "1e-40" });
    expect([objective, worst.kind]).toEqual([expect.closeTo(0.0001, 15), "estimate"]);
    expect(warnings[0]).toMatch(/as written, the model has the optimum 0.00010007/);
  });

  test("are read as written where the ties that they miss are unclear", async () => {
    const { status, warnings } = await prices(fixture("repr-parallel"), byDefault);
    expect([status, warnings]).toEqual(["unbounded", [expect.stringMatching(/as written/)]]);
  });

  test.for([
    ["x >= 0.30000000000000004\n b: x <= 0.3", [/as written, the model is infeasible/]],
    ["x >= 0.3\n b: x <= 0.30000000000000004", [/as written, the model misses some ties/]],
    ["x >= 0.30000000000000004\n b: x <= 1", []],
  ])("are read as meant in %j, with a warning if that matters", async ([rows, expected]) => {
    const { objective, settled, warnings } = await prices(
      lp(`min\n x\nst\n a: ${rows}`),
      byDefault,
    );
    expectNear(objective, 0.3);
    expect([settled, warnings]).toEqual([undefined, expected.map((w) => expect.stringMatching(w))]);
  });
});

test("equalities that are parallel only within rounding get the warning too", async () => {
  const model = lp(
    "min\n 0 x\nst\n a: 1000000.00000002 x + 3 y = 0\n b: 1000000 x + 3 y = 0\n c: 2 y = 0\nbounds\n -2 <= x <= 4",
  );
  const { rows, warnings } = await prices(model, byDefault);
  expect([rows[2].right, warnings]).toEqual([0, [expect.stringMatching(/misses some ties/)]]);
  expect((await prices(model, { solver: exact })).rows[2].right).toBe(Infinity);
});

test("scenario ends where the move of a free column has few digits left", async () => {
  const options = { ...byDefault, alpha: "1%", only: ["b", "c"] };
  const { worst } = await scenario(fixture("few-digits"), options);
  expect(worst.kind).toBe("exact");
  expectNear(worst.value, 0.49005);
});

test("a random trial does not pass a row that is nearly parallel to one that it meets", async () => {
  const model = lp(
    "min\n x - y\nst\n a: 2 x - 2.00000003 y = -2.00000006\n b: 2 x - 2.00000001 y <= -2.00000001\nbounds\n -inf <= y <= 3",
  );
  const trials = async (options) =>
    (await explain(model, { ...options, pattern: "relative", samples: 20 })).heldCertain.simulation
      .draws;
  const [found, truth] = [await trials(byDefault), await trials({ solver: exact })];
  found.forEach(({ objective }, k) => expect(objective).toBeCloseTo(truth[k].objective, 6));
});

test("a program on which HiGHS stalls is finished from its basis", async () => {
  const parameters = [
    { parameter: "p", row: "r*", column: "RHS", change: 1 },
    { parameter: "p", row: "r3", column: "x*", change: "300%" },
    { parameter: "q", row: "r2", column: "x*", change: "-100%" },
    { parameter: "q", row: "bound", column: "x2", change: 3 },
  ];
  for (const solver of [highs, await createExact({ start: highs })]) {
    const result = await drivers(fixture("stall"), { ...byDefault, solver, parameters });
    expect(result.parameters[0]).toMatchObject({ name: "p", kind: "exact" });
    expectNear(result.parameters[0].right, -90000000016);
  }
});

test.for(["alone", "big-M", "thirds"])(
  "nearly parallel rows, %s: every command is right under one reading, with one optimum",
  async (kind) => {
    const property = fc.asyncProperty(nearParallelModels(kind), async ({ written, meant }) => {
      let first;
      for (const command of Object.keys(COMMANDS)) {
        const { result, claims } = await claimsOf(command, written, byDefault);
        const wrongFor = async (json) =>
          wrongClaims(claims, (await claimsOf(command, json, { solver: exact })).claims);
        // A gap that was meant can be as small as rounding. It is then read as a tie, with a warning.
        fc.pre(kind === "thirds" || !result.warnings.some((w) => w.includes("the tight model")));
        if ((await wrongFor(written)).length > 0) expect(await wrongFor(meant)).toEqual([]);
        const { status, objective } = result;
        expect(wrongClaims({ status, objective }, (first ??= { status, objective }))).toEqual([]);
      }
    });
    await fc.assert(property, { seed: 19, numRuns: 4 * (process.env.LPSENS_RUNS ?? 1) });
  },
);
