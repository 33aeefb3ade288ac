import { BasisStatus } from "@lpsens/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createHighs } from "../src";

const solver = await createHighs();
const RUNS = Number(process.env.LPSENS_RUNS ?? 1);
const [COLUMNS, FIXED, LONG_ROWS] = [40, 4, 12];

/** Each column has two rows of its own, some with a fixed column. `move` tightens them. */
function programOf(random, sense, move) {
  const draw = (most) => random[(draw.next = ((draw.next ?? 0) + 1) % random.length)] % most;
  const rows = [];
  for (let j = FIXED; j < COLUMNS; j++) {
    const [a, b, capacity] = [[1, -2, 0.5][draw(3)], [1, -1][draw(2)], draw(FIXED)];
    const [low, high] = [a * (move * draw(2) - draw(2)), b * (draw(3) - move * draw(2))];
    rows.push([{ [j]: a }, ...(a > 0 ? [low, Infinity] : [-Infinity, low])]);
    rows.push([{ [j]: b, [capacity]: -b }, ...(b > 0 ? [-Infinity, high] : [high, Infinity])]);
  }
  for (let i = 0; i < LONG_ROWS; i++) {
    const entries = Object.fromEntries([0, 1, 2, 3].map(() => [draw(COLUMNS), 1 + draw(3)]));
    rows.push([entries, i % 2 ? 1 : -Infinity, 16 + draw(4)]);
  }
  const columns = Array.from({ length: COLUMNS }, (_, j) =>
    rows.flatMap(([entries], i) => (entries[j] ? [[i, entries[j]]] : [])),
  );
  const start = new Int32Array(COLUMNS + 1);
  columns.forEach(({ length }, j) => (start[j + 1] = start[j] + length));
  const bounds = (free) => Float64Array.from(columns, (_, j) => (j < FIXED ? j : free(j)));
  return {
    sense,
    cost: Float64Array.from(columns, () => draw(7) - 3),
    matrix: {
      start,
      index: Int32Array.from(columns.flat(), ([i]) => i),
      value: Float64Array.from(columns.flat(), ([, entry]) => entry),
    },
    rowLower: Float64Array.from(rows, (row) => row[1]),
    rowUpper: Float64Array.from(rows, (row) => row[2]),
    colLower: bounds((j) => (j % 5 ? -Infinity : 0)),
    colUpper: bounds((j) => (j % 7 ? Infinity : 2)),
  };
}

/** Each variable outside the basis is at its limit with a price of the right sign, and the others have none. */
function expectOptimalBasis(program, { x, y, reducedCosts, basis }) {
  const { cost, matrix, rowLower, rowUpper, colLower, colUpper, sense } = program;
  const activity = new Float64Array(y.length);
  cost.forEach((own, j) => {
    let reduced = own;
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      activity[matrix.index[k]] += matrix.value[k] * x[j];
      reduced -= matrix.value[k] * y[matrix.index[k]];
    }
    expect(reducedCosts[j]).toBeCloseTo(reduced, 8);
  });
  const [values, prices] = [[...x, ...activity], [...reducedCosts, ...y]]; // prettier-ignore
  const [lower, upper] = [[...colLower, ...rowLower], [...colUpper, ...rowUpper]]; // prettier-ignore
  const isSound = (status, v) => {
    const price = sense === "min" ? prices[v] : -prices[v];
    if (values[v] < lower[v] - 1e-8 || values[v] > upper[v] + 1e-8) return false;
    if (status === BasisStatus.basic) return Math.abs(price) < 1e-8;
    if (lower[v] === upper[v]) return true;
    return status === BasisStatus.upper
      ? values[v] > upper[v] - 1e-8 && price < 1e-8
      : values[v] < lower[v] + 1e-8 && price > -1e-8;
  };
  expect(basis.every(isSound)).toBe(true);
  expect(basis.filter((status) => status === BasisStatus.basic)).toHaveLength(y.length);
}

test("a warm solve with rows of one variable gives the whole program's optimum and basis", async () => {
  const seen = { optimal: 0, infeasible: 0 };
  const property = fc.asyncProperty(
    fc.array(fc.nat(9999), { minLength: 397, maxLength: 397 }),
    fc.constantFrom("min", "max"),
    fc.constantFrom(0, -0.3, -0.1, 0.1),
    async (random, sense, move) => {
      const { basis } = await solver.solve(programOf(random, sense, -0.5));
      const program = programOf(random, sense, move);
      const [cold, warm] = [await solver.solve(program), await solver.solve(program, { basis })];
      expect(warm.status).toBe(cold.status);
      seen[warm.status]++;
      if (warm.status !== "optimal") return;
      expect(warm.objective).toBeCloseTo(cold.objective, 8);
      expectOptimalBasis(program, warm);
      expect((await solver.solve(program, { basis: warm.basis })).iterations).toBe(0);
    },
  );
  await fc.assert(property, { seed: 31, numRuns: 40 * RUNS });
  expect(seen.optimal).toBeGreaterThan(10);
  expect(seen.infeasible).toBeGreaterThan(2);
});
