import { analyze } from "@lpsens/core";
import { createExact, rationals } from "@lpsens/exact";
import { describe, expect, test } from "vitest";
import { highs } from "./support/backends";
import { netlib, netlibAnswers, netlibModel } from "./support/netlib";

const solver = await createExact({ start: highs });
const derivativeOf = async (name, options) =>
  (await analyze(netlibModel(name), { solver, ...options })).derivative;

describe.skipIf(!netlib)("Netlib on the exact backend (needs LPSENS_NETLIB)", () => {
  test.for(["afiro", "sc50a", "sc105", "adlittle", "blend", "kb2", "recipe"])(
    "%s has the known d_w",
    async (name) => {
      const expected = netlibAnswers[name];
      const { verdict, kind, dw, dr, rational, witness } = await derivativeOf(name);
      expect([verdict, kind, witness.agrees]).toEqual(["finite", "exact", true]);
      expect(dw / expected.dw).toBeCloseTo(1, 6);
      expect(dr / expected.dr).toBeCloseTo(1, 6);
      expect(rationals.toNumber(rationals.parse(rational.dw))).toBe(dw);
    },
  );

  test("the 256 sign vectors of afiro give the fraction of auto", async () => {
    const { rational, worstSigns } = await derivativeOf("afiro", { method: "signs" });
    expect(worstSigns.scenarios).toBe(256);
    expect(rational).toEqual((await derivativeOf("afiro")).rational);
  });

  test("sc50a has the same optimal bases in fractions as in doubles", async () => {
    const names = async (options) => {
      const { kind, bases } = await derivativeOf("sc50a", { method: "bases", ...options });
      expect(kind).toBe("upper-bound");
      return bases.map(({ columns, rows }) => `${columns} ${rows}`).sort();
    };
    expect(await names({ solver: highs })).toEqual(await names());
  });
});
