import { rationals } from "@lpsens/exact";
import { readModel } from "@lpsens/formats";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { backends, exact, highs, rounding } from "./support/backends";
import { allOptimalBases, choices, solveSquare } from "./support/brute-force";
import { degenerateModels, load, permuted, scaled } from "./support/degenerate-models";
import { claimOf, derivativeOf, expectNear, expectSameAnswer } from "./support/results";

const models = degenerateModels();
const check = (numRuns, arbitrary, property) =>
  fc.assert(
    fc.asyncProperty(arbitrary, async (value) => void (await property(value))),
    { seed: 2023, numRuns, unbiased: true },
  );

function by(method, generated, solver = exact) {
  const { model, pattern } = load(generated);
  return derivativeOf(model, solver, { method, pattern, heldCertain: false });
}

const fractionOf = ({ rational }) => rationals.parse(rational.dw);
const isAtMost = (a, b) => rationals.compare(fractionOf(a), fractionOf(b)) <= 0;

test("auto equals signs exactly, for every verdict, pattern, row type and bound type", async () => {
  const seen = new Set();
  const typeOf = (lower, upper) =>
    `${lower !== null} ${upper !== null} ${lower !== null && lower === upper}`;
  await check(400, models, async (generated) => {
    const truth = await by("signs", generated);
    const result = await by("auto", generated);
    expect(claimOf(result)).toEqual(claimOf(truth));
    expect([truth.kind, truth.witness.agrees, result.witness.agrees]).toEqual([
      "exact",
      true,
      true,
    ]);
    const { json, pattern } = generated;
    seen.add(truth.verdict);
    seen.add(typeof pattern === "string" ? pattern : `explicit ${"A" in pattern}`);
    json.rowLower.forEach((lower, i) => seen.add(`row ${typeOf(lower, json.rowUpper[i])}`));
    json.colLower.forEach((lower, j) => seen.add(`column ${typeOf(lower, json.colUpper[j])}`));
  });
  expect(seen.size, [...seen].join()).toBe(3 + 4 + 5 + 5);
});

test.for(rounding)("auto and signs on $name agree with exact signs", (solver) =>
  check(80, models, async (generated) => {
    const truth = await by("signs", generated);
    for (const method of ["auto", "signs"]) {
      expectSameAnswer(await by(method, generated, solver), truth, method);
    }
  }),
);

describe("bases", () => {
  const keyOf = ({ columns, rows, atUpper }) =>
    `${[...columns, ...rows].join(" ")} | ${[...atUpper.columns, ...atUpper.rows].join(" ")}`;

  test.for([exact, highs, rounding[1]])("on $name lists what brute force finds", (solver) =>
    check(100, degenerateModels({ rows: 3, columns: 5 }), async (generated) => {
      const { bases, allBases } = await by("bases", generated, solver);
      const kept = [...bases[0].columns, ...bases[0].rows];
      const expected = allOptimalBases(generated.json, load(generated).model, kept);
      expect(allBases).toBe(true);
      expect(bases.map(keyOf).sort()).toEqual(expected.sort());
    }),
  );

  test("is never below d_w when marked as a bound, and says why when it is not", async () => {
    const kinds = new Set();
    await check(200, models, async (generated) => {
      const [truth, bound] = [await by("auto", generated), await by("bases", generated)];
      kinds.add(bound.kind);
      if (bound.kind === "estimate") return expect(bound.reason).toMatch(/infinite|unbounded|cap/);
      expect(truth.verdict).toBe("finite");
      expect(isAtMost(truth, bound)).toBe(true);
    });
    expect([...kinds].sort()).toEqual(["estimate", "upper-bound"]);
  });

  // Without a unique x* or y* it need not: see Proposition 3 in paper.test.ts.
  test("has d_w among its values on form (1) when x* or y* is unique", () =>
    check(100, degenerateModels({ rows: 3, standard: true }), async (generated) => {
      const { kind, bases } = await by("bases", generated);
      fc.pre(kind === "upper-bound" && bases.length > 1);
      const { uniqueDual } = await by("tractable", generated);
      fc.pre(uniqueDual || (await hasOneVertex(generated.json)));
      const { rational } = await by("signs", generated);
      expect(bases.map((basis) => basis.rational.dw)).toContain(rational.dw);
    }));

  /** With cΔ = (1, 100, 100², …) alone, d_w(B) tells the small vertices of X* apart. */
  async function hasOneVertex(json) {
    const model = readModel({ ...json, uncertainty: { c: json.c.map((_, j) => 100 ** j) } });
    const { bases } = await derivativeOf(model, exact, { method: "bases" });
    return new Set(bases.map(({ rational }) => rational.dw)).size === 1;
  }
});

test("tractable is a bound on d_w, and that of bases unless it says why not", async () => {
  const outcomes = new Set();
  await check(200, models, async (generated) => {
    const bound = await by("tractable", generated);
    const inDoubles = await by("tractable", generated, highs);
    expect([inDoubles.kind, inDoubles.uniqueDual]).toEqual([bound.kind, bound.uniqueDual]);
    outcomes.add(`${bound.kind} ${bound.reason === undefined}`);
    if (bound.verdict === "undecided") return expect(bound.reason).toMatch(/unique dual/);
    expect(isAtMost(await by("auto", generated), bound)).toBe(true);
    if (bound.reason) return;
    expect(claimOf(await by("bases", generated))).toEqual(claimOf(bound));
    expectNear(inDoubles.dw, bound.dw);
  });
  expect(outcomes.size).toBe(3);
});

describe.for([exact, highs])("on $name, d_w does not change", (solver) => {
  const order = (list) => fc.shuffledSubarray([...list.keys()], { minLength: list.length });
  const powers = (list) => fc.tuple(...list.map(() => fc.integer({ min: -4, max: 4 })));
  const withEach = (arbitrary) =>
    models.chain((one) => fc.tuple(fc.constant(one), arbitrary(one.json.A), arbitrary(one.json.c)));
  const expectUnchanged = async (original, changed) => {
    const [truth, result] = [await by("auto", original), await by("auto", changed, solver)];
    expectSameAnswer(result, truth);
    if (solver === exact) expect(claimOf(result)).toEqual(claimOf(truth));
  };

  test("when rows and columns are permuted", () =>
    check(100, withEach(order), ([one, rows, columns]) =>
      expectUnchanged(one, permuted(one, rows, columns)),
    ));

  test("when they are scaled, under the relative pattern", () =>
    check(100, withEach(powers), ([{ json }, rows, columns]) =>
      expectUnchanged(
        { json, pattern: "relative" },
        { json: scaled(json, rows, columns), pattern: "relative" },
      ),
    ));
});

describe("the construction of Proposition 4", () => {
  // GᵀG + I is nonnegative and positive definite.
  const matrices = fc
    .integer({ min: 2, max: 4 })
    .chain((n) => {
      const size = { minLength: n, maxLength: n };
      return fc.array(fc.array(fc.nat(2), size), size);
    })
    .map((G) =>
      G.map((_, i) => G.map((_, j) => G.reduce((sum, g) => sum + g[i] * g[j], Number(i === j)))),
    );

  /** max eᵀ|y| subject to −e ≤ My ≤ e, over the vertices My = ±e. */
  const bruteForce = (M) =>
    choices(M.map(() => [1, -1]))
      .map((corner) => solveSquare(M, corner).reduce((sum, y) => sum.add(y.abs()), rationals.zero))
      .reduce((a, b) => (a.gt(b) ? a : b));

  test.for(backends)("gives the brute-force value on $name", (solver) =>
    check(12, matrices, async (M) => {
      const model = readModel({
        sense: "min",
        c: [...M, ...M].map(() => 1),
        A: M.map((row) => [...row, ...row.map((a) => 0 - a)]),
        b: M.map(() => 0),
        uncertainty: { b: M.map(() => 1) },
      });
      const expected = rationals.format(bruteForce(M));
      for (const method of ["auto", "signs", "bases"]) {
        const { kind, dw, rational } = await derivativeOf(model, solver, { method });
        expect(kind).toBe(method === "bases" ? "upper-bound" : "exact");
        expectNear(dw, expected, method);
        expect(rational?.dw).toBe(solver === exact ? expected : undefined);
      }
    }),
  );
});
