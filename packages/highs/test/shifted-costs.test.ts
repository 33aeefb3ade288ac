import fc from "fast-check";
import { expect, test } from "vitest";
import { createHighs } from "../src";

const solver = await createHighs();
const RUNS = Number(process.env.LPSENS_RUNS ?? 1);
const [ROWS, COLUMNS] = [1020, 1200];

/** A sparse program with every kind of limit. Each datum is off by up to the share `noise`. */
function programOf(random, sense, noise, fault) {
  let [next, nextError] = [0, 7];
  const draw = (most) => random[next++ % random.length] % most;
  const off = (x) => x * (1 + (noise * ((random[nextError++ % random.length] % 201) - 100)) / 100);
  const rowsOf = (j) => [...new Set([j % ROWS, draw(ROWS), draw(ROWS)])];
  const columns = Array.from({ length: COLUMNS }, (_, j) => rowsOf(j));
  const start = new Int32Array(COLUMNS + 1);
  columns.forEach(({ length }, j) => (start[j + 1] = start[j] + length));
  const index = Int32Array.from(columns.flat());
  const nominal = Array.from(index, () => 1 + draw(4));
  // The limits are set around the point x = 1.
  const sums = new Float64Array(ROWS);
  nominal.forEach((entry, k) => (sums[index[k]] += entry));
  const program = {
    sense,
    cost: Float64Array.from(columns, () => off(draw(7) - 3)),
    matrix: { start, index, value: Float64Array.from(nominal, off) },
    rowLower: sums.map((sum, i) => (i % 3 ? -Infinity : i % 10 ? off(sum / 2) : sum)),
    rowUpper: sums.map((sum, i) => (i % 30 ? off(1.5 * sum) : sum)),
    colLower: Float64Array.from(columns, (_, j) => (j % 11 ? 0 : -2)),
    colUpper: Float64Array.from(columns, (_, j) => (j % 2 ? Infinity : 3)),
  };
  if (fault === "infeasible") program.rowUpper[1] = -1000;
  if (fault === "unbounded") {
    program.cost[1] = sense === "min" ? -1 : 1;
    for (const i of columns[1]) program.rowUpper[i] = Infinity;
  }
  return program;
}

test("a start that is feasible on neither side leads to the same answer, in fewer pivots than none", async () => {
  const pivots = { warm: 0, cold: 0 };
  const property = fc.asyncProperty(
    fc.array(fc.nat(99_999), { minLength: 997, maxLength: 997 }),
    fc.constantFrom("min", "max"),
    fc.constantFrom("optimal", "infeasible", "unbounded"),
    async (random, sense, status) => {
      const { basis } = await solver.solve(programOf(random, sense, 0));
      const program = programOf(random, sense, 0.05, status);
      const [cold, warm] = [await solver.solve(program), await solver.solve(program, { basis })];
      expect([cold.status, warm.status]).toEqual([status, status]);
      if (status === "infeasible") expect(warm.suspects).toContain(1);
      if (status !== "optimal") return;
      expect(warm.objective).toBeCloseTo(cold.objective, 7);
      pivots.warm += warm.iterations;
      pivots.cold += cold.iterations;
    },
  );
  await fc.assert(property, { seed: 31, numRuns: 12 * RUNS });
  expect(pivots.warm).toBeLessThan(pivots.cold / 2);
});

test("a solve that its limit stops under shifted costs leaves the true ones to the next", async () => {
  const [random] = fc.sample(fc.array(fc.nat(99_999), { minLength: 997 }), { seed: 3, numRuns: 1 });
  const { basis } = await solver.solve(programOf(random, "min", 0));
  const program = programOf(random, "min", 0.05);
  const { objective } = await solver.solve(program);
  const stopped = await solver.solve(program, { basis, iterationLimit: 2 });
  expect(stopped).toMatchObject({ status: "limit", iterations: 2 });
  const resumed = await solver.solve(program, { basis: stopped.basis });
  expect(resumed.objective).toBeCloseTo(objective, 7);
});
