import { readFileSync } from "node:fs";
import { analyze, drivers, prices, protect, range } from "@lpsens/core";
import { readModel, readParameters, readPattern } from "@lpsens/formats";
import { toCsv, toHtml, toText } from "@lpsens/report";
import { parseHTML } from "linkedom";
import { describe, expect, test } from "vitest";
import { backends, exact, highs } from "./support/backends";
import { models, realModel } from "./support/models";

const hard = (name) => readFileSync(new URL(`fixtures/hard/${name}`, import.meta.url));
const lp = (text) => readModel(`${text}\nend`);
const byName = ({ plan }) => Object.fromEntries(plan.map((entry) => [entry.name, entry]));

/** Capacity is built at 1 and run at 1; what it cannot make is bought at 10. */
const plant = lp(
  `min\n cap + run + 10 buy\nst\n demand: 3 run + 3 buy = 100\n room: run - cap <= 0`,
);
const onlyDemand = { rules: [{ row: "demand", column: "RHS", radius: "3%" }] };

describe.each(backends)("on $name", (solver) => {
  test("the drug plan of Ben-Tal and Nemirovski changes its raw material", async () => {
    const found = await protect(readModel(hard("drug.lp")), {
      solver,
      rules: readPattern(hard("drug.csv")),
    });
    expect(found).toMatchObject({
      alpha: 1,
      kind: "exact",
      guarantee: expect.closeTo(8294.567, 3),
    });
    expect(found.plan.map(({ value }) => Number(value.toFixed(3)))).toEqual([
      877.732, 0, 17.467, 0,
    ]);
    expect(found.plan.every(({ lower, upper }) => lower === upper)).toBe(true);
    expect(found.risks).toMatchObject([
      { name: "agent", side: "lower", by: expect.closeTo(0.175516, 6) },
    ]);
  });

  test("a kept capacity is built for the worst demand, and its use is adjusted", async () => {
    const found = await protect(plant, { solver, ...onlyDemand, keep: ["cap"] });
    const near = (value) => expect.closeTo(value, 9);
    expect(found).toMatchObject({
      guarantee: near(206 / 3),
      asWritten: near(203 / 3),
      kind: "exact",
    });
    expect(found.keptWorst).toMatchObject({ value: near(230 / 3), kind: "exact" });
    expect(byName(found)).toMatchObject({
      cap: { lower: near(103 / 3), upper: near(103 / 3), kept: true },
      run: { lower: near(97 / 3), value: near(100 / 3), upper: near(103 / 3) },
    });
  });

  test("a kept decision sits exactly on its kink", async () => {
    const options = { solver, keep: ["c*"] };
    const parameters = [{ parameter: "demand", row: "demand", column: "RHS", change: 3 }];
    const { parameters: slopes, kept } = await drivers(plant, { ...options, parameters });
    expect(slopes).toMatchObject([
      { left: expect.closeTo(1), right: expect.closeTo(10), kind: "exact" },
    ]);
    expect(kept).toEqual({ values: [{ name: "cap", value: 100 / 3 }], unique: true });
    const { rows } = await prices(plant, options);
    expect([rows[0].left, rows[0].right]).toEqual([expect.closeTo(1 / 3), expect.closeTo(10 / 3)]);
  });
});

test("kept decisions that other optima set otherwise get a warning, and a wrong name an error", async () => {
  const tied = lp("min\n x + y + z\nst\n a: x + y >= 1\n b: z >= 1");
  const warningsOf = async (keep) => (await analyze(tied, { solver: highs, keep })).warnings;
  expect(await warningsOf(["x"])).toEqual([expect.stringContaining("other optimal plans")]);
  expect(await warningsOf(["z"])).toEqual([]);
  await expect(warningsOf(["a"])).rejects.toThrow('no column matches "a"');
});

test("among equally good plans, what need not change does not", async () => {
  const tied = lp(
    "min\n u + v + w + 2 z\nst\n a: u + v + w >= 6\n b: z >= 1\nbounds\n u <= 4\n v <= 4\n w <= 4",
  );
  const rules = [{ row: "b", column: "RHS", radius: 1 }];
  for (const solver of backends) {
    const { plan } = await protect(tied, { solver, rules });
    expect(plan.map(({ value, nominal }) => value - nominal)).toEqual([0, 0, 0, 1]);
  }
});

test("data that move together are protected against together", async () => {
  const balanced = lp("min\n ship\nst\n supply: ship = 10\n demand: ship = 10");
  const parameters = ["supply", "demand"].map((row) => ({
    parameter: "volume",
    row,
    column: "RHS",
    change: 1,
  }));
  const found = await protect(balanced, { solver: highs, parameters });
  expect(found).toMatchObject({
    guarantee: 11,
    kind: "exact",
    plan: [{ lower: 9, value: 10, upper: 11 }],
  });
  const kept = await protect(balanced, { solver: highs, parameters, keep: ["ship"] });
  expect(kept).toMatchObject({ guarantee: Infinity, kind: "exact" });
});

test("a big-M row that is not in use does not stand in the way", async () => {
  const model = lp("min\n - x + 1e13 y + z\nst\n link: x - 1e12 y <= 0\n need: 2 z = 3");
  for (const solver of [highs, exact]) {
    const { guarantee, kind } = await protect(model, { solver });
    expect([guarantee, kind]).toEqual([expect.closeTo((1.01 * 3.03) / 1.98, 9), "exact"]);
  }
});

describe("with no plan", () => {
  const squeezed = lp("min\n x + y\nst\n need: x >= 9\n cap: x <= 11\n other: y >= 1");

  test("the report says that none exists, what is in the way, and where one does", async () => {
    const found = await protect(squeezed, { solver: exact, alpha: "20%" });
    expect(found).not.toHaveProperty("plan");
    expect(found).toMatchObject({ guarantee: Infinity, kind: "exact", safeUpTo: 0.1 });
    expect(found.inTheWay.rows).toHaveLength(1);
    const certain = found.inTheWay.rows;
    expect((await protect(squeezed, { solver: exact, alpha: "20%", certain })).guarantee).toBe(
      found.inTheWay.guarantee,
    );
    expect((await protect(squeezed, { solver: exact, alpha: found.safeUpTo })).plan).toHaveLength(
      2,
    );
    expect(toText(found)).toMatch(
      /No plan can hold.*need and cap cannot hold together.*up to α = 10%/s,
    );
  });

  test("a kept decision that would have to adapt is not called a proof without one", async () => {
    const [model, options] = [lp("min\n x\nst\n r: 2 x = 4"), { solver: highs, keep: ["x"] }];
    expect(await protect(model, options)).toMatchObject({ kind: "exact", guarantee: Infinity });
    const found = await protect(model, { ...options, only: ["A"] });
    expect(found).toMatchObject({ kind: "bound", safeUpTo: 0, inTheWay: { rows: ["r"] } });
    expect(toText(found)).toContain("though one may exist");
  });
});

test("the conflict of a model with no room names every row that it needs", async () => {
  const { breaks } = await range(readModel(hard("named-rows.lp")), {
    solver: highs,
    pattern: "measured",
    alpha: "1%",
  });
  expect(breaks.rows).toEqual(["demand", "closed", "cap"]);
});

test("text, CSV and HTML give the same plan, with names as text", async () => {
  const model = { ...plant, colNames: ["cap", "<b>run", "=buy"] };
  const found = await protect(model, { solver: exact, ...onlyDemand, keep: ["cap"] });
  expect(toText(found)).toMatch(
    /at worst 68\.6667.*With cap as planned today, the worst case is \+15% \(exact\)/s,
  );
  const lines = toCsv(found).trimEnd().split("\n");
  expect(lines.map((line) => line.split(",")[11])).toEqual(["decided", "now", "later", "now"]);
  expect(lines[3]).toContain("'=buy");
  const { document } = parseHTML(await toHtml(found, parseHTML("<html><body></body></html>")));
  expect([...document.querySelectorAll("td")].map((cell) => cell.textContent)).toContain("<b>run");
});

describe.skipIf(!models)("the PyPSA month", () => {
  const month = () => realModel("pypsa_modelenergy_month.mps.gz");

  test("costs 19.4% more with its capacities kept, and 3.72% with 1.4 to 4.3% more of them", async () => {
    const { objective, guarantee, keptWorst, plan } = await protect(month(), {
      solver: highs,
      keep: ["cap_*"],
    });
    const losses = [guarantee, keptWorst.value].map((value) =>
      (100 * (value / objective - 1)).toPrecision(3),
    );
    expect(losses).toEqual(["3.72", "19.4"]);
    const more = plan
      .filter(({ kept }) => kept)
      .map(({ value, nominal }) => 100 * (value / nominal - 1));
    expect([Math.min(...more), Math.max(...more)].map((share) => share.toFixed(1))).toEqual([
      "1.4",
      "4.3",
    ]);
  });

  test("has its known slopes when kept, and its known worst parameters", async () => {
    const parameters = readParameters(
      readFileSync(`${models}/parameters/pypsa_modelenergy_month.csv`),
    );
    const { worst } = await range(month(), { solver: highs, parameters, alpha: 1 });
    expect([worst.kind, Math.round(worst.value)]).toEqual(["exact", 958_184_811]);
    const options = {
      solver: highs,
      keep: ["cap_*"],
      parameters: parameters.slice(0, 1),
      alpha: 0.1,
    };
    const {
      objective,
      parameters: [{ left, right, points }],
    } = await drivers(month(), options);
    expect([left, (10 * right) / objective]).toEqual([0, expect.closeTo(6.22193, 5)]);
    expect(Math.round(points[1].objective)).toBe(779_099_632);
  });
});
