import { analyze, prices, solve } from "@lpsens/core";
import { readModel } from "@lpsens/formats";
import { toCsv, toHtml, toText } from "@lpsens/report";
import fc from "fast-check";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { ask } from "../packages/core/src/analyses/solve/ask";
import { hasOptimalNeighbour } from "../packages/core/src/lp/faces/neighbours";
import { backends, exact, highs } from "./support/backends";
import { degenerateModels } from "./support/degenerate-models";
import { modelOf } from "./support/dense-oracle";

const plan = readModel("max\n 5 x + 4 y + z\nst\n a: 3 x + y + z <= 4\n b: x + 2 y + z <= 4\nend");

test.each(backends)("the solution is in the model's own sense on $name", async (solver) => {
  const near = (value) => expect.closeTo(value, 12);
  expect((await analyze(plan, { solver, solution: true })).solution).toMatchObject({
    ...{ kind: "exact", uniqueValues: true, uniqueDuals: true },
    columns: [
      { name: "x", value: near(0.8), reducedCost: 0 },
      { name: "y", value: near(1.6), reducedCost: 0 },
      { name: "z", value: 0, reducedCost: near(-1.6) },
    ],
    rows: [
      { name: "a", activity: 4, dual: near(1.2) },
      { name: "b", activity: 4, dual: near(1.4) },
    ],
  });
  expect(await analyze(plan, { solver })).not.toHaveProperty("solution");
});

test.each([
  ["tied costs", "x + y\nst\n x + y >= 1", false, true],
  ["a repeated equality", "x + 2 y\nst\n x + y = 1\n 2 x + 2 y = 2", true, false],
  ["a free direction", "x\nst\n x >= 1\n y - z = 0\nbounds\n y free\n z free", false, true],
  ["a tie that cannot be used", "x\nst\n x >= 1\n y - z <= 0\n 2 z - y <= 0", true, false],
])("uniqueness with %s", async (_, text, uniqueValues, uniqueDuals) => {
  for (const solver of [highs, exact]) {
    const { solution } = await solve(readModel(`min\n ${text}\nend`), { solver, solution: true });
    expect(solution).toMatchObject({ uniqueValues, uniqueDuals });
  }
});

test("reports show it, with fractions from the exact backend", async () => {
  const result = await prices(plan, { solver: exact, solution: true });
  expect(result.solution.columns[2].rational).toEqual({ value: "0", reducedCost: "-8/5" });
  expect(toText(result)).toMatch(/only optimal values[^]*x +4\/5 ≈ 0.8 +0\n/);
  expect(toCsv(result, { table: "solution" })).toContain(
    ",optimal,10.4,row,b,,,4,1.4,true,true,exact",
  );
  expect(await toHtml(result, parseHTML("<html></html>"))).toContain("Reduced cost");
});

test.each([highs, exact])(
  "a pivot finds no other optimum where an LP finds none, on $name",
  async (solver) => {
    const seen = { primal: 0, dual: 0 };
    const property = fc.asyncProperty(
      degenerateModels({ rows: 4, columns: 5 }),
      async ({ json }) => {
        await ask(modelOf(json), { solver }, async ({ run, sets, header }) => {
          for (const side of ["primal", "dual"]) {
            if (!hasOptimalNeighbour(sets, side)) continue;
            expect(await sets[side]().isSinglePoint(run)).toBe(false);
            seen[side]++;
          }
          return header;
        });
      },
    );
    await fc.assert(property, { seed: 31, numRuns: 150 * Number(process.env.LPSENS_RUNS ?? 1) });
    expect(Math.min(seen.primal, seen.dual)).toBeGreaterThan(20);
  },
);
