import { explain, repair } from "@lpsens/core";
import { readModel, writeModel } from "@lpsens/formats";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { backends, exact, highs } from "./support/backends";
import { RUNS } from "./support/corners";
import { isClose, Q, toNumber } from "./support/dense-oracle";
import { bestOf, wholeChoices, withIntegers } from "./support/whole-models";

const lp = (text) => readModel(`${text}\nend`, { integers: "keep" });
const brief = (changes) => changes?.map(({ name, side, to }) => `${name} ${side} ${to}`);

const TWO = lp(`min\n 2 x + 3 y + z\nst
 demand: x + y >= 100\n mill: x <= 30\n forge: y <= 50
 order: z >= 5\n store: 2 z <= 8\n slack: x + z <= 1000`);
const sites = (demand = 25) =>
  lp(`min\n a + b + 5 open_a + 5 open_b\nst
 demand: a + b >= ${demand}\n size_a: a - 20 open_a <= 0\n size_b: b - 10 open_b <= 0
 budget: 60 open_a + 40 open_b <= 90\nbinary\n open_a open_b`);

describe.each(backends.map((solver) => [solver.name, solver]))("on %s", (_, solver) => {
  const options = { solver, integerSolver: highs };

  test("each conflict has its own repair and its own choices", async () => {
    const found = await repair(TWO, { ...options, certain: ["order"] });
    expect(found).toMatchObject({ status: "optimal", objective: 215, kind: "exact", isBest: true });
    expect(brief(found.changes)).toEqual(["demand lower 80", "store upper 10"]);
    expect(found.conflicts.map(({ limits }) => limits.map(({ name }) => name).sort())).toEqual([
      ["order", "store"],
      ["demand", "forge", "mill"],
    ]);
    expect(brief(found.alone.filter(({ conflict }) => conflict === 1))).toEqual([
      "demand lower 80",
      "forge upper 70",
      "mill upper 50",
    ]);
  });

  test("integers stay whole, where fractions would need nothing", async () => {
    const found = await repair(sites(), options);
    expect(brief(found.changes)).toEqual(["budget upper 100"]);
    expect(found).toMatchObject({
      objective: 35,
      proved: true,
      conflicts: [{ needsIntegers: true }],
    });
    expect(brief(found.alone)).toContain("demand lower 20");
  });

  test("bounds that cross are mended, and a sign gives way only if it is selected", async () => {
    const crossed = await repair(lp("min\n x\nst\n r: x + y >= 1\nbounds\n 5 <= x <= 4"), options);
    expect(brief(crossed.alone)).toEqual(["bound:x lower 4", "bound:x upper 5"]);
    const negative = lp("max\n x\nst\n r: x <= -2");
    const none = await repair(negative, { ...options, certain: ["r"] });
    expect([none.status, none.changes]).toEqual(["infeasible", undefined]);
    const signed = await repair(negative, { ...options, select: ["x"] });
    expect(brief(signed.changes)).toEqual(["bound:x lower -2"]);
  });
});

test("a feasible model needs none, and an unbounded one is called so, before and after", async () => {
  const outcome = async (rows) => {
    const { status, changes } = await repair(lp(`max\n x + y\nst\n ${rows}`), { solver: highs });
    return [status, changes.length];
  };
  expect(await outcome("r: x + y <= 1")).toEqual(["optimal", 0]);
  expect(await outcome("r: x <= 1")).toEqual(["unbounded", 0]);
  expect(await outcome("r: x <= 1\n s: x >= 2")).toEqual(["unbounded", 1]);
});

test("in a flux model the bounds give way, even beside a metabolite that nothing consumes", async () => {
  const model = lp(`max\n growth\nst\n food: uptake - 2 growth - side = 0\n waste: side = 0
bounds\n uptake <= 10\n growth >= 6\n -5 <= side <= 5`);
  const { changes } = await repair({ ...model, flux: true }, { solver: highs });
  expect(brief(changes)).toEqual(["bound:growth lower 5"]);
});

test("a row that only sets a variable to 0 gives way after the limits", async () => {
  const model = lp("min\n x\nst\n need: x + gift >= 10\n cap: x <= 8\n none: gift = 0");
  const { changes, alone } = await repair(model, { solver: highs, certain: ["need"] });
  expect(brief(changes)).toEqual(["cap upper 10"]);
  expect(alone.at(-1)).toMatchObject({ name: "none", isIdentity: true });
});

test("with a writer's noise in the data, the amount is round and the file is feasible in fractions", async () => {
  const model = lp("min\n x\nst\n demand: x >= 1870.0000000000002\n size: x <= 1000");
  const found = await repair(model, { solver: highs, select: ["size"] });
  expect(brief(found.changes)).toEqual(["size upper 1870"]);
  const again = await repair(readModel(writeModel(found.model, "lp")), { solver: exact });
  expect(again.changes).toEqual([]);
});

test("with a plan, the repair is what that plan needs", async () => {
  const options = { solver: highs, plan: { open_a: 0, open_b: 1 }, select: ["demand"] };
  expect(brief((await repair(sites(15), options)).changes)).toEqual(["demand lower 10"]);
  const beyond = await repair(lp("min\n x\nst\n r: x >= 1\nbounds\n x <= 3"), {
    solver: highs,
    plan: { x: 4 },
  });
  expect([brief(beyond.changes), beyond.objective]).toEqual([["bound:x upper 4"], 4]);
});

test("with no time for the choices, the repair stands and says what it lacks", async () => {
  const found = await repair(TWO, { solver: highs, timeLimit: 0 });
  expect(found).toMatchObject({ kind: "exact", reasonCode: "time-limit", timedOut: true });
  expect([found.changes.length, found.conflicts]).toEqual([2, undefined]);
  const none = await repair(TWO, { solver: highs, nominalTimeLimit: 0 });
  expect([none.status, none.changes]).toEqual(["limit", undefined]);
});

test("explain gives an infeasible model its repair, whatever it holds certain", async () => {
  const found = await explain(sites(), { solver: highs, certain: ["budget"] });
  expect(found.status).toBe("infeasible");
  expect(brief(found.repair.changes)).toEqual(["budget upper 100"]);
  expect(found.repair).not.toHaveProperty("model");
});

describe("on small random models, beside every choice of the integers in fractions", () => {
  const list = (of, length) => fc.array(of, { minLength: length, maxLength: length });
  const sides = (level) =>
    fc
      .tuple(level, fc.constantFrom(0, 0, 2, 5, 5, -1), fc.constantFrom(..."<<>>=="))
      .map(([at, width, is]) => [is === "<" ? null : at, is === ">" ? null : at + width]);
  const cases = fc
    .record({ m: fc.integer({ min: 2, max: 5 }), n: fc.integer({ min: 2, max: 4 }) })
    .chain(({ m, n }) =>
      fc.record({
        sense: fc.constantFrom("min", "max"),
        c: list(fc.integer({ min: -3, max: 3 }), n),
        A: list(list(fc.constantFrom(0, 0, 0, 0, 1, 1, -1, 2, 3, -0.7), n), m),
        rows: list(sides(fc.constantFrom(-4, -1, 0, 0, 1, 2.5, 3, 7)), m),
        columns: list(fc.constantFrom([0, null], [0, 2], [1, 3], [null, null], [-2, 1], [2, 1]), n),
        count: fc.constantFrom(0, 0, 1, 2),
        backend: fc.nat(backends.length - 1),
      }),
    )
    .map(({ rows, columns, count, backend, ...rest }) => {
      const bounds = columns.map((own, j) => (j < count ? [-1, 2] : own));
      const [rowLower, rowUpper, colLower, colUpper] = [rows, bounds].flatMap((all) =>
        [0, 1].map((k) => all.map((pair) => pair[k])),
      );
      const json = { ...rest, rowLower, rowUpper, colLower, colUpper };
      const model = withIntegers(json, count);
      // The oracle lists the values of an integer, so those bounds stay.
      const names = [...model.rowNames, ...model.colNames.slice(count).map((x) => `bound:${x}`)];
      const one = { json, count, solver: backends[backend], model, names };
      return { ...one, [fc.toStringMethod]: () => JSON.stringify({ json, count, backend }) };
    });

  const place = ({ model }, { name, side }) => {
    const end = side === "lower" ? "Lower" : "Upper";
    return name.startsWith("bound:")
      ? [`col${end}`, model.colNames.indexOf(name.slice("bound:".length))]
      : [`row${end}`, model.rowNames.indexOf(name)];
  };
  const changed = (one, changes) => {
    const json = structuredClone(one.json);
    for (const change of changes) {
      const [key, k] = place(one, change);
      json[key][k] = change.to;
    }
    return json;
  };
  const optimumWith = (one, changes) =>
    bestOf(one.json.sense, wholeChoices(changed(one, changes), one.count));
  const holdsWith = async (one, changes) =>
    (await optimumWith(one, changes)) !== (one.json.sense === "min" ? Infinity : -Infinity);
  const shrunk = (change) => ({ ...change, to: change.to + (change.from - change.to) * 1e-6 });
  const droppedLimits = (names) =>
    names.flatMap((name) => ["lower", "upper"].map((side) => ({ name, side, to: null })));
  const isAmong = (limits) => (one) =>
    limits.some(({ name, side }) => name === one.name && side === one.side);

  test("a repair is enough, no change can shrink, and `alone` has just those that do alone", async () => {
    const seen = { repaired: 0, several: 0, choices: 0 };
    const holds = async (one) => {
      const { model, names, solver } = one;
      const found = await repair(model, { solver, integerSolver: highs, select: names });
      const { changes, conflicts, alone } = found;
      expect([found.kind, await holdsWith(one, changes)]).toEqual(["exact", true]);
      const best = toNumber(await optimumWith(one, changes));
      if (found.status === "unbounded") expect(Math.abs(best)).toBe(Infinity);
      else expect(isClose(found.objective, best)).toBe(true);
      const written = readModel(writeModel(found.model, "mps"), { integers: "keep" });
      expect((await repair(written, { solver: exact, integerSolver: highs })).changes).toEqual([]);
      for (const change of changes)
        expect(await holdsWith(one, [...changes, shrunk(change)])).toBe(false);

      for (const [k, { aloneIsComplete, needsIntegers, limits }] of conflicts.entries()) {
        const others = changes.filter(({ conflict }) => conflict !== k);
        const own = alone.filter(({ conflict }) => conflict === k);
        expect(aloneIsComplete).toBe(true);
        for (const change of own) {
          expect(await holdsWith(one, [...others, change])).toBe(true);
          expect(await holdsWith(one, [...others, shrunk(change)])).toBe(false);
        }
        for (const limit of droppedLimits(names).filter((each) => !isAmong(own)(each)))
          expect(await holdsWith(one, [...others, limit])).toBe(false);
        const outside = droppedLimits(names).filter((each) => !isAmong(limits)(each));
        if (!needsIntegers) expect(await holdsWith(one, outside)).toBe(false);
      }
      seen.repaired += changes.length > 0;
      seen.several += conflicts.length > 1;
      seen.choices += alone.length > conflicts.length;
    };
    await fc.assert(fc.asyncProperty(cases, holds), { numRuns: 40 * RUNS, seed: 29 });
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(5);
  });

  test("no repair has a smaller sum of shares, nor one as small a better optimum", async () => {
    let compared = 0;
    const holds = async ({ json, count, model, solver }) => {
      const { A, c, rowLower, rowUpper, sense } = json;
      const sized = [...A.keys()].filter((i) => rowLower[i] !== 0 && rowUpper[i] !== 0);
      fc.pre(sized.length > 0);
      // Each side of a row stands alone, and has an elastic variable if it may give way.
      const halves = A.flatMap((row, i) =>
        [1, -1].flatMap((way) => {
          const limit = (way > 0 ? rowUpper : rowLower)[i];
          return limit === null ? [] : { row, i, way, limit };
        }),
      );
      const elastic = halves.filter(({ i }) => sized.includes(i));
      const shares = [...c.map(() => 0), ...elastic.map(() => 1)];
      const program = {
        A: halves.map((half) => [
          ...half.row.map((a) => half.way * a),
          ...elastic.map((each) => (each === half ? -Math.abs(half.limit) : 0)),
        ]),
        rowLower: halves.map(() => null),
        rowUpper: halves.map(({ way, limit }) => way * limit),
        colLower: [...json.colLower, ...elastic.map(() => 0)],
        colUpper: [...json.colUpper, ...elastic.map(() => null)],
      };
      const least = await bestOf(
        "min",
        wholeChoices({ ...program, sense: "min", c: shares }, count),
      );
      const select = sized.map((i) => model.rowNames[i]);
      const found = await repair(model, { solver, integerSolver: highs, select });
      expect(found.changes === undefined).toBe(least === Infinity);
      if (!found.changes) return;
      const total = found.changes.reduce((sum, { share }) => sum + share, 0);
      expect(isClose(total, toNumber(least))).toBe(true);
      const asSmall = {
        ...{ ...program, sense, c: [...c, ...elastic.map(() => 0)], A: [...program.A, shares] },
        ...{
          rowLower: [...program.rowLower, null],
          rowUpper: [...program.rowUpper, Q.format(least)],
        },
      };
      const best = toNumber(await bestOf(sense, wholeChoices(asSmall, count)));
      if (Number.isFinite(best)) expect(isClose(found.objective, best, 1e-7)).toBe(true);
      compared += total > 0;
    };
    await fc.assert(fc.asyncProperty(cases, holds), { numRuns: 40 * RUNS, seed: 29 });
    expect(compared).toBeGreaterThan(5);
  });
});
