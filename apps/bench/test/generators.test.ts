import { analyze } from "@lpsens/core";
import { createHighs } from "@lpsens/highs";
import { expect, test } from "vitest";
import { hypercube, perturbed, planningModel } from "../src/generators";
import { geometricMean, median } from "../src/timing";

const solver = await createHighs();

test("the planning model has the size asked for, and is degenerate on both sides", async () => {
  const model = planningModel(5000);
  expect(model.matrix.index.length / 5000).toBeCloseTo(1, 1);
  expect(planningModel(5000)).toEqual(model);
  const { degeneracy, derivative } = await analyze(model, { solver });
  expect(Math.min(degeneracy.primal, degeneracy.dual)).toBeGreaterThan(10);
  expect(derivative).toMatchObject({ verdict: "finite", kind: "exact", witness: { agrees: true } });
});

test("on the identity, problem (11) has d_w = 3‖c‖₁", async () => {
  const model = hypercube("identity", 6);
  const norm = model.cost.values.reduce((sum, c) => sum + Math.abs(c), 0);
  expect((await analyze(model, { solver })).derivative.dw).toBeCloseTo(3 * norm, 10);
});

test("a perturbation stays within its share and keeps equalities", () => {
  const model = planningModel(500);
  const moved = perturbed(model, 1e-3, 1);
  const changes = model.cost.values.map((c, j) => Math.abs(moved.cost.values[j] / c - 1));
  expect(Math.max(...changes)).toBeLessThanOrEqual(1e-3);
  expect(Math.max(...changes)).toBeGreaterThan(5e-4);
  expect(moved.rowLower.values.slice(0, 12)).toEqual(moved.rowUpper.values.slice(0, 12));
});

test("the summaries", () => {
  expect([median([3, 1, 2]), median([4, 1, 2, 3])]).toEqual([2, 2.5]);
  expect(geometricMean([2, 8])).toBeCloseTo(4, 12);
});
