import { analyze } from "@lpsens/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { basicSolution, isOptimal } from "../packages/core/src/lp/basis/basic-solution";
import { FactoredBasis } from "../packages/core/src/lp/basis/factored-basis";
import { Simplex } from "../packages/core/src/lp/doubles/simplex";
import { mapProgram } from "../packages/core/src/lp/program/program";
import { tracked } from "../packages/core/src/numeric/tracked/tracked";
import { highs } from "./support/backends";
import { hardSigns } from "./support/hard-signs";
import { withoutOwnPivots } from "./support/own-pivots";

const RUNS = 400 * Number(process.env.LPSENS_RUNS ?? 1);
const list = (of, length) => fc.array(of, { minLength: length, maxLength: length });
const small = fc.integer({ min: -3, max: 3 });
const limits = fc.constantFrom(
  ...[
    [0, Infinity],
    [-Infinity, 2],
    [-1, 3],
    [0, 1],
    [0, 0],
    [1, 1],
    [-Infinity, Infinity],
  ],
);
const side = (pairs, k) => Float64Array.from(pairs, (pair) => pair[k]);

/** Two programs with one matrix. */
const neighbours = fc
  .tuple(fc.integer({ min: 0, max: 5 }), fc.integer({ min: 1, max: 7 }))
  .chain(([m, n]) =>
    fc
      .tuple(
        list(small, m * n),
        list(fc.tuple(list(small, n), list(limits, m), list(limits, n)), 2),
      )
      .map(([entries, data]) => {
        const matrix = {
          start: Int32Array.from({ length: n + 1 }, (_, j) => j * m),
          index: Int32Array.from(entries, (_, k) => k % m),
          value: Float64Array.from(entries),
        };
        return data.map(([cost, rows, columns]) => ({
          sense: "min",
          matrix,
          cost: Float64Array.from(cost),
          rowLower: side(rows, 0),
          rowUpper: side(rows, 1),
          colLower: side(columns, 0),
          colUpper: side(columns, 1),
        }));
      }),
  );

test("from no basis or another program's, the pivots reach the optimum just when there is one", async () => {
  let [solved, restarted] = [0, 0];
  const property = fc.asyncProperty(neighbours, async (programs) => {
    let start;
    for (const program of programs) {
      const expected = await highs.solve(program);
      const simplex = new Simplex(program, start);
      expect(simplex.solve(100)).toBe(expected.status === "optimal");
      expect(simplex.seemsInfeasible).toBe(expected.status === "infeasible");
      if (expected.status !== "optimal") continue;
      const exact = mapProgram(tracked, program, tracked.fromNumber);
      const solution = basicSolution(new FactoredBasis(tracked, exact, simplex.status));
      expect(isOptimal(solution)).toBe(true);
      expect(solution.objective.hi).toBeCloseTo(expected.objective, 7);
      solved++;
      if (start) restarted++;
      start = simplex.status;
    }
  });
  await fc.assert(property, { numRuns: RUNS, seed: 31 });
  expect(solved).toBeGreaterThan(RUNS / 4);
  expect(restarted).toBeGreaterThan(RUNS / 40);
});

test("a search over signs needs the backend for the model alone, and finds what it would with it", async () => {
  const { model, pattern } = hardSigns(6);
  const counted = async () => {
    let calls = 0;
    const solve = (program, options) => ++calls && highs.solve(program, options);
    const { derivative } = await analyze(model, { solver: { ...highs, solve }, pattern });
    return { calls, ...derivative };
  };
  const own = await counted();
  withoutOwnPivots();
  const backend = await counted();
  expect(own).toMatchObject({ calls: 1, kind: "exact", dw: backend.dw });
  expect(backend.calls).toBeGreaterThan(20);
});
