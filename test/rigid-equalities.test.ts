import { protect, solve } from "@lpsens/core";
import { readModel } from "@lpsens/formats";
import fc from "fast-check";
import { expect, test } from "vitest";
import { backends, exact, highs } from "./support/backends";
import { RUNS } from "./support/corners";

const lines = readModel("min\n 3 a + 4 b\nst\n north: a - flow = 30\n south: b + flow = 50\nend");

test.each(backends.map((solver) => [solver.name, solver]))(
  "on %s, a balance whose suppliers are all kept is proved to have no plan",
  async (_, solver) => {
    const none = await protect(lines, { solver, keep: ["a", "b"] });
    expect(none).toMatchObject({ guarantee: Infinity, kind: "exact", safeUpTo: 0 });
    expect((await protect(lines, { solver, keep: ["a"] })).plan).toBeDefined();
    expect((await protect(lines, { solver, keep: ["a", "b"], alpha: 0 })).guarantee).toBe(240);
  },
);

test("errors that cancel in that balance rule out no plan", async () => {
  const parameters = [
    { parameter: "shift", row: "north", column: "RHS", change: 1 },
    { parameter: "shift", row: "south", column: "RHS", change: -1 },
  ];
  const found = await protect(lines, { solver: highs, keep: ["a", "b"], parameters });
  expect(found.plan !== undefined || found.kind !== "exact").toBe(true);
});

test("where no plan can hold, none serves all corners of the errors", async () => {
  const row = fc.array(fc.integer({ min: -2, max: 2 }), { minLength: 4, maxLength: 4 });
  const rows = fc.array(row, { minLength: 2, maxLength: 3 });
  let ruledOut = 0;
  const holds = async (A, decided) => {
    const name = (j, corner) => (j < decided ? `k${j}` : `y${j}_${corner}`);
    const rowsAt = (corner, errorOf) =>
      A.map((a, i) => {
        const terms = a.map((v, j) => `${v < 0 ? "-" : "+"} ${Math.abs(v)} ${name(j, corner)}`);
        const rhs = 10 * a.reduce((sum, v) => sum + v) + errorOf(i);
        return ` r${i}_${corner}: ${terms.join(" ")} = ${rhs}`;
      });
    const modelOf = (all) => readModel(`min\n k0\nst\n${all.join("\n")}\nend`);
    const rules = [{ row: "r*", column: "RHS", radius: 1 }];
    const found = await protect(modelOf(rowsAt(0, () => 0)), {
      solver: highs,
      rules,
      keep: ["k*"],
    });
    if (found.plan || found.kind !== "exact") return;
    const corners = Array.from({ length: 2 ** A.length }, (_, corner) =>
      rowsAt(corner, (i) => ((corner >> i) & 1 ? 1 : -1)),
    );
    expect((await solve(modelOf(corners.flat()), { solver: exact })).status).toBe("infeasible");
    ruledOut++;
  };
  const property = fc.asyncProperty(rows, fc.integer({ min: 1, max: 3 }), holds);
  await fc.assert(property, { seed: 1, numRuns: 25 * RUNS });
  expect(ruledOut).toBeGreaterThan(5);
});
