import { analyze, drivers, explain, protect, range, scenario, simulate } from "@lpsens/core";
import { readModel } from "@lpsens/formats";
import { describe, expect, test } from "vitest";
import { backends } from "./support/backends";

const site = (room) =>
  readModel(
    `max\n 3 plant + 2 y\nst\n room: plant + y <= 100\n cap: plant <= ${room}\nbounds\n plant <= 10\nend`,
  );
const parameters = [{ parameter: "site", row: "bound.upper", column: "plant", change: "10%" }];
const ofBounds = { pattern: "measured", only: ["bounds"], alpha: "10%" };

describe.each(backends.map((solver) => [solver.name, solver]))("on %s", (_, solver) => {
  const kept = { solver, keep: ["plant"] };

  test.each([
    ["a parameter", { parameters, alpha: 1 }],
    ["a radius", ofBounds],
  ])(
    "%s that moves a kept decision's bound past it makes the model infeasible",
    async (_, errors) => {
      const options = { ...kept, ...errors };
      expect(await range(site(20), options)).toMatchObject({
        best: { value: 210 },
        worst: { value: -Infinity, kind: "exact" },
        breaks: { alpha: 0, rows: [], bounds: ["bound:plant"], kind: "exact" },
      });
      const { model, worst } = await scenario(site(20), options);
      expect([model.colLower.values[0], model.colUpper.values[0], worst.value]).toEqual([
        10,
        9,
        -Infinity,
      ]);
      const { infeasible, mean } = await simulate(site(20), { ...options, samples: 40 });
      expect([infeasible > 10, infeasible < 30, mean]).toEqual([true, true, 210]);
      const { parameters: slopes } = await drivers(site(20), options);
      expect(slopes).toMatchObject([{ left: Infinity, right: 0 }]);
      expect((await protect(site(20), options)).keptWorst.value).toBe(-Infinity);
      expect((await explain(site(20), { ...options, samples: 1 })).protection.guarantee).toBe(209);
    },
  );

  test("a bound with slack breaks the plan only once it has used that up", async () => {
    const options = { ...kept, ...ofBounds };
    expect((await analyze(site(9.5), options)).derivative.dw).toBe(0);
    expect((await range(site(9.5), { ...options, alpha: "4%" })).worst.value).toBe(209.5);
    for (const errors of [options, { ...kept, parameters, alpha: 1 }]) {
      const { breaks, alpha } = await range(site(9.5), errors);
      expect(breaks.alpha / alpha).toBeCloseTo(0.5, 5);
    }
  });
});
