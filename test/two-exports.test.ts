import { drivers, protect, range } from "@lpsens/core";
import { readModel } from "@lpsens/formats";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { matchModels } from "../packages/core/src/model/matching/match-models";
import { highs } from "./support/backends";

const COSTS = { wind: 1, gas: 50, coal: 30, oil: 90 };

/** A dispatch model as linopy writes it, with the plants in the given order. */
function dispatch({
  plants = ["wind", "gas"],
  hours = ["0", "1"],
  named = true,
  constant = 0,
  gas = 50,
}) {
  const cost = (plant) => (plant === "gas" ? gas : COSTS[plant]);
  const columns = hours.flatMap((t) => plants.map((plant) => [t, plant]));
  const x = (j) => (named ? `p(${columns[j]})#${j}` : `x${j}`);
  const k = named ? `objective_constant#${columns.length}` : `x${columns.length}`;
  const rows = hours.map((t, i) => {
    const terms = columns.flatMap(([hour], j) => (hour === t ? `+1 ${x(j)}` : []));
    return `${named ? `load(${t})#${i}` : `c${i}`}:\n${terms.join("\n")}\n= ${10 * (i + 1)}`;
  });
  return readModel(
    [
      "min\n\nobj:\n",
      constant ? `-1 ${k}` : "",
      ...columns.map(([, plant], j) => `+${cost(plant)} ${x(j)}`),
      "s.t.",
      ...rows,
      "bounds",
      ...columns.map(([, plant], j) => `0 <= ${x(j)} <= ${plant === "wind" ? 5 : 100}`),
      constant ? `${constant} <= ${k} <= ${constant}` : "",
      "end",
    ].join("\n"),
  );
}

const bare = (name) => name?.replace(/#\d+$/, "");
const partners = (first, second) =>
  Array.from(matchModels(first, second).columns.inSecond, (j) => bare(second.colNames[j]));
const days = (...numbers) => numbers.map((day) => `2030-01-0${day}00:00`);

describe("two exports with names", () => {
  test("match whatever their order, and list what only one has", () => {
    const plants = fc.shuffledSubarray(["gas", "coal", "oil"]).map((some) => [...some, "wind"]);
    const property = fc.property(plants, plants, (ours, theirs) => {
      const [first, second] = [dispatch({ plants: ours }), dispatch({ plants: theirs })];
      const { columns, warnings } = matchModels(first, second);
      const [before, after] = [first, second].map(({ colNames }) => colNames.map(bare));
      expect(partners(first, second)).toEqual(before.map((name) => after.find((n) => n === name)));
      expect(columns.added.map((j) => after[j])).toEqual(after.filter((n) => !before.includes(n)));
      expect(columns.removed.map((j) => before[j])).toEqual(
        before.filter((n) => !after.includes(n)),
      );
      expect(warnings).toEqual([]);
    });
    fc.assert(property, { seed: 26, numRuns: 40 });
  });

  test.each([
    [3, 4],
    [2, 3],
  ])("match days 1 and 2 with %i and %i by position, and plants by name", (a, b) => {
    const first = dispatch({ hours: days(1, 2) });
    const second = dispatch({ hours: days(a, b), plants: ["oil", "gas", "wind"] });
    expect(partners(first, second)).toEqual(
      days(a, b).flatMap((t) => [`p(${t},wind)`, `p(${t},gas)`]),
    );
    const { rows, columns, warnings } = matchModels(first, second);
    expect([[...rows.inSecond], columns.added]).toEqual([
      [0, 1],
      [0, 3],
    ]);
    expect(warnings).toEqual([expect.stringMatching(/p\(\*\), load\(\*\).*by position/)]);
  });

  test("match both halves of Pyomo's ranges, and its constant held by a row", () => {
    const ranged = (year) => `r_l_b(${year})_: x >= 1\n r_u_b(${year})_: x <= 4`;
    const first = readModel(`min x + 7\nst\n ${ranged(2030)}\nend`);
    const second = readModel(
      `min x + 9 ONE_VAR_CONSTANT\nst\n c_e_ONE_VAR_CONSTANT: ONE_VAR_CONSTANT = 1\n ${ranged(2040)}\nend`,
    );
    expect(matchModels(first, second)).toMatchObject({
      rows: { inSecond: Int32Array.of(1, 2), added: [] },
      columns: { added: [] },
      constants: [7, 9],
    });
  });

  test.each([
    [0, 100],
    [100, 0],
    [100, 400],
  ])("make a parameter, with the constants %i and %i", async (before, after) => {
    const model = dispatch({ constant: before });
    const other = dispatch({ plants: ["gas", "wind"], gas: 60, constant: after });
    const options = { solver: highs, alpha: 1, parameters: [{ parameter: "run", model: other }] };
    const [nominal, change] = [1010 - before, 200 - after + before];
    const { guarantee } = await protect(model, options);
    expect((await range(model, options)).worst.value).toBeCloseTo(nominal + Math.abs(change), 6);
    expect(guarantee).toBeGreaterThanOrEqual(nominal + Math.abs(change) - 1e-6);
  });
});

describe("two exports without names", () => {
  const unnamed = (options = {}) => dispatch({ named: false, ...options });

  test("match by position, and the result says so", async () => {
    const parameters = [{ parameter: "run", model: unnamed({ gas: 60, constant: 5 }) }];
    const { warnings } = await drivers(unnamed(), { solver: highs, parameters });
    expect(warnings.at(-1)).toMatch(
      /"run".*only be matched by position; the sizes, senses and places/,
    );
  });

  test("tell a changed order where it shows", () => {
    const { warnings } = matchModels(unnamed(), unnamed({ plants: ["gas", "wind"] }));
    expect(warnings).toEqual([expect.stringMatching(/some costs have changed places/)]);
  });

  test("tell it where three plants have moved round, and one price has changed too", () => {
    const first = unnamed({ plants: ["wind", "gas", "coal"] });
    const { warnings } = matchModels(first, unnamed({ plants: ["gas", "coal", "wind"], gas: 55 }));
    expect(warnings[0]).toMatch(/some costs have changed places and some limits have/);
  });

  test("are refused if their sizes differ", () => {
    const larger = unnamed({ plants: ["oil", "wind", "gas"] });
    expect(() => matchModels(unnamed(), larger)).toThrow(/one is 2 × 4 and the other 2 × 6/);
  });
});
