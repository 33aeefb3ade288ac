import { analyze, solve } from "@lpsens/core";
import { createExact } from "@lpsens/exact";
import { readModel } from "@lpsens/formats";
import { toText } from "@lpsens/report";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { highs, rounding } from "./support/backends";

const read = (text) => readModel(text, { integers: "keep" });
const glpk = rounding[1];
const exact = await createExact({ start: highs });
const RUNS = Number(process.env.LPSENS_RUNS ?? 1);

/** A backend whose MIP solver always gives this answer. */
const claiming = (answer) => ({ ...highs, integer: { name: "mock", solve: async () => answer } });

const parallel = read(`max
 - 56 n + 63 y + 76 z
st
 r1: 7 n - 4.9999998 y - 5.9999996 z <= 18.9999992
 r2: 7 n - 5 y - 6 z >= 19
bounds
 -3 <= n <= 5
 -2 <= y <= 0
 z free
general
 n
end`);

const TINY = "power: 3 plants - 1e-12 own - bought <= 0";
const tinyWith = (costs, rows, binaries) =>
  read(`max\n 70 plants - 12 bought ${costs}\nst\n ${TINY}\n ${rows}
bounds\n own <= 1e13\n bought <= 1\n plants <= 8\ngeneral\n plants\nbinary\n ${binaries}\nend`);

// An even sum cannot be 41, which branching alone takes for ever to see.
const names = Array.from({ length: 41 }, (_, j) => `b${j}`);
const ones = `+ ${names.join(" + ")}`;
const parity = `parity: 2 ${names.join(" + 2 ")} <= 41`;

describe("a MIP solver's claim", () => {
  test.each([highs, glpk, exact])("is checked on $name", async (solver) => {
    for (const [model, best] of [
      [parallel, -208],
      [tinyWith("", "b <= 1", "b"), 210],
    ]) {
      const result = await analyze(model, { solver, fixIntegers: true, fallback: () => exact });
      expect(result.objective).toBeCloseTo(best, 6);
      expect(result.fixedIntegers).toMatchObject({ optimal: true, proved: true });
      expect(toText(result)).toContain("proved optimal");
    }
  });

  test("is called its word where it cannot be proved, and keeps a tiny coefficient", async () => {
    const model = tinyWith(ones, parity, names.join(" "));
    const result = await analyze(model, { solver: highs, fixIntegers: true });
    expect(result).toMatchObject({
      objective: 230,
      fixedIntegers: { optimal: true, proved: false, bound: 230, provedBound: 230.5 },
    });
    expect(toText(result)).toMatch(/on\sthe\sword\sof\shighs[^]*none\scan\sbeat\s230\.5/);
  });

  test("does not count once a better plan is known", async () => {
    const model = read(`max\n ${ones}\nst\n ${parity}\nbinary\n ${names.join(" ")}\nend`);
    const solver = claiming({ status: "infeasible" });
    const result = await solve(model, { solver, fixIntegers: true, nominalTimeLimit: 0.3 });
    expect(result.fixedIntegers).toMatchObject({ optimal: false, proved: false, bound: 20.5 });
    expect(result.warnings.join()).toContain("mock has overlooked better values");
  });

  test("may miss a row by digits that a writer has cut", async () => {
    const model = read("min\n n\nst\n 0.333333333333 n >= 1\ngeneral\n n\nend");
    expect((await solve(model, { solver: highs, fixIntegers: true })).objective).toBe(3);
  });
});

describe("random integer programs", () => {
  const small = fc.integer({ min: -9, max: 9 });
  const row = fc.tuple(small, small, small, small, small);
  const cases = fc.record({
    cost: fc.tuple(small, small, small, small),
    rows: fc.array(row, { minLength: 1, maxLength: 3 }),
    // The first row gets a nearly parallel one against it.
    tilt: fc.option(row),
    unit: fc.constantFrom(0, 0, -12, 9),
  });

  function textOf({ cost, rows, tilt, unit }, [m, n]) {
    const sum = (values) =>
      ["m", "n", "y", "z"]
        .map(
          (name, j) =>
            `${values[j] < 0 ? "-" : "+"} ${Math.abs(values[j]).toFixed(7)}e${j === 3 ? unit : 0} ${name}`,
        )
        .join(" ");
    const lines = rows.map((each) => `${sum(each)} <= ${each[4]}`);
    const near = tilt && rows[0].map((value, j) => value + 1e-7 * tilt[j]);
    if (near) lines.push(`${sum(near)} >= ${near[4].toFixed(7)}`);
    return `min\n ${sum(cost)}\nst\n ${lines.join("\n ")}
bounds\n ${m}\n ${n}\n -2 <= y <= 3\n z <= 5e${-unit}\n`;
  }

  test(
    "get the optimum of trying every choice in fractions, whatever is claimed",
    async () => {
      const liars = [{ status: "infeasible" }, { status: "optimal", x: [0, 0, 0, 0], bound: 1e3 }];
      const property = fc.asyncProperty(cases, async (drawn) => {
        let best = Infinity;
        for (const m of [-1, 0, 1, 2]) {
          for (const n of [0, 1, 2]) {
            const fixed = read(`${textOf(drawn, [`m = ${m}`, `n = ${n}`])}end`);
            best = Math.min(best, (await solve(fixed, { solver: exact })).objective ?? Infinity);
          }
        }
        const model = read(`${textOf(drawn, ["-1.5 <= m <= 2", "n <= 2.5"])}general\n m n\nend`);
        // GLPK's own search can cycle on nearly parallel rows until its time is up.
        for (const solver of [highs, drawn.tilt ? [] : glpk, exact, liars.map(claiming)].flat()) {
          const result = await solve(model, { solver, fixIntegers: true, fallback: () => exact });
          if (best === Infinity) expect(result.status).toBe("infeasible");
          else expect(result.objective).toBeCloseTo(best, 6);
        }
      });
      await fc.assert(property, { seed: 26, numRuns: 10 * RUNS });
    },
    20_000 * RUNS,
  );
});
