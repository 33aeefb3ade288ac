import { createExact, rationals } from "@lpsens/exact";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ensureOptimal } from "../../core/src/testing/checks";
import { generate, toProgram } from "../../core/src/testing/example";

const exact = await createExact();
const { solver, alpha, embed, coefficients } = exact.infinitesimal;
const { field } = solver;
const TINY = rationals.parse("1e-40");

function atTiny(element) {
  const { numerator, denominator } = coefficients(element);
  const evaluate = (terms) =>
    terms.reduceRight((sum, c) => rationals.add(rationals.mul(sum, TINY), c), rationals.zero);
  return rationals.div(evaluate(numerator), evaluate(denominator));
}

const polynomial = fc
  .array(fc.integer({ min: -6, max: 6 }), { maxLength: 4 })
  .map((terms) =>
    terms.reduce((sum, c) => field.add(field.mul(sum, alpha), field.fromNumber(c)), field.zero),
  );
const element = fc
  .tuple(polynomial, polynomial)
  .map(([a, b]) => (field.sign(b) === 0 ? a : field.div(a, b)));

test("α is positive and below every positive rational", () => {
  expect(field.sign(alpha)).toBe(1);
  expect(field.compare(alpha, embed(rationals.parse("1e-999")))).toBe(-1);
  expect(field.toNumber(alpha)).toBe(0);
  expect(field.toNumber(field.div(field.neg(field.one), alpha))).toBe(-Infinity);
});

test("coefficients come in lowest terms", () => {
  const { numerator, denominator } = coefficients(field.parse("[-2, 0, 2]/[-6, 12, -6]"));
  expect(numerator.map(rationals.format)).toEqual(["1", "1"]);
  expect(denominator.map(rationals.format)).toEqual(["3", "-3"]);
  expect(coefficients(field.zero)).toEqual({ numerator: [], denominator: [rationals.one] });
});

test("arithmetic and order agree with a tiny α, and equal elements look the same", () => {
  fc.assert(
    fc.property(element, element, (a, b) => {
      for (const op of ["add", "sub", "mul", ...(field.sign(b) ? ["div"] : [])]) {
        expect(atTiny(field[op](a, b))).toEqual(rationals[op](atTiny(a), atTiny(b)));
      }
      expect(field.compare(a, b)).toBe(rationals.compare(atTiny(a), atTiny(b)));
      expect(field.sub(field.add(a, b), b)).toEqual(a);
      if (field.sign(b)) expect(field.div(field.mul(a, b), b)).toEqual(a);
      expect(field.parse(field.format(a))).toEqual(a);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("a perturbed program ends as it does at a tiny α", async () => {
  const perturb = (over, level, example) => {
    const program = toProgram(over, example);
    const move = (a, k) => over.add(a, over.mul(level, over.fromNumber((k % 3) - 1)));
    const matrix = { ...program.matrix, value: program.matrix.value.map(move) };
    return { ...program, matrix, cost: program.cost.map(move) };
  };
  const statuses = new Set();
  for (let seed = 0; seed < 150; seed++) {
    const example = generate(seed, 2 + (seed % 4), 3 + (seed % 5));
    const program = perturb(field, alpha, example);
    const result = await solver.solve(program);
    const expected = await exact.solve(perturb(rationals, TINY, example));
    expect(result.status).toBe(expected.status);
    statuses.add(result.status);
    if (result.status !== "optimal") continue;
    ensureOptimal(solver, program, result);
    expect(atTiny(result.objective)).toEqual(expected.objective);
  }
  expect(statuses).toEqual(new Set(["optimal", "infeasible", "unbounded"]));
});
