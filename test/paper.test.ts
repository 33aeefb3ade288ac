import { analyze } from "@lpsens/core";
import { readModel } from "@lpsens/formats";
import { describe, expect, test } from "vitest";
import { backends, exact } from "./support/backends";
import { namedModel } from "./support/fixtures";
import { derivativeOf, expectNear } from "./support/results";

const A = [
  [5, -7, 1],
  [7, -10, 1],
];
const filled = (length, value) => Array.from({ length }, () => value);
const unit = (length, at) => Array.from({ length }, (_, k) => Number(k === at));
const times = (factor, data) => data.map((v) => (Array.isArray(v) ? times(factor, v) : factor * v));

describe.for(backends)("$name", (solver) => {
  const of = (json, options) => derivativeOf(readModel(json), solver, options);

  describe("Example 1 with c₃ = 2", () => {
    const by = (method) => derivativeOf(namedModel("example1-degenerate"), solver, { method });

    test("has two optimal bases, with 479 and 77/3", async () => {
      const { kind, dw, lower, upper, bases, allBases } = await by("bases");
      const [x1, x2, x3] = namedModel("example1-degenerate").colNames;
      expect({ kind, allBases, lower, upper }).toEqual({
        kind: "upper-bound",
        allBases: true,
        lower: 0,
        upper: dw,
      });
      expect(bases.map(({ columns, rows }) => [...columns, ...rows])).toEqual([
        [x1, x2],
        [x2, x3],
      ]);
      expectNear(dw, 479);
      expectNear(bases[0].dw, 479);
      expectNear(bases[1].dw, "77/3");
      expect(bases.map(({ dr }) => dr.toPrecision(5))).toEqual(["18.603", "0.99681"]);
      expect(bases.map(({ rational }) => rational?.dw)).toEqual(
        solver === exact ? ["479", "77/3"] : [undefined, undefined],
      );
    });

    test("is bounded by 479 in Remark 1", async () => {
      const bound = await by("tractable");
      expect(bound).toMatchObject({ kind: "upper-bound", uniqueDual: true });
      expectNear(bound.dw, 479);
    });

    test.for(["signs", "auto"])("has d_w = 77/3 by %s", async (method) => {
      const { kind, dw } = await by(method);
      expect(kind).toBe("exact");
      expectNear(dw, "77/3");
    });

    test("is worst with both signs positive", async () => {
      const { worstSigns } = await by("signs");
      expect(worstSigns.signs.map(({ sign }) => sign)).toEqual([1, 1]);
    });

    test("is refused by Proposition 1", async () => {
      expect(await by("nondegenerate")).toMatchObject({
        verdict: "undecided",
        reason: expect.stringContaining("degenerate"),
      });
    });
  });

  test.for(["auto", "nondegenerate", "basis", "bases", "tractable", "signs"])(
    "%s gives Proposition 1 at a nondegenerate optimum",
    async (method) => {
      expectNear((await derivativeOf(namedModel("example1-low"), solver, { method })).dw, "266/9");
      expectNear((await derivativeOf(namedModel("example1-high"), solver, { method })).dw, 479);
    },
  );

  test("Corollary 1: one uncertain datum gives x*ⱼ, |y*ᵢ| or |y*ᵢx*ⱼ|", async () => {
    const [x, y] = [
      [0, 1 / 3, 10 / 3],
      [-2 / 3, 13 / 6],
    ];
    const expectRate = async (radii, rate) => {
      const uncertainty = { c: filled(3, 0), b: filled(2, 0), A: times(0, A), ...radii };
      const { dw, dr } = await of({ sense: "min", c: [12, -17, 1.5], A, b: [1, 0], uncertainty });
      expectNear(dw, rate);
      expectNear(dr, rate);
    };
    for (const j of x.keys()) await expectRate({ c: unit(3, j) }, x[j]);
    for (const i of y.keys()) {
      await expectRate({ b: unit(2, i) }, Math.abs(y[i]));
      for (const j of x.keys()) {
        const radii = { A: A.map((_, k) => unit(3, k === i ? j : -1)) };
        await expectRate(radii, Math.abs(y[i] * x[j]));
      }
    }
  });

  test("Proposition 6: d_w follows the scale of the radii, and d_r follows none", async () => {
    const radii = { c: [1, 0, 2], A: [[1, 2, 0], [0, 3, 1]], b: [2, 1] }; // prettier-ignore
    const at = (beta, gamma) =>
      of({
        sense: "min",
        c: times(beta, [12, -17, 2]),
        A: times(beta, A),
        b: times(beta, [1, 0]),
        uncertainty: {
          c: times(gamma, radii.c),
          A: times(gamma, radii.A),
          b: times(gamma, radii.b),
        },
      });
    const plain = await at(1, 1);
    // y = (1, 1), and h is least at x = (0, 1/3, 10/3).
    expectNear(plain.dw, "44/3");
    expectNear(plain.dr, plain.dw / 5);
    for (const [beta, gamma] of [
      [1000, 1],
      [0.125, 7],
      [3, 0.5],
    ]) {
      // prettier-ignore
      const { dw, dr } = await at(beta, gamma);
      expectNear(dw, gamma * plain.dw);
      expectNear(dr, plain.dr);
    }
  });

  test.for(["auto", "signs", "bases", "tractable"])(
    "equation (8) by %s: cΔ = c ≥ 0 gives d_w = f",
    async (method) => {
      const c = [2, 4, 6, 7];
      const rows = [[1, 2, 3, 1], [1, 2, 3, 0]]; // prettier-ignore
      const uncertainty = { c, A: times(0, rows), b: [0, 0] };
      const json = { sense: "min", c, A: rows, b: [6, 6], uncertainty };
      expectNear((await of(json, { method })).dw, 12);
    },
  );

  describe("Section 2.5", () => {
    const rows = [[1, 1], [1, 2], [2, 3]]; // prettier-ignore
    const [c, b] = [[-2, -3], [4, 6, 10]]; // prettier-ignore
    const inequalities = { sense: "min", c, A: rows, rowUpper: b };
    const withSlacks = (matrix, slack) =>
      matrix.map((row, i) => [...row, ...times(slack, unit(3, i))]);
    const size = (data) => data.map((v) => (Array.isArray(v) ? size(v) : Math.abs(v)));
    const asEquations = (cost, matrix) => ({
      sense: "min",
      c: [...cost, 0, 0, 0],
      A: withSlacks(matrix, 1),
      b,
      uncertainty: { c: [...size(cost), 0, 0, 0], A: withSlacks(size(matrix), 0), b },
    });

    test("form (9) equals form (1) with certain slacks, and needs one scenario", async () => {
      const direct = await of(inequalities, { method: "signs" });
      expect(direct.worstSigns.scenarios).toBe(1);
      expectNear(direct.dw, 30);
      expectNear((await of(asEquations(c, rows), { method: "signs" })).dw, 30);
    });

    test("form (10) equals form (1) with x = x¹ − x², each with the full radii", async () => {
      const mirrored = rows.map(([a1, a2]) => [a1, -a2]);
      const free = { ...inequalities, c: [-2, 3], A: mirrored, colLower: [null, null] };
      const split = mirrored.map((row) => [...row, ...times(-1, row)]);
      expectNear((await of(free, { method: "signs" })).dw, 30);
      expectNear((await of(asEquations([-2, 3, 2, -3], split), { method: "signs" })).dw, 30);
    });

    test("bΔ = b ≥ 0 on form (9) gives d_w = −f", async () => {
      const uncertainty = { c: [0, 0], A: times(0, rows), rowUpper: b };
      const result = await analyze(readModel({ ...inequalities, uncertainty }), { solver });
      expectNear(result.objective, -10);
      expectNear(result.derivative.dw, 10);
    });
  });

  test.for([1, 2, 7])("Example 2: the hypercube in %i dimensions", async (n) => {
    const identity = filled(n, 0).map((_, i) => unit(n, i));
    const cube = {
      sense: "max",
      c: filled(n, 1),
      A: [...identity, ...times(-1, identity)],
      rowUpper: filled(2 * n, 1),
      colLower: filled(n, null),
    };
    const relative = await of(cube);
    expectNear(relative.dw, 3 * n);
    expectNear(relative.dr, (3 / 5) * Math.sqrt(5 * n));
    const absolute = await of(cube, { pattern: "absolute" });
    expectNear(absolute.dw, n * (n + 2));
    expectNear(absolute.dr, (n * (n + 2)) / Math.sqrt(n * (2 * n + 3)));
  });

  test("Proposition 3 fails when the saddle point mixes vertices", async () => {
    // min z with x₁ + x₂ = 1, z ≥ (1 ± α)x₁ + x₂ and z ≥ x₁ + (1 ± α)x₂ is 1 + α/2 at worst.
    const game = {
      sense: "min",
      c: [0, 0, 1],
      A: [[1, 1, 0], [-1, -1, 1], [-1, -1, 1]], // prettier-ignore
      rowLower: [1, 0, 0],
      rowUpper: [1, null, null],
      uncertainty: { A: [unit(3, -1), unit(3, 0), unit(3, 1)] },
    };
    const { kind, bases } = await of(game, { method: "bases" });
    expect([kind, ...bases.map(({ dw }) => dw)]).toEqual(["upper-bound", 1, 1, 0, 0]);
    for (const method of ["auto", "signs"]) expectNear((await of(game, { method })).dw, "1/2");
  });
});

test("Example 1: the worst signs, their basis and the worst optimum in α", async () => {
  const model = namedModel("example1-degenerate");
  const { rational, worstSigns } = await derivativeOf(model, exact, { method: "signs" });
  expect(rational).toEqual({ dw: "77/3" });
  expect(worstSigns).toEqual({
    signs: model.rowNames.map((row) => ({ row, sign: 1 })),
    scenarios: 4,
    basis: { columns: model.colNames.slice(1), rows: [], atUpper: { columns: [], rows: [] } },
    optimum: {
      numerator: ["3", "74", "3"],
      denominator: ["3", "-3"],
      text: "(3 + 74α + 3α²) / (3(1 − α))",
    },
  });
});
