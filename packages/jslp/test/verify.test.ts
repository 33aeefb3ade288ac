import { expect, test } from "vitest";
import { holds } from "../src/verify";

/** min cost × u subject to column × u ≤ limit. */
const program = (cost, column, limit) => ({
  cost: Float64Array.of(cost),
  matrix: {
    start: Int32Array.of(0, column.length),
    index: Int32Array.from(column.keys()),
    value: Float64Array.from(column),
  },
  limit: Float64Array.from(limit),
});

test.each([
  [true, "optimal", program(-1, [2], [6]), { u: [3], w: [0.5] }],
  [false, "optimal", program(-1, [2], [6]), { u: [2], w: [0.5] }],
  [false, "optimal", program(-1, [2], [6]), { u: [NaN], w: [NaN] }],
  [true, "infeasible", program(0, [1, -1], [1, -2]), { w: [1, 1] }],
  [false, "infeasible", program(0, [-1e-9], [-1]), { w: [1] }],
  [false, "infeasible", program(0, [1, -1, -1], [0, 0, -1e9]), { w: [1, 1, 1e-16] }],
  [true, "unbounded", program(-1, [-1], [1]), { u: [0], ray: [1] }],
  [false, "unbounded", program(-1, [1e-9], [1]), { u: [0], ray: [1] }],
])("is %s for a claim of %s (%#)", (expected, status, canonical, { u = [], w = [], ray = [] }) => {
  const claim = { u: Float64Array.from(u), w: Float64Array.from(w), ray: Float64Array.from(ray) };
  expect(holds(canonical, { status, ...claim })).toBe(expected);
});
