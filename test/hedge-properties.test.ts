import { hedge } from "@lpsens/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { exact, highs, rounding } from "./support/backends";
import { RUNS } from "./support/corners";
import { limitOf, spell, toNumber } from "./support/dense-oracle";
import {
  bestMeasure,
  integerCases,
  measure,
  optimaUnder,
  twoStageCases,
} from "./support/two-stage";

const METHODS = ["extensive", "decomposition"];
const near = (limit) => (typeof limit === "number" ? limit : expect.closeTo(toNumber(limit), 6));
const spelled = (result, key) => result.rational[key] ?? String(result[key]);

async function expectBest(example, solver, solveBy, best) {
  const { model, options } = example;
  const found = await hedge(model, { ...options, solver, solveBy, integerSolver: highs });
  if (found.status !== "optimal") return undefined;
  expect(found.bound).toEqual(near(best));
  // Ever better plans have no best one.
  if (found.reasonCode === "unbounded") expect(Math.abs(best)).toBe(Infinity);
  else expect(found.value).toEqual(near(best));
  // Doubles may abstain, and the command line then settles it in fractions.
  const kind = { unbounded: "bracket", rounding: "estimate" }[found.reasonCode] ?? "exact";
  expect(found.kind).toBe(kind);
  return found;
}

async function expectExactly(example, solveBy, best) {
  const found = await expectBest(example, exact, solveBy, best);
  if (!found) return;
  expect(spelled(found, "bound")).toBe(spell(best));
  const own = await optimaUnder(example);
  expect(spelled(found, "foresight")).toBe(spell(measure(example, own)));
  if (found.plan) {
    const plan = found.plan.map(({ rational }) => limitOf(rational.value));
    const optima = await optimaUnder(example, plan);
    expect(found.scenarios.map(({ hedged }) => hedged)).toEqual(optima.map(near));
    expect(spelled(found, "value")).toBe(spell(measure(example, optima)));
    return;
  }
  const noneSuits = async (some) => {
    const data = some.map(({ name }) => example.data[name.slice(1) - 1]);
    const weights = data.map(() => limitOf(`1/${data.length}`));
    return (await bestMeasure({ ...example, data, weights })) === best;
  };
  const { inConflict } = found;
  expect(await noneSuits(inConflict)).toBe(true);
  for (const dropped of inConflict.length > 1 ? inConflict : [])
    expect(await noneSuits(inConflict.filter((each) => each !== dropped))).toBe(false);
}

describe("hedge against the definitions, in fractions", () => {
  const forAll = (cases, numRuns, check) =>
    fc.assert(fc.asyncProperty(cases, check), {
      ...{ seed: 28, numRuns: numRuns * RUNS, endOnFailure: true },
    });

  test("both methods give the exact best plan, or a conflict that needs all its scenarios", () =>
    forAll(twoStageCases, 100, async (example) => {
      const best = await bestMeasure(example);
      for (const method of METHODS) await expectExactly(example, method, best);
    }));

  test("so does every backend in doubles, which seldom abstain", async () => {
    const kinds = [];
    await forAll(twoStageCases, 20, async (example) => {
      const best = await bestMeasure(example);
      for (const solver of rounding)
        for (const method of METHODS)
          kinds.push((await expectBest(example, solver, method, best))?.kind);
    });
    expect(kinds.filter((kind) => kind === "estimate").length).toBeLessThan(kinds.length / 50);
  });

  test("integers are chosen once where they are kept, and anew where they adapt", () =>
    forAll(integerCases, 12, async (example) => {
      const best = await bestMeasure(example);
      for (const method of METHODS) {
        await expectExactly(example, method, best);
        await expectBest(example, highs, method, best);
      }
    }));
});
