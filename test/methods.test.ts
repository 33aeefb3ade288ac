import { analyze, InputError } from "@lpsens/core";
import { readModel } from "@lpsens/formats";
import { describe, expect, test } from "vitest";
import { backends, exact, highs } from "./support/backends";
import { load } from "./support/degenerate-models";
import { namedModel } from "./support/fixtures";
import { derivativeOf, expectNear } from "./support/results";

const example1 = namedModel("example1-degenerate");
const identity = (size) => {
  const ones = Array.from({ length: size }, () => 1);
  const A = ones.map((_, i) => ones.map((_, j) => Number(i === j)));
  return { sense: "min", c: ones, A, b: ones };
};

describe.for(backends)("$name", (solver) => {
  const of = (json, method) => derivativeOf(readModel(json), solver, { method });

  test("bases is an estimate beyond its cap, and a bound at it", async () => {
    const capped = await derivativeOf(example1, solver, { method: "bases", maxBases: 1 });
    expect(capped).toMatchObject({ kind: "estimate", allBases: false, upper: Infinity });
    expect(capped.reason).toContain("cap of 1");
    expect(capped.bases).toHaveLength(1);
    const whole = await derivativeOf(example1, solver, { method: "bases", maxBases: 2 });
    expect(whole).toMatchObject({ kind: "upper-bound", allBases: true });
  });

  test.for([
    ["assignment", "infeasible"],
    ["repeated-balance", "jump"],
  ])("bases is no bound on %s", async ([name, harm]) => {
    const result = await derivativeOf(namedModel(name), solver, { method: "bases" });
    expect(result).toMatchObject({ kind: "estimate", upper: Infinity, allBases: true });
    expect(result.reason).toContain(harm);
  });

  test("bases tells the two bounds of a boxed column apart", async () => {
    const json = { sense: "min", c: [0], A: [], colLower: [1], colUpper: [3], colNames: ["z"] };
    const { bases } = await of({ ...json, uncertainty: { c: [1] } }, "bases");
    expect(bases.map(({ dw, atUpper }) => [dw, atUpper.columns])).toEqual([
      [3, ["z"]],
      [1, []],
    ]);
  });

  describe("tractable", () => {
    const twice = { sense: "min", c: [1, 2], A: [[1, 2], [1, 2]], rowLower: [2, 2] }; // prettier-ignore

    test("refuses a dual that can move, and names its rows", async () => {
      const { verdict, reason } = await of({ ...twice, rowNames: ["p", "q"] }, "tractable");
      expect(verdict).toBe("undecided");
      expect(reason).toContain("rows p, q");
    });

    test("accepts it when only costs are uncertain", async () => {
      const bound = await of({ ...twice, uncertainty: { c: [3, 1] } }, "tractable");
      expect(bound).toMatchObject({ kind: "upper-bound", uniqueDual: false });
      expectNear(bound.dw, 6);
    });

    test("sees that a degenerate optimum can have a unique dual", async () => {
      const json = { sense: "min", c: [1, -1], A: [[1, -1]], b: [0], colUpper: [1, 1] };
      const bound = await of(json, "tractable");
      expect(bound).toMatchObject({ kind: "upper-bound", uniqueDual: true });
      expectNear(bound.dw, 4);
    });

    test("gives a finite bound on an unbounded optimal set", async () => {
      const bound = await of({ sense: "min", c: [1, -1], A: [[1, -1]], b: [1] }, "tractable");
      expect(bound).toMatchObject({
        kind: "upper-bound",
        reason: expect.stringMatching(/unbounded/),
      });
      expectNear(bound.dw, 3);
    });

    test("follows a free column that only goes negative", async () => {
      const json = { sense: "min", c: [0], A: [[1]], rowLower: [-5], rowUpper: [0] };
      const bound = await of({ ...json, colLower: [null], uncertainty: { c: [1] } }, "tractable");
      expect([bound.kind, bound.dw, bound.reason]).toEqual(["upper-bound", 5, undefined]);
    });
  });

  describe.for(["auto", "signs"])("%s has a witness for a free column", (method) => {
    const expectConfirmed = async (json, radii, dw) => {
      const { model, pattern } = load({ json: { sense: "min", ...json }, pattern: radii });
      const result = await derivativeOf(model, solver, { method, pattern });
      expect([result.kind, result.witness.agrees]).toEqual(["exact", true]);
      expectNear(result.dw, dw);
    };

    test("that is negative and certain under an outer product", () =>
      expectConfirmed(
        { c: [-1, 2], A: [[-1, 2]], rowLower: [2], colLower: [null, 0] },
        { c: [0, 1], rowFactor: [0], colFactor: [1, 0] },
        0,
      ));

    test("that is uncertain in a row whose dual is zero", () =>
      expectConfirmed(
        { c: [0, 0], A: [[0, 1], [-1, 3]], b: [2, 4], colLower: [0, null] }, // prettier-ignore
        { c: [2, 0], A: [[0, 0], [0, 2]] }, // prettier-ignore
        4,
      ));
  });

  test("signs refuses 2^40 sign vectors without solving one", async () => {
    const phases = new Set();
    const { verdict, reason } = await derivativeOf(readModel(identity(40)), solver, {
      method: "signs",
      onProgress: ({ phase }) => phases.add(phase),
    });
    expect(verdict).toBe("undecided");
    expect(reason).toMatch(/2\^40.*use the method auto/);
    expect([...phases]).toEqual(["solving the model"]);
  });

  test("signs does not enumerate one-sided or certain rows", async () => {
    const { b, ...json } = identity(40);
    const oneSided = await of({ ...json, rowLower: b }, "signs");
    expectNear(oneSided.dw, 120);
    const certain = await of({ ...json, b, uncertainty: { c: b } }, "signs");
    expectNear(certain.dw, 40);
    expect([oneSided, certain].map(({ worstSigns }) => worstSigns.scenarios)).toEqual([1, 1]);
  });
});

describe("signs on exact", () => {
  const worstOf = async (model) =>
    (await derivativeOf(model, exact, { method: "signs" })).worstSigns;

  test.for([
    [{ c: [0], b: [1] }, "0"],
    [{ c: [1], b: [1], uncertainty: { b: [1] } }, "1 + α"],
    [{ c: [0.5], b: [1], uncertainty: { c: [1] } }, "(1 + 2α) / 2"],
    [{ c: [1], b: [1], uncertainty: { A: [[1]] } }, "1 / (1 − α)"],
    [{ sense: "max", c: [1], b: [1], offset: -1 }, "(−3α + α²) / (1 + α)"],
  ])("writes the worst optimum of %j as %s", async ([json, text]) => {
    const { optimum } = await worstOf(readModel({ sense: "min", A: [[1]], ...json }));
    expect(optimum.text).toBe(text);
  });

  test("shows a jump in the worst optimum, and none for an infeasible scenario", async () => {
    expect((await worstOf(namedModel("repeated-balance"))).optimum.text).toBe("0");
    expect(Object.keys(await worstOf(namedModel("assignment")))).toEqual(["signs", "scenarios"]);
  });

  test("gives up with advice when the time runs out", async () => {
    const options = { method: "signs", timeLimit: 0 };
    const { verdict, reason } = await derivativeOf(example1, exact, options);
    expect(verdict).toBe("undecided");
    expect(reason).toMatch(/time limit.*use the method auto/);
  });
});

test.for([0, 1.5, -1, NaN, "3"])("maxBases %s is bad input", async (maxBases) => {
  const call = analyze(example1, { solver: highs, method: "bases", maxBases });
  await expect(call).rejects.toThrow(InputError);
});

test.for(["bases", "tractable", "signs"])("%s stops when its signal fires", async (method) => {
  const controller = new AbortController();
  const onProgress = ({ phase }) => phase === "solving the model" || controller.abort("enough");
  const call = analyze(example1, { solver: exact, method, signal: controller.signal, onProgress });
  await expect(call).rejects.toBe("enough");
});
