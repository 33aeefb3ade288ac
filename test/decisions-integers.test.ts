import { decisions, solve } from "@lpsens/core";
import { COMMANDS } from "@lpsens/core/commands";
import { readModel } from "@lpsens/formats";
import { toCsv, toText } from "@lpsens/report";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { backends, exact, highs } from "./support/backends";
import { isClose, Q, toNumber } from "./support/dense-oracle";
import { bestOf, wholeChoices, wholeModels, withIntegers } from "./support/whole-models";

const RUNS = Number(process.env.LPSENS_RUNS ?? 1);
const read = (text) => readModel(text, { integers: "keep" });

/** North serves 8 for 108, and south for 110. The depot is a must, and two trucks of 4 are enough. */
const SITES = read(`min
 100 north + 94 south + n + 2 s + 10 trucks + 72 depot
st
 need: n + s >= 8
 from_north: n - 10 north <= 0
 from_south: s - 10 south <= 0
 load: n + s - 4 trucks <= 0
 store: n + s - 20 depot <= 0
binary
 north south depot
general
 trucks
end`);

const byName = (result, key) =>
  Object.fromEntries(result.decisions.map((one) => [one.name, one[key]]));

describe.for(backends)("on $name", (solver) => {
  test("each integer has its next best value, and ranges take in other integers", async () => {
    const result = await decisions(SITES, { solver, integerSolver: highs, within: "1%" });
    expect(result).toMatchObject({ objective: 200, freeIntegers: { count: 4, proved: true } });
    expect(byName(result, "otherwise")).toEqual({ north: 202, south: 202, trucks: 210, depot: Infinity });
    expect(byName(result, "lower")).toEqual({ north: 0, south: 0, n: 0, s: 0, trucks: 2, depot: 1 });
    expect(byName(result, "upper")).toEqual({ north: 1, south: 1, n: 8, s: 8, trucks: 2, depot: 1 });
    expect(byName(result, "instead").trucks).toEqual([{ name: "trucks", from: 2, to: 3 }]);
  }); // prettier-ignore
});

test("on random models each end and each `otherwise` is the best over all whole values", async () => {
  const shares = fc.constantFrom(0, 0.5, "all");
  const property = fc.asyncProperty(wholeModels(), shares, async ({ json, count }, within) => {
    const programs = wholeChoices(json, count);
    const best = await bestOf(json.sense, programs);
    fc.pre(typeof best !== "number");
    const isMin = json.sense === "min";
    const cap =
      within === "all" ? null : Q.format(best.add(best.abs().mul(isMin ? within : -within)));
    const endOf = async (j, sense) => {
      const pushed = programs.map((program) => ({
        ...{ ...program, sense, c: json.c.map((_, k) => Number(k === j)), A: [...json.A, json.c] },
        rowLower: [...json.rowLower, isMin ? null : cap],
        rowUpper: [...json.rowUpper, isMin ? cap : null],
      }));
      return toNumber(await bestOf(sense, pushed));
    };
    const found = [];
    for (const solver of [exact, highs])
      found.push(await decisions(withIntegers(json, count), { solver, integerSolver: highs, within }));
    for (const j of json.c.keys()) {
      const [least, most] = [await endOf(j, "min"), await endOf(j, "max")];
      for (const { value, lower, upper, kind, firm, otherwise } of found.map((each) => each.decisions[j])) {
        expect([isClose(lower, least), isClose(upper, most)]).toEqual([true, true]);
        expect([kind, firm]).toEqual(["exact", least === most]);
        if (j >= count) continue;
        const others = programs.filter(({ colLower }) => colLower[j] !== value);
        expect(isClose(otherwise, toNumber(await bestOf(json.sense, others)))).toBe(true);
      }
    }
  }); // prettier-ignore
  await fc.assert(property, { seed: 29, numRuns: 8 * RUNS });
});

test("the report leads with the closest choice", async () => {
  const result = await decisions(SITES, { solver: highs });
  const text = toText(result);
  expect(text).toContain(
    "The best plan with other integer values has the optimum 202 (+1%): it changes north from 1 to 0 and south from 0 to 1.",
  );
  expect(text).toMatch(/trucks +2 +3 +210 +\+5%\n +depot +1 +infeasible/);
  expect(toCsv(result).split("\n", 2).map((line) => line.split(",").at(-1))).toEqual(["otherwise", "202"]); // prettier-ignore
  expect(toText(await decisions(SITES, { solver: highs, select: ["depot"] }))).toContain(
    "No plan with another value of depot is feasible.",
  );
});

test("integers that are fixed or kept stay as they are", async () => {
  const options = { solver: highs, within: "5%" };
  const fixed = await decisions(SITES, { ...options, fixIntegers: true });
  expect(fixed.decisions[0]).toEqual({ name: "north", value: 1, lower: 1, upper: 1, kind: "exact", firm: true, fixed: true, cost: 100 }); // prettier-ignore
  const { model } = await solve(SITES, { solver: highs, fixIntegers: true });
  expect(await decisions(model, options)).toEqual(fixed);
  const kept = await decisions(SITES, { ...options, keep: ["north"] });
  expect(byName(kept, "otherwise")).toEqual({ south: 294, trucks: 210, depot: Infinity });
});

test("of many integers the closest hundred are tried, or all that are selected", async () => {
  const names = Array.from({ length: 120 }, (_, k) => `y${k}`);
  const cost = names.map((name, k) => `${k < 10 ? 1000 : 0} ${name}`).join(" + ");
  const same = names.slice(11).map((name) => ` ${name} - y10 = 0\n`).join(""); // prettier-ignore
  const model = read(`min\n ${cost} + 5 y10\nst\n${same}binary\n ${names.join(" ")}\nend`);
  const tried = async (select) =>
    (await decisions(model, { solver: highs, select })).decisions.flatMap((one) => one.otherwise ?? []); // prettier-ignore
  expect(await tried()).toEqual(Array(100).fill(5));
  expect(await tried(["y*"])).toEqual([...Array(10).fill(1000), ...Array(110).fill(5)]);
});

test("workers' shares pool to the whole", async () => {
  const options = { solver: highs, within: "1%", select: ["n", "trucks"] };
  const { run, pool } = COMMANDS.decisions.shares;
  const shares = [];
  for (const index of [0, 1]) shares.push(await run(SITES, options, { index, of: 2 }));
  expect(pool(shares)).toEqual(await decisions(SITES, options));
});

test("at the time limit nothing is called firm that other integers might move", async () => {
  const result = await decisions(SITES, { solver: highs, timeLimit: 0 });
  expect(result).toMatchObject({ complete: false, reasonCode: "time-limit" });
  expect(result.decisions.filter((one) => "firm" in one || "otherwise" in one)).toEqual([]);
});

describe("a network of fluxes", () => {
  /** Growth needs the uptake, by way of `short` or `long`. `forth` and `back` are a loop. */
  const cell = (uptake) =>
    readModel(`max\n growth\nst\n a: uptake - short - long - forth + back = 0\n b: short + long - growth = 0
 c: forth - back = 0\n d: blocked = 0\nbounds\n uptake <= ${uptake}\n short <= 1000\n long <= 1000
 growth <= 1000\n forth <= 1000\n back <= 1000\n blocked <= 1000\nend`);

  test("leads with those that cannot be zero, and ends with the loops", async () => {
    const text = toText(await decisions(cell(10), { solver: highs, within: "10%" }));
    expect(text).toContain(
      "Of 7 fluxes, 2 are nonzero in every plan within 10% of the optimum, and 1 is zero in every one.",
    );
    expect(text.match(/^ {2}[a-z]+/gm).join("")).toBe("  growth  uptake  short  long  forth  back");
  });

  test("within all is every feasible plan, with its own rays", async () => {
    const result = await decisions(cell(10), { solver: highs, within: "all" });
    expect(result).toMatchObject({ within: Infinity, flux: true });
    expect(result.decisions[0]).toMatchObject({ name: "growth", lower: 0, upper: 10 });
    expect(toText(result)).toContain("A firm one is the same in every feasible plan.");
    const open = readModel("min\n x\nst\n r: x - y >= 0\nend");
    const { decisions: both } = await decisions(open, { solver: highs, within: "all" });
    expect(both.map(({ upper }) => upper)).toEqual([Infinity, Infinity]);
  });
});
