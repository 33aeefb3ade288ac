import { rationals } from "@lpsens/exact";
import fc from "fast-check";
import { expect, test } from "vitest";
import { LU } from "../src/numeric/lu/lu";
import { columnDot } from "../src/numeric/sparse";
import { factorise } from "../src/numeric/tracked/refined-lu";
import { tracked, trackedField } from "../src/numeric/tracked/tracked";

const SEEDED = { seed: 2026, numRuns: 300, unbiased: true };
const decimal = fc
  .tuple(fc.integer({ min: -99999, max: 99999 }), fc.integer({ min: -30, max: 30 }))
  .map(([digits, power]) => Number(`${digits}e${power}`));

/** The fraction that a double is, which is not its shortest decimal. */
function binary(value) {
  let halvings = 0n;
  for (; !Number.isInteger(value); value *= 2) halvings++;
  return rationals.parse(`${BigInt(value)}/${2n ** halvings}`);
}

function expectWithinError({ hi, lo, error }, truth) {
  const miss = rationals.sub(rationals.add(binary(hi), binary(lo)), truth);
  expect(Math.abs(rationals.toNumber(miss))).toBeLessThanOrEqual(error / 10);
}

function dotIn(field, pairs) {
  const [value, dense] = [0, 1].map((side) => pairs.map((pair) => field.fromNumber(pair[side])));
  const index = Int32Array.from(pairs.keys());
  return columnDot(field, { start: Int32Array.of(0, pairs.length), index, value }, 0, dense);
}

test("a dot product in one loop has the error that its terms give one by one, and is within it", () => {
  const factor = fc.oneof(decimal, fc.constantFrom(0, 1, -1));
  const termByTerm = { ...tracked, sparseDot: undefined };
  const holds = (pairs) => {
    const [found, { error }] = [dotIn(tracked, pairs), dotIn(termByTerm, pairs)];
    expectWithinError(found, dotIn(rationals, pairs));
    expect(found.error).toBeGreaterThanOrEqual(0.99 * error);
    expect(found.error).toBeLessThanOrEqual(2.01 * error);
  };
  fc.assert(fc.property(fc.array(fc.tuple(factor, factor), { maxLength: 30 }), holds), SEEDED);
  expect(dotIn(tracked, [[1e305, 2], [1e305, 3]]).hi / 5e305).toBeCloseTo(1, 14); // prettier-ignore
});

test("a result is well within its error of the exact one", () => {
  const step = fc.tuple(fc.constantFrom("add", "sub", "mul", "div"), decimal.filter(Boolean));
  const holds = (steps) => {
    const run = (field) =>
      steps.reduce((value, [op, by]) => field[op](value, field.fromNumber(by)), field.parse("1/3"));
    expectWithinError(run(tracked), run(rationals));
  };
  fc.assert(fc.property(fc.array(step, { maxLength: 5 }), holds), SEEDED);
});

test("only the digits of a rounded double make a miss a tie", () => {
  const field = trackedField({ digits: 15, error: 1e-13 });
  const order = (a, b, sum) =>
    field.compare(field.add(field.fromNumber(a), field.fromNumber(b)), field.fromNumber(sum));
  expect([order(0.1, 0.2, 0.3), order(0.1, 0.2, 0.1 + 0.2), order(1e15, 1e-5, 1e15)]).toEqual([
    0, 0, 1,
  ]);
});

test("a refined solution has the zeros of the exact one, in any units", () => {
  const size = 5;
  const list = (item, length = size) => fc.array(item, { minLength: length, maxLength: length });
  const entry = fc.constantFrom(0, 0, 0, 1, -1, 3, 7);
  const power = fc.integer({ min: -9, max: 9 });
  const holds = (entries, rowPowers, columnPowers, k) => {
    const solved = (field, factor) => {
      const at = [...entries.keys()].filter((p) => entries[p] !== 0);
      const matrix = {
        start: Int32Array.from(
          { length: size + 1 },
          (_, j) => at.filter((p) => p < j * size).length,
        ),
        index: Int32Array.from(at, (p) => p % size),
        value: at.map((p) =>
          field.parse(`${entries[p]}e${rowPowers[p % size] + columnPowers[Math.floor(p / size)]}`),
        ),
      };
      const lu = factor(matrix);
      fc.pre(lu.rank === size);
      const unit = () => rowPowers.map((_, i) => (i === k ? field.one : field.zero));
      return [...lu.solve(unit()), ...lu.solveTransposed(unit())];
    };
    const truth = solved(rationals, (matrix) => new LU(rationals, matrix, size));
    solved(tracked, (matrix) => factorise(tracked, matrix, size)).forEach((value, p) => {
      expect(tracked.sign(value)).toBe(rationals.sign(truth[p]));
      expectWithinError(value, truth[p]);
    });
  };
  fc.assert(
    fc.property(list(entry, size * size), list(power), list(power), fc.nat(size - 1), holds),
    SEEDED,
  );
});
