import { analyze } from "@lpsens/core";
import { describe, expect, test } from "vitest";
import { backends, exact, rounding } from "./support/backends";
import { degenerateCases, namedCases } from "./support/fixtures";
import { expectNear } from "./support/results";

/** A backend may cycle on a matrix that doubles cannot hold. */
const IMPATIENT = { timeLimit: 2, nominalTimeLimit: 2 };

const isHilbert = ({ name }) => name.startsWith("hilbert");

function expectKnownAnswer({ status, objective, rational, derivative }, expected, label) {
  expect([status, derivative?.verdict, derivative?.kind], label).toEqual([
    "optimal",
    expected.verdict,
    "exact",
  ]);
  expectNear(objective, expected.objective, label);
  expectNear(derivative.dw, expected.dw ?? Infinity, label);
  expectNear(derivative.jump ?? 0, expected.jump ?? 0, label);
  if (expected.dr) expect(derivative.dr / expected.dr, label).toBeCloseTo(1, 4);
  expect(derivative.witness?.agrees, label).toBe(true);
  if (!rational) return;
  const { dw, jump } = derivative.rational ?? {};
  expect([rational.objective, dw, jump], label).toEqual([
    expected.objective,
    expected.dw,
    expected.jump,
  ]);
}

describe.for(backends)("$name", (solver) => {
  const named = namedCases.filter((one) => solver === exact || !isHilbert(one));

  describe.for(["auto", "signs"])("%s", (method) => {
    test.for(named)("$name", async ({ name, model, expected }) => {
      expectKnownAnswer(await analyze(model, { solver, method }), expected, name);
    });

    test("the random degenerate models", async () => {
      for (const { name, model, expected } of degenerateCases) {
        expectKnownAnswer(await analyze(model, { solver, method }), expected, name);
      }
    });
  });
});

describe.for(rounding)("$name on a Hilbert matrix", (solver) => {
  test.for(namedCases.filter(isHilbert))("$name is right or not marked exact", async (one) => {
    const { status, derivative } = await analyze(one.model, { solver, ...IMPATIENT });
    expect(["optimal", "error", "limit"]).toContain(status);
    if (derivative?.kind !== "exact") return;
    expect(derivative.dw / Number(one.expected.dw)).toBeCloseTo(1, 6);
  });
});
