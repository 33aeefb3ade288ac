import { hedge } from "@lpsens/core";
import { readModel, readScenarios } from "@lpsens/formats";
import { expect, test } from "vitest";
import { backends, highs } from "./support/backends";

const SHOPS = Array.from({ length: 100 }, (_, k) => k);
const COUNT = 90;
/** Newsvendors who share a store: stock costs 1 now, and 3 once demand is known. */
const model = readModel(
  `min\n ${SHOPS.map((k) => `stock${k} + 3 late${k}`).join(" + ")}\nst\n` +
    SHOPS.map((k) => ` need${k}: stock${k} + late${k} >= ${10 + k}\n`).join("") +
    ` store: ${SHOPS.map((k) => `stock${k}`).join(" + ")} <= 100000\nend`,
);
const parameters = [{ parameter: "demand", row: "need*", column: "RHS", change: "100%" }];

async function hedged(solver, step) {
  const shifts = Array.from({ length: COUNT }, (_, s) => (s - 45) * step);
  const starts = [];
  const solve = (program, options) => {
    if (program.cost.length > 1000) starts.push(options.basis !== undefined);
    return solver.solve(program, options);
  };
  const result = await hedge(model, {
    ...{ solver: { ...solver, solve }, parameters, keep: ["stock*"], solveBy: "extensive" },
    scenarios: readScenarios(["demand", ...shifts.map((shift) => shift.toFixed(4))].join("\n")),
  });
  // Each stocks the demand that is exceeded in a third of the scenarios.
  const stocked = shifts[60];
  const late = shifts.reduce((sum, shift) => sum + Math.max(shift - stocked, 0), 0) / COUNT;
  expect(result.kind).toBe("exact");
  expect(result.value).toBeCloseTo(5950 * (1 + stocked + 3 * late), 7);
  return starts[0];
}

test.each(backends.filter(({ name }) => name === "highs" || name === "glpk"))(
  "scenarios that nearly agree start the extensive form from their own bases, on $name",
  async (solver) => {
    expect(await hedged(solver, 0.0001)).toBe(true);
  },
);

test("scenarios that are far apart do not", async () => {
  expect(await hedged(highs, 0.01)).toBe(false);
});
