import { analyze, explain, protect, range, solve } from "@lpsens/core";
import { createExact } from "@lpsens/exact";
import { readModel } from "@lpsens/formats";
import { toText } from "@lpsens/report";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { highs } from "./support/backends";

const exact = await createExact({ start: highs });
const RUNS = Number(process.env.LPSENS_RUNS ?? 1);
const usual = { solver: highs, samples: 10 };
const read = (text) => readModel(text, { integers: "keep" });
const said = (report) => toText(report).replace(/\s+/g, " ");
const figure = (text) => Number(text.replaceAll(",", ""));

describe("a row is called redundant", () => {
  const balance = (rest) => read(`min\n 10 a + 20 b\nst\n balance: a + b = 100\n${rest}\nend`);

  test.each([
    ["kept decisions", "bounds\n a <= 60", ["a", "b"]],
    ["fixed integers", "bounds\n a <= 60\ngeneral\n a", ["b"]],
  ])("not by %s", async (_, rest, keep) => {
    const result = await explain(balance(rest), { ...usual, keep });
    expect(result.analysis.derivative.conflict).toMatchObject({
      dependent: false,
      loosen: { row: "balance" },
    });
    expect(said(result)).toContain("the kept values of a and b");
    expect(said(result)).not.toMatch(/drop|follows from/);
  });

  test("by the model's own rows", async () => {
    const result = await analyze(balance(" again: 2 a + 2 b = 200"), usual);
    expect(said(result)).toMatch(/Or drop \w+, which follows from the rest/);
  });
});

describe("a named conflict", () => {
  test("does not offer to loosen a limit that a kept decision would follow", async () => {
    for (const bound of [45, 46]) {
      const model = read(`min\n 3 a + 4 b\nst\n a + b >= 80\nbounds\n a <= ${bound}\nend`);
      const text = said(await analyze(model, { solver: highs, pattern: "measured", keep: ["a"] }));
      expect(text).toContain("leave the bound of a no room: plan them with a margin");
      expect(text).not.toMatch(/raise/i);
    }
  });

  test("comes with its own amount", async () => {
    const model = read(`min\n coal + gas + hydro + truck\nst
 load: coal + gas + hydro >= 200\n co2: 900 coal + 400 gas <= 40000
 low: truck >= 0\n high: truck <= -12.5\nbounds\n hydro <= 60\n truck free\nend`);
    const { conflict, message } = await solve(model, { solver: highs });
    const own = conflict.rows[0].name === "load" ? 40 : 12.5;
    expect(conflict).toMatchObject({ miss: 52.5, ownMiss: own });
    expect(message).toMatch(new RegExp(`give way by ${own} in all. .*other conflicts.* 52.5`));
  });

  test("is ended by the amount that is printed", async () => {
    const size = fc.integer({ min: 1, max: 97 });
    const property = fc.asyncProperty(
      fc.array(fc.tuple(size, size), { minLength: 1, maxLength: 3 }),
      async (pairs) => {
        const rows = pairs.map(
          ([a, b], k) => `low${k}: x${k} >= ${b + 1}\n high${k}: ${a} x${k} <= ${b}`,
        );
        const { conflict, message } = await solve(read(`min\n x0\nst\n ${rows.join("\n ")}\nend`), {
          solver: highs,
        });
        const [a, b] = pairs[Number(conflict.rows[0].name.at(-1))];
        expect(conflict.ownMiss).toBeCloseTo(b + 1 - b / a, 9);
        expect(figure(/give way by ([\d.]+)/.exec(message)[1])).toBeGreaterThan(
          conflict.ownMiss - 1e-12,
        );
        expect(message.includes("other conflicts")).toBe(pairs.length > 1);
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 15 * RUNS });
  });
});

describe("first-stage decisions", () => {
  const hours = [1, 2, 3];
  const each = (line) => hours.map(line).join("\n ");
  const energy = (plant, store, more = "") =>
    read(`min\n 30 ${plant}(a) + 31 ${plant}(b) + 5 ${store}(a) + 6 ${store}(b)\n ${each((t) => `+ 99 shed(${t})`)}\nst
 ${each((t) => `need(${t}): gen(a,${t}) + gen(b,${t}) + shed(${t}) + level(${t}) - level(${(t % 3) + 1}) = ${10 * t}`)}
 ${each((t) => `run(a,${t}): gen(a,${t}) - 0.9 ${plant}(a) <= 0\n run(b,${t}): gen(b,${t}) - 0.8 ${plant}(b) <= 0`)}
 ${each((t) => `room(${t}): level(${t}) - ${store}(a) <= 0`)}\n ${more}\nend`);
  const adapting = ({ warnings }) => warnings.filter((line) => line.includes("keep them too"));

  test.each([
    ["Generator_p_nom", "Store_e_nom"],
    ["size", "volume"],
  ])("are all suggested, and missed if only %s is kept", async (plant, store) => {
    const model = energy(plant, store);
    const keep = [`${plant}(*)`, `${store}(*)`];
    const explanation = await explain(model, usual);
    expect(explanation.plan.firstStage).toEqual(keep);
    expect(said({ explanation, reader: "command-line" })).toContain(`--keep '${keep.join()}'`);
    const warned = async (names) => adapting(await analyze(model, { solver: highs, keep: names }));
    expect(await warned([keep[0]])).toEqual([expect.stringContaining(keep[1])]);
    expect(await warned(keep)).toEqual([]);
    expect(await warned(["shed(*)"])).toEqual([]);
  });

  test("leave out a capacity that follows from the investments", async () => {
    const sums = ["a", "b"].map((k) => `sum(${k}): total(${k}) - NewCapacity(${k}) = 2`);
    const model = energy("total", "NewStorageCapacity", sums.join("\n "));
    const { firstStage } = (await explain(model, usual)).plan;
    expect(firstStage).toEqual(["NewStorageCapacity(*)", "NewCapacity(*)"]);
    for (const keep of [firstStage, ["total(*)", firstStage[0]]])
      expect(adapting(await analyze(model, { solver: highs, keep }))).toEqual([]);
  });
});

describe("what is printed works as printed", () => {
  test("a decision is rounded to the side that holds", async () => {
    const text = async (body) => said(await protect(read(body), { solver: highs }));
    expect(await text("min\n 2 x\nst\n 0.9 x >= 9\nend")).toMatch(
      / x 10 10\.2021 .*they guarantee 20\.6083/,
    );
    expect(await text("max\n 2 x\nst\n 0.9 x <= 9\nend")).toContain(" x 10 9.80198 ");
  });

  test("one percentage does not stand for two", async () => {
    const model = read(
      `min\n 2 a + 3 b + 500 sa + 500 sb\nst\n na: a + sa >= 100\n nb: 0.5 b + sb >= 100\nend`,
    );
    const rules = [
      { row: "na", column: "RHS", radius: "2%" },
      { row: "nb", column: "b", radius: "2%" },
    ];
    const text = async (keep) => said(await explain(model, { ...usual, rules, keep }));
    expect(await text(["a", "b"])).toContain(
      "Raising a and b to the protected values (by 2% to 2.041%)",
    );
    expect(await text(["a"])).toContain("Raising a by 2% brings");
    expect(await text(["b"])).toContain("Raising b to 204.082 brings");
  });

  const size = fc.integer({ min: 2, max: 97 });
  const triple = fc.tuple(size, size, size);
  const cases = fc.record({
    cost: triple,
    needs: fc.array(triple, { minLength: 1, maxLength: 3 }),
    cap: triple,
    isTied: fc.boolean(),
  });
  const NAMES = ["x", "y", "z"];
  const sum = (values, factor) =>
    values.map((value, j) => `${(value * factor) / 100} ${NAMES[j]}`).join(" + ");

  /** The model with its errors of this many percent all for the worse. */
  const textOf = ({ cost, needs, cap, isTied }, error, bounds = "") =>
    `min\n ${sum(cost, 100 + error)}\nst\n ${needs.map((row) => `${sum(row, 100 - error)} >= ${7 * (100 + error)}`).join("\n ")}
 ${sum(cap, 100 + error)} <= ${11 * (100 - error)}\n ${isTied ? "x - y - z = 0" : ""}\nbounds\n${bounds}\nend`;

  test("a random plan holds in fractions under the worst data, at the guarantee printed for it", async () => {
    // In these, x needs more than nine digits once the others are rounded.
    const examples = [
      [{ cost: [2, 2, 2], needs: [[13, 50, 52]], cap: [91, 2, 8], isTied: true }],
      [{ cost: [2, 2, 2], needs: [[53, 32, 2]], cap: [82, 43, 2], isTied: false }],
    ];
    let checked = 0;
    const property = fc.asyncProperty(cases, async (drawn) => {
      const result = await protect(read(textOf(drawn, 0)), { solver: highs });
      if (!result.plan) return;
      const text = said(result);
      const printed = result.plan.map(({ name, nominal, value }) => {
        const shown =
          value === nominal ? value : new RegExp(`Decide now.*? ${name} \\S+ (\\S+)`).exec(text)[1];
        return ` ${name} = ${shown}`;
      });
      const worst = await solve(read(textOf(drawn, 1, printed.join("\n"))), { solver: exact });
      const [, bound] =
        /they guarantee ([\d,.]*\d)/.exec(text) ?? /at worst ([\d,.]*\d)/.exec(text);
      expect(worst.objective).toBeLessThanOrEqual(figure(bound) * (1 + 1e-12));
      checked++;
    });
    await fc.assert(property, { seed: 7, numRuns: 30 * RUNS, examples });
    expect(checked).toBeGreaterThan(10);
  });

  test("kept capacities as printed serve every corner of the errors within the printed ranges", async () => {
    const cell = (text, pattern) => new RegExp(pattern).exec(text)?.slice(1);
    const property = fc.asyncProperty(triple, triple, async ([a, b, need], [p, q, r]) => {
      const textAt = (change, bounds = "") =>
        `min\n ${p} ca + ${q} cb + ${r} gb + 900 shed\nst\n need: ga + gb + shed = ${(need * (100 + change)) / 100}
 ga - ${a / 100} ca <= 0\n gb - ${b / 100} cb <= 0\n 3 ca <= 50\nbounds\n${bounds}\nend`;
      const rules = [{ row: "need", column: "RHS", radius: "7%" }];
      const result = await protect(read(textAt(0)), { solver: highs, rules, keep: ["c*"] });
      const text = said(result);
      const bounds = result.plan.map(({ name, nominal, kept }) => {
        const shown = kept
          ? cell(text, `Decide now.*? ${name} \\S+ (\\S+)`)
          : cell(text, `Adjust later.*? ${name} \\S+ \\S+ (\\S+) (\\S+)`);
        // A value that stays as today is known to the owner, to the digits of a double.
        const [lower, upper = lower] = shown?.map(figure) ?? [
          nominal * (1 - 1e-15),
          nominal * (1 + 1e-15),
        ];
        return ` ${lower} <= ${name} <= ${upper}`;
      });
      for (const change of [-7, 7]) {
        const { objective } = await solve(read(textAt(change, bounds.join("\n"))), {
          solver: exact,
        });
        expect(objective).toBeLessThanOrEqual(result.roundedGuarantee * (1 + 1e-12));
      }
    });
    await fc.assert(property, { seed: 11, numRuns: 15 * RUNS });
  });

  test("a level that is called safe is, and one that is said to break the model does", async () => {
    const property = fc.asyncProperty(size, size, async (need, room) => {
      const model = read(`min\n x\nst\n x >= ${10 * need}\n x <= ${10 * need + room}\nend`);
      const options = { solver: highs, pattern: "measured" };
      const isFeasible = async (alpha) =>
        Number.isFinite((await range(model, { ...options, solver: exact, alpha })).worst.value);
      const result = await range(model, { ...options, alpha: "90%" });
      expect(await isFeasible(/from α = (\S+%)/.exec(said(result))[1])).toBe(false);
      const text = said(await explain(model, { ...usual, alpha: "90%" }));
      const [, above, below] = /with errors of (\S+%), but not below (\S+%)/.exec(text);
      expect([await isFeasible(below), await isFeasible(above)]).toEqual([true, false]);
    });
    await fc.assert(property, {
      seed: 3,
      numRuns: 4 * RUNS,
      examples: [
        [2, 10],
        [9, 20],
      ],
    });
  });
});

describe("the words of protect", () => {
  const trucks = read(
    "min\n 100 trucks + load\nst\n load >= 50\n load - 10 trucks <= 0\ngeneral\n trucks\nend",
  );

  test("name the integers that a claim holds fixed", async () => {
    expect(said(await protect(trucks, { solver: highs }))).toContain(
      "No plan with trucks fixed as today can hold",
    );
    expect(said(await explain(trucks, usual))).toContain(
      "make the model infeasible, with the integers held fixed.",
    );
    const anew = said(await protect(trucks, { solver: highs, keep: ["trucks"] }));
    expect(anew).toContain("chooses 1 integer decision anew");
    expect(anew).not.toMatch(/fixed as today|decision kept/);
  });

  test("do not count a kept integer twice", async () => {
    const text = said(await explain(trucks, { ...usual, keep: ["trucks"] }));
    expect(text).toContain("Kept as planned: trucks.");
    expect(text).not.toMatch(/Also kept|as planned: 1 integer/);
  });

  test("do not offer a fixed integer to be adjusted later", async () => {
    const model = read(
      "min\n 9 n + 2 cap + load\nst\n load >= 50\n load - cap - 10 n <= 0\n n <= 2\ngeneral\n n\nend",
    );
    expect(said(await protect(model, { solver: highs, keep: ["cap"] }))).toContain(
      "2 of 3 variables are decided now, 1 at a new value. The other 1 may be adjusted",
    );
  });
});
