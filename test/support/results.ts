import { analyze, doubles } from "@lpsens/core";
import { expect } from "vitest";

export async function derivativeOf(model, solver, options = {}) {
  const result = await analyze(model, { solver, ...options });
  expect(result.status, result.message).toBe("optimal");
  return result.derivative;
}

/** What a derivative claims, with its numbers as fractions. */
export function claimOf({ verdict, kind, rational }) {
  return { verdict, kind, rational };
}

/** Equal to nine digits. `expected` may be a fraction in text. */
export function expectNear(actual, expected, label = "") {
  const value = typeof expected === "string" ? doubles.parse(expected) : expected;
  if (!Number.isFinite(value)) return expect(actual, label).toBe(value);
  expect(Math.abs(actual - value), `${label} ${actual} against ${value}`).toBeLessThanOrEqual(
    1e-9 * Math.max(1, Math.abs(value)),
  );
}

/** The same verdict and numbers as an exact result, and marked as exact. */
export function expectSameAnswer(actual, truth, label = "") {
  expect([actual.verdict, actual.kind], `${label} ${actual.reason}`).toEqual([
    truth.verdict,
    "exact",
  ]);
  expectNear(actual.dw, truth.dw, label);
  expectNear(actual.jump ?? 0, truth.jump ?? 0, label);
}
