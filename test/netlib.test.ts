import { analyze } from "@lpsens/core";
import { createExact } from "@lpsens/exact";
import { describe, expect, test } from "vitest";
import { highs as solver } from "./support/backends";
import { netlib, netlibAnswers, netlibModel } from "./support/netlib";

const everything = Boolean(process.env.LPSENS_NETLIB_ALL);

/** Every verdict, and the models with near-ties, dependent rows or a wide range of sizes. */
const QUICK = `afiro blend boeing1 bore3d capri degen2 e226 etamacro forplan gfrd-pnc nesm pilot4
  recipe scorpion scsd1 scsd6 sctap1 shell standata wood1p`.split(/\s+/);

/** d_r(B) as Table 2 prints it, where it does not depend on the basis. */
const TABLE_2 = {
  agg2: "97.8",
  bandm: "4.128",
  fit1p: "4.96",
  fit2p: "34.73",
  israel: "3.892",
  maros: "15.7",
  sc105: "1.853",
  scfxm2: "70.8",
  ship04l: "320.5",
  standata: "2.684",
  stocfor2: "64.78",
};

/** What the backend `exact` gives for those quick models whose derivative is not listed. */
const IN_RATIONALS = {
  bore3d: { verdict: "turns-infeasible" },
  etamacro: { verdict: "finite", dw: 6212.08959434 },
  nesm: { verdict: "finite", dw: 609851646.292 },
  pilot4: { verdict: "finite", dw: 44872.9797217 },
  scsd6: { verdict: "finite", dw: 351.500001074 },
  shell: { verdict: "turns-infeasible" },
  wood1p: { verdict: "turns-infeasible" },
};

function expectAsListed(name, { objective, derivative }) {
  const { verdict, ...listed } = { ...IN_RATIONALS[name], ...netlibAnswers[name] };
  const isKnown = verdict !== undefined || QUICK.includes(name);
  expect(isKnown ? [verdict] : ["finite", "jump", "turns-infeasible"]).toContain(
    derivative.verdict,
  );
  expect(Number.isFinite(derivative.dw)).toBe(derivative.verdict === "finite");
  const found = { objective, dw: derivative.dw, dr: derivative.dr };
  for (const [key, value] of Object.entries(listed))
    expect(found[key] / value, key).toBeCloseTo(1, 6);
}

describe.skipIf(!netlib)(
  "Netlib (set LPSENS_NETLIB, and LPSENS_NETLIB_ALL for every model)",
  () => {
    test.for(everything ? Object.keys(netlibAnswers) : QUICK)("%s", async (name) => {
      const result = await analyze(netlibModel(name), { solver });
      expectAsListed(name, result);
      expect(result.derivative.witness.agrees).toBe(true);
      expect(QUICK.includes(name) ? ["exact"] : ["exact", "bracket"]).toContain(
        result.derivative.kind,
      );
      if (netlibAnswers[name]?.verdict || IN_RATIONALS[name]) return;
      // With no answer on record, one optimal basis still bounds d_w from below, if x is unique.
      if (result.degeneracy.dual > 0) return;
      const basis = await analyze(netlibModel(name), { solver, method: "basis" });
      expect(result.derivative.upper).toBeGreaterThanOrEqual(basis.derivative.dw * (1 - 1e-6));
    });

    test.for(Object.entries(TABLE_2))(
      "the method basis on %s gives %s",
      async ([name, printed]) => {
        const { dr } = (await analyze(netlibModel(name), { solver, method: "basis" })).derivative;
        expect(dr.toFixed(printed.split(".")[1].length)).toBe(printed);
      },
    );

    test.for(["afiro", "sc50a", "sc105", "adlittle", "blend", "kb2", "recipe"])(
      "%s in rationals",
      async (name) => {
        const result = await analyze(netlibModel(name), {
          solver: await createExact({ start: solver }),
        });
        expectAsListed(name, result);
        expect(result.derivative).toMatchObject({
          kind: "exact",
          rational: { dw: expect.any(String) },
        });
      },
    );
  },
);
