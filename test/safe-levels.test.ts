import { readFileSync } from "node:fs";
import { protect, range } from "@lpsens/core";
import { readModel } from "@lpsens/formats";
import fc from "fast-check";
import { expect, test } from "vitest";
import { exact, highs } from "./support/backends";
import { RUNS, uncertainModels } from "./support/corners";
import { modelOf } from "./support/dense-oracle";

const hard = (name) => readModel(readFileSync(new URL(`fixtures/hard/${name}`, import.meta.url)));

test("the level that protect offers has a plan", async () => {
  const [model, options] = [hard("safe-level.json"), { solver: highs, keep: ["x1"] }];
  const { safeUpTo, plan } = await protect(model, { ...options, alpha: 1 });
  expect([plan, safeUpTo > 0]).toEqual([undefined, true]);
  expect((await protect(model, { ...options, alpha: safeUpTo })).plan).toBeDefined();
});

test("so it has on random models", async () => {
  let offers = 0;
  const holds = async ({ model, options }, keep) => {
    const asked = { ...options, solver: highs, keep };
    const { safeUpTo } = await protect(model, { ...asked, alpha: 0.5 });
    if (!safeUpTo) return;
    offers++;
    expect((await protect(model, { ...asked, alpha: safeUpTo })).plan).toBeDefined();
  };
  const keeps = fc.constantFrom(undefined, ["x1"]);
  await fc.assert(fc.asyncProperty(uncertainModels, keeps, holds), { seed: 3, numRuns: 25 * RUNS });
  expect(offers).toBeGreaterThan(1);
});

test("a level that doubles cannot tell from 0 is not called safe", async () => {
  const options = { solver: highs, alpha: 1, pattern: "measured", only: ["A", "c"] };
  expect((await range(hard("safe-estimate.json"), options)).safeUpTo).toBe(0);
});

test.each([highs, exact])(
  "the conflict at any error is not one that begins later",
  async (solver) => {
    const { breaks } = await range(hard("narrow-range.json"), { solver, alpha: "1%" });
    expect(breaks).toMatchObject({ alpha: 0, rows: ["r1", "r3"] });
  },
);

test("the rows that are named break by themselves at the level that is named", async () => {
  let named = 0;
  const holds = async ({ json, radii }, nudge) => {
    // Ranges narrower than a backend's tolerance make conflicts that begin just above 0.
    const rowUpper = json.rowUpper.map((limit, i) => (i % 2 && limit ? limit + nudge : limit));
    const data = { ...json, rowUpper, uncertainty: radii };
    const { breaks } = await range(modelOf(data), {
      solver: highs,
      alpha: 0.5,
      heldCertain: false,
    });
    if (!breaks?.rows.length || breaks.kind === "estimate") return;
    named++;
    const only = (limits) => limits.map((at, i) => (breaks.rows.includes(`r${i + 1}`) ? at : null));
    const alone = {
      ...data,
      ...{ c: json.c.map(() => 0), rowLower: only(data.rowLower), rowUpper: only(rowUpper) },
    };
    const { worst } = await range(modelOf(alone), {
      solver: exact,
      alpha: breaks.alpha || "1e-30",
    });
    expect(Math.abs(worst.value)).toBe(Infinity);
  };
  const nudges = fc.constantFrom(0, 1e-8);
  await fc.assert(fc.asyncProperty(uncertainModels, nudges, holds), {
    seed: 5,
    numRuns: 40 * RUNS,
  });
  expect(named).toBeGreaterThan(5);
});

test("if nothing errs, the decisions that are not kept adapt", async () => {
  const model = readModel(
    "min\n 2 cap + run + 9 buy\nst\n use: run - cap <= 0\n need: run + buy >= 100\nend",
  );
  const options = { solver: highs, only: ["b"], alpha: "10%" };
  expect(await protect(model, { ...options, keep: ["cap"] })).toMatchObject({
    guarantee: 330,
    asWritten: 330,
    ifNothingErrs: 320,
  });
  expect((await protect(model, options)).ifNothingErrs).toBe(330);
});
