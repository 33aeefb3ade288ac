import { doubles } from "@lpsens/core";
import { createGlpk } from "@lpsens/glpk";
import { expect, test } from "vitest";
import { generate, toProgram } from "../../core/src/testing/example";

const solver = await createGlpk();

test("running out of time is told from a failure", async () => {
  const program = toProgram(doubles, generate(1, 300, 400));
  expect(await solver.solve(program, { timeLimit: 0.001 })).toEqual({ status: "limit" });
});

test.each([NaN, Infinity])("a coefficient of %s is an error, and never reaches GLPK", async (a) => {
  const program = toProgram(doubles, { cost: [1], rows: [[1, [a], 2]] });
  expect(await solver.solve(program)).toEqual({
    status: "error",
    message: "the program has a number beyond the range of doubles",
  });
});
