import { buildPattern } from "@lpsens/core";
import { readModel } from "@lpsens/formats";

/** Proposition 4: d_w = max ‖y‖₁ over −e ≤ My ≤ e, where every sign is ambiguous. */
export function hardSigns(n) {
  const M = Array.from({ length: n }, (_, i) =>
    Array.from({ length: n }, (_, j) => (i === j ? 3 * n : (i * j * j + 3 * i + j) % 7)),
  );
  const A = M.map((row) => [...row, ...row.map((a) => -a)]);
  const model = readModel({ sense: "min", c: A[0].map(() => 1), A, b: M.map(() => 0) });
  return { model, pattern: buildPattern(model, { base: "absolute", only: ["b"] }) };
}
