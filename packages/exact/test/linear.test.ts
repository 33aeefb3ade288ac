import fc from "fast-check";
import { expect, test } from "vitest";
import { Clock } from "../src/clock";
import { bareiss } from "../src/linear/bareiss";
import { factorIntegers } from "../src/linear/lifting";
import { residuesBelow } from "../src/linear/residues";
import { integers } from "../src/numbers/integers";

const clock = new Clock({});

function toBlock(table) {
  const columns = table[0].map((_, j) => [...table.keys()].filter((i) => table[i][j] !== 0n));
  let count = 0;
  return {
    rows: table.length,
    cols: columns.length,
    start: Int32Array.from([0, ...columns.map((column) => (count += column.length))]),
    index: Int32Array.from(columns.flat()),
    value: columns.flatMap((column, j) => column.map((i) => table[i][j])),
  };
}

function expectSolves(table, factors, b) {
  const x = factors.solve(b.slice(0, table.length));
  const y = factors.solveTransposed(b.slice(0, table[0].length));
  expect([x.denominator > 0n, y.denominator > 0n]).toEqual([true, true]);
  for (const i of factors.pivotRows) {
    const sum = table[i].reduce((total, a, j) => total + a * x.numerators[j], 0n);
    expect(sum).toBe(b[i] * x.denominator);
  }
  for (const j of factors.pivotCols) {
    const sum = table.reduce((total, row, i) => total + row[j] * y.numerators[i], 0n);
    expect(sum).toBe(b[j] * y.denominator);
  }
}

const sized = (bits) => fc.oneof(fc.constant(0n), fc.bigInt(-(1n << bits), 1n << bits));
const list = (entry, length) => fc.array(entry, { minLength: length, maxLength: length });
const order = fc.integer({ min: 1, max: 16 });
const system = fc
  .tuple(order, order, fc.constantFrom(0n, 20n, 120n), fc.constantFrom(1n, 60n, 2000n))
  .chain(([rows, cols, bits, rightBits]) =>
    fc.tuple(list(list(sized(bits), cols), rows), list(sized(rightBits), 16)),
  );

test("lifting and elimination find the same rank, and solve, for any shape and size", () => {
  fc.assert(
    fc.property(system, ([table, b]) => {
      const lifted = factorIntegers(toBlock(table), false, clock);
      const eliminated = bareiss(integers, toBlock(table), clock);
      expect(lifted.pivotRows.length).toBe(eliminated.pivotRows.length);
      expectSolves(table, lifted, b);
      expectSolves(table, eliminated, b);
    }),
    { seed: 1, numRuns: 150 },
  );
});

test("a regular block keeps its rank when the first primes divide its determinant", () => {
  const primes = [22, 23, 24].map((bits) => BigInt(residuesBelow(2 ** bits).prime));
  const diagonal = [...primes, ...new Array(9).fill(1n)];
  const table = diagonal.map((entry, i) => diagonal.map((_, j) => (i === j ? entry : 0n)));
  expect(factorIntegers(toBlock(table), false, clock).pivotRows).toHaveLength(11);
  const factors = factorIntegers(toBlock(table), true, clock);
  expect(factors.pivotRows).toHaveLength(12);
  expectSolves(table, factors, new Array(12).fill(1n));
});
