import { analyze, buildPattern, contributors } from "@lpsens/core";
import { readModel } from "@lpsens/formats";
import { toCsv, toText } from "@lpsens/report";
import { expect, test } from "vitest";
import { backends, highs } from "./support/backends";

const upTo = (n) => Array.from({ length: n }, (_, k) => k + 1);

/** Each period's demand is made up to a bound, and the rest is bought. */
function plan(periods, name = (stem, t) => `${stem}(${t})`) {
  const lines = (line) => upTo(periods).map(line).join("\n");
  return readModel(`min\n${lines((t) => ` + ${t} ${name("make", t)} + ${3 * t} ${name("buy", t)}`)}
st\n${lines((t) => ` ${name("demand", t)}: 0.5 ${name("make", t)} + ${name("buy", t)} >= ${t + 4}`)}
bounds\n${lines((t) => ` ${name("make", t)} <= 2`)}\nend`);
}

test.each(backends)("on $name, blocks are the sums of their data", async (solver) => {
  const { derivative } = await contributors(plan(2), { solver, pattern: "measured" });
  // With y = 3t, make = 2 and buy = t + 3, over t = 1 and 2.
  expect(derivative.contributors.blocks.map(({ name, value }) => [name, value])).toEqual([
    ["demand(*) / RHS", 51],
    ["cost / buy(*)", 42],
    ["demand(*) / make(*)", 9],
    ["cost / make(*)", 6],
    ["bound / make(*)", 3],
  ]);
  expect(derivative.dw).toBeCloseTo(111, 9);
});

test.each(["relative", "absolute"])(
  "under %s, each block is the sum of the data that it names",
  async (pattern) => {
    const { derivative } = await contributors(plan(5), { solver: highs, pattern });
    const { blocks, data } = derivative.contributors;
    const sum = (entries) => entries.reduce((total, { value }) => total + value, 0);
    const label = (name) => name?.replace(/\d+/, "*");
    expect(sum(blocks)).toBeCloseTo(derivative.dw, 9);
    for (const { row, column, value } of blocks) {
      const members = data.filter(
        (datum) => label(datum.row) === row && label(datum.column) === column,
      );
      expect(sum(members)).toBeCloseTo(value, 9);
    }
  },
);

test("a block's name is a rule for just that block", async () => {
  const model = plan(3);
  const { derivative } = await contributors(model, { solver: highs, pattern: "measured" });
  for (const { name, value } of derivative.contributors.blocks) {
    const [row, column] = name.split(" / ");
    const pattern = buildPattern(model, { rules: [{ row, column, radius: "100%" }] });
    expect((await analyze(model, { solver: highs, pattern })).derivative.dw).toBeCloseTo(value, 9);
  }
});

test("a large model's report leads with blocks, unless it is small or its names say nothing", async () => {
  const [large, small, plain] = await Promise.all(
    [
      plan(40),
      plan(4),
      plan(40, (stem, t) => (stem === "demand" ? `R${t}` : `C${t}${stem.length}`)),
    ].map((model) => analyze(model, { solver: highs, top: 5 })),
  );
  expect(toText(large)).toMatch(/right-hand sides of demand\(\*\)[^]*largest single data/);
  expect(toText(large, { by: "datum" }) + toText(small) + toText(plain)).not.toContain("*");
  expect(toCsv(large, { by: "family" })).toMatch(
    /name,value,share,part,row,column,.*\n.*demand\(\*\) \/ RHS,.*,b,demand\(\*\),,0,0\n/,
  );
});

test("long names keep the table straight", async () => {
  const model = plan(3, (stem, t) => `${stem}(${"x".repeat(25 * t)})`);
  const text = toText(await analyze(model, { solver: highs }), { by: "datum" });
  const places = text
    .split("\n")
    .filter((line) => /^ +[\d.]+%/.test(line))
    .map((line) => line.search(/higher|lower/));
  expect(places).toHaveLength(10);
  expect(new Set(places).size).toBe(1);
});
