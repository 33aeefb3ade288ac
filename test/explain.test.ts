import { readFileSync } from "node:fs";
import { explain, range } from "@lpsens/core";
import { readModel } from "@lpsens/formats";
import { toCsv, toHtml, toText } from "@lpsens/report";
import fc from "fast-check";
import { parseHTML } from "linkedom";
import { expect, test, vi } from "vitest";

import { backends, highs } from "./support/backends";
import { modelAnswers, models, realModel } from "./support/models";

const lp = (text) => readModel(`${text}\nend`, { integers: "keep" });
const usual = { solver: highs, samples: 40 };
const prose = (result) => toText(result).replace(/\s+/g, " ");
const at = ({ range: { curve } }, level) => curve.find(({ alpha }) => alpha === level);

// The optimum is 3 × 100 / 2, and the worst at α is 150 (1 + α)² / (1 − α).
const steel = "min\n 3 x\nst\n need: 2 x >= 100";
const balanced = "min\n 2 x + 3 y\nst\n supply: x + y <= 10\n demand: x + y >= 10\n cap: x <= 4";

function expectOnePlainPage(text) {
  const lines = text.trimEnd().split("\n");
  expect(lines.length).toBeLessThanOrEqual(60);
  expect(lines.filter((line) => line.length > 100)).toEqual([]);
  expect(text).not.toMatch(/α|d_w|\bradi(i|us)\b|\bduals?\b|degenera|NaN|undefined/);
}

test.each(backends.map((solver) => [solver.name, solver]))(
  "%s gives every section its known figures",
  async (_, solver) => {
    const result = await explain(lp(steel), { ...usual, solver });
    expect(result).toMatchObject({
      objective: 150,
      alpha: 0.01,
      pattern: "measured",
      cutShort: [],
    });
    expect(result.plan).toMatchObject({
      decisions: [{ name: "x", value: 50, amount: 150 }],
      limits: [{ name: "need", side: "lower", value: 100, price: 1.5 }],
    });
    expect(at(result, 0.01).worst.value).toBeCloseTo((150 * 1.01 ** 2) / 0.99, 9);
    const text = prose(result);
    expect(text).toContain("Errors of 1% can worsen the optimum by up to 3.041%");
    expect(text).toContain("x in need +1.01% -0.99%");
    expect(text).toContain("cannot be infeasible with errors of up to 10%");
    expect(text).toMatch(
      /What should I do\? .* miss the limit of need by up to 2%.* x 50 51.0102 \+2.021%/,
    );
  },
);

test("the model is solved once, and a second run says the same", async () => {
  const onProgress = vi.fn();
  const first = await explain(lp(balanced), { ...usual, onProgress });
  const phases = onProgress.mock.calls.map(([{ phase }]) => phase);
  expect(phases.filter((phase) => phase === "solving the model")).toHaveLength(1);
  expect(await explain(lp(balanced), usual)).toEqual(first);
});

test("a fragile model's figures are kept apart from those with its rows held certain", async () => {
  const result = await explain(lp(balanced), usual);
  expect(result.simulation.infeasible).toBeGreaterThan(5);
  expect(result.heldCertain.simulation.infeasible).toBe(0);
  const text = prose(result);
  expect(text).toMatch(
    /At worst infeasible, at any error however small With 2 rows held certain \(supply and demand\)/,
  );
  expect(text).toContain("demand asks for exactly what supply allows");
  expect(toCsv(result)).toMatch(/,outlook,worst,,0\.01,26\.\d+,exact,true/);
});

test("what is held certain has one count, and its effect as a whole", async () => {
  // Both limits × 1.01 give 2 × 4 + 3 × 6.1, and then only the costs and cap are left to err.
  const text = prose(await explain(lp(balanced), usual));
  expect(new Set(text.match(/\d+ rows(?!, \d)/g))).toEqual(new Set(["2 rows"]));
  expect(text).toContain("the limits of demand and supply cost 1.15% if they err as one");
});

test("where the errors can break the model, the rest has the worst case that range gives", async () => {
  const model = lp("min\n 2 x + 3 y\nst\n need: x >= 100\n cap: x <= 101\n more: 2 y >= 10");
  const { heldCertain } = await explain(model, usual);
  const options = { solver: highs, pattern: "measured", alpha: "1%", certain: heldCertain.rows };
  expect(heldCertain.rows).not.toContain("more");
  expect(at(heldCertain, 0.01).worst).toEqual((await range(model, options)).worst);
});

const plant = "min\n 2 build + 10 buy\nst\n need: made + buy >= 100\n cap: made - build <= 0";

test("with kept decisions it says what they risk, and what would protect them", async () => {
  // Kept at 100, the worst is 1.01 × (200 + 10). Built at 101, it is 1.01 × 202.
  const result = await explain(lp(plant), { ...usual, keep: ["build"] });
  expect(result.changes[0]).toMatchObject({ name: "build", nominal: 100, value: 101, kept: true });
  expect(prose(result)).toContain(
    "With build as planned, errors of 1% can worsen the optimum by up to 6.05%; if you could plan " +
      "again, by up to 2.01%. Raising build by 1% brings the worst case back to a guaranteed +2.01%.",
  );
  expect(prose(await explain(lp(plant), usual))).toContain("assumes that you plan again");
  expect(toCsv(result)).toContain(",action,protected-value,build,0.01,101,");
});

test("a change of kept decisions is said to help only where it does", async () => {
  // Kept, x stays at 4, which its own uncertain bound may deny it.
  const capped = lp("max\n 2 x\nst\n room: x <= 9\nbounds\n x <= 4");
  expect(prose(await explain(capped, { ...usual, keep: ["x"] }))).toMatch(
    /infeasible\. Lowering x/,
  );
  expect(prose(await explain(lp(steel), { ...usual, keep: ["x"] }))).toMatch(
    /Fragile: with x as planned, .* infeasible\. Raising x to 51\.0102 .* guaranteed \+3\.041%/,
  );
});

test("with parameters, every section speaks of them", async () => {
  const parameters = [
    { parameter: "orders", row: "need", column: "RHS", change: "10%" },
    { parameter: "steel", row: "cost", column: "build", change: 0.1 },
  ];
  const result = await explain(lp(plant), { ...usual, parameters });
  expect(at(result, 1).worst.value).toBeCloseTo(2.1 * 110, 9);
  expect(result.simulation.parameters).toEqual(["orders", "steel"]);
  expect(prose(result)).toMatch(
    /orders 10% \(1 limit\).* orders -10% \+10% .* with orders up and steel up .* 66.7% orders 10% up .* build 100 110 /,
  );
  expectOnePlainPage(toText(result));
});

test("decisions are ranged over the optima, and totals and stand-ins give way to real names", async () => {
  const model = lp(
    "min\n total\nst\n sum: total - 2 a - 2 b - 5 c = 0\n c_l_need_: a + b >= 10\n" +
      " band: c - ~r_1 = 3\nbounds\n ~r_1 <= 4\n b <= 4",
  );
  const result = await explain(model, usual);
  const named = Object.fromEntries(result.plan.decisions.map((each) => [each.name, each]));
  expect(named).toMatchObject({
    a: { lower: 6, upper: 10 },
    c: { amount: 15, lower: 3, upper: 3 },
  });
  expect(named).not.toHaveProperty("total");
  expect(prose(result)).toMatch(/ need ≥ 10 \+2 .*band ≥ 3 \+5 /);
});

test("like limits take one line", async () => {
  const hours = [...Array(6).keys()];
  const rows = hours
    .map((t) => ` load(${t}): x${t} >= ${10 + t}\n top(${t}): x${t} <= 99`)
    .join("\n");
  const model = lp(`min\n ${hours.map((t) => `+ 3 x${t}`).join(" ")}\nst\n${rows}`);
  expect(prose(await explain(model, usual))).toContain("load(5) and 5 like it ≥ 15 +3");
});

test("like decisions take one line, unless the lines are counted", async () => {
  const months = [1, 2, 3, 4];
  const sales = months.map((t) => `+ 3 make(${t})`).join(" ");
  const limits = months.map((t) => ` cap(${t}): 2 make(${t}) <= 10`).join("\n");
  const explanation = await explain(lp(`max\n ${sales}\nst\n${limits}`), usual);
  expect(prose(explanation)).toMatch(
    /make\(1\) and 3 like it 5 15 .* make\(1\) and 3 like it 5 4\.9/,
  );
  expect(prose({ explanation, linesShown: 9 })).toContain("make(4) 5 15");
});

test("a total is no decision, even where its row is written twice", async () => {
  const twice = ["day", "night"].map((name) => ` ${name}: total - 3 x = 0`).join("\n");
  const { plan } = await explain(lp(`min\n total\nst\n${twice}\n need: x >= 5`), usual);
  expect(plan.decisions).toMatchObject([{ name: "x", amount: 15 }]);
});

test("a limit of 0 that only cannot go lower gets no line", async () => {
  const nights = [..."abcdefg"];
  const rows = nights.map((t) => ` dark_${t}: sun_${t} <= 0\n need_${t}: gas_${t} >= 0`).join("\n");
  const result = await explain(lp(`min\n 2 x\nst\n load: x >= 5\n${rows}`), usual);
  expect(result.plan.limits.map(({ left }) => left)).toContain(-Infinity);
  expect(prose(result)).toMatch(/Limits that bind .* load ≥ 5 \+2 What drives/);
});

test("each section is handed over as it finishes, and can be reported", async () => {
  const parts = [];
  const whole = await explain(lp(balanced), { ...usual, onSection: (part) => parts.push(part) });
  expect(parts.map(({ pending }) => pending.length)).toEqual([5, 4, 3, 2, 1, 0]);
  expect(parts[0].plan).toEqual(whole.plan);
  expect(whole.pending).toBeUndefined();
  expect(prose(parts[0])).toMatch(/Not finished: .* The minimum is 26/);
  for (const part of parts) expectOnePlainPage(toText(part));
});

test("a break is rounded up where it can happen, and down where it cannot", async () => {
  // 100 (1 + α) = 101 (1 − α) at α = 1/201.
  const result = await explain(lp("min\n 2 x\nst\n need: x >= 100\n cap: x <= 101"), usual);
  expect(result.range.curve.map(({ alpha }) => alpha)).toEqual([0.0012, 0.0025, 0.0045, 0.01]);
  expect(prose(result)).toContain(
    "with errors of 0.498%, but not below 0.497% then need and cap cannot hold together",
  );
  expect(prose(result)).toMatch(/at 1%, \d+ of 40 random trials did/);
});

test("a limit with two prices shows both, where a solver gives one", async () => {
  const quay = "min\n x + 5 s\nst\n orders: x + s >= 10\nbounds\n x <= 10";
  const result = await explain(lp(quay), usual);
  expect(result.plan.limits[0]).toMatchObject({ name: "orders", left: 1, right: 5 });
  expect(prose(result)).toContain("Per unit lower orders ≥ 10 +5 -1");
});

test("flow that only circles up to a stand-in bound is no decision", async () => {
  const loop = "round: there - back = 0\n push: there >= 900";
  const bounds = ["made", "fed", "there", "back"].map((name) => `${name} <= 1000`).join("\n");
  const text = `max\n 2 made\nst\n made - fed = 0\n fed <= 10\n ${loop}\nbounds\n${bounds}`;
  const { plan } = await explain(lp(text), usual);
  expect(plan.decisions.map(({ name }) => name)).toEqual(["made", "fed"]);
});

test("the tornado has what does harm, however many gains are steeper", async () => {
  // Each spare y is as cheap as x, so a lower cost gains 1000 and a higher one loses nothing.
  const spares = [..."abcdefghijkl"];
  const [costs, terms] = ["2 ", ""].map((cost) => spares.map((y) => `+ ${cost}${y}`).join(" "));
  const model = lp(`min\n 2 x ${costs} + 3 z\nst\n much: x ${terms} >= 500\n little: z >= 7`);
  const { drivers } = await explain(model, { ...usual, only: ["c"] });
  expect(drivers.parameters[0]).toMatchObject({ name: "cost / z", right: 21 });
  expect(drivers.parameters[0].points[1].objective).toBeCloseTo(1021.21, 9);
});

test("with no time, it says what is missing and reassures of nothing", async () => {
  const result = await explain(lp(balanced), { ...usual, timeLimit: 0 });
  expect(result.cutShort).toEqual(expect.arrayContaining(["range", "simulation"]));
  expect(prose(result)).toContain("The worst that errors of 1% can do is not known");
  expect(prose(result)).toMatch(/Cut short: .* At worst not computed/);
  expect(prose(result)).not.toMatch(/cannot be infeasible|The exact change/);
});

/** Too large to be thorough with, and with names that show no families. */
function largeModel(indexOf = String) {
  const names = [...Array(1600).keys()].map((k) => `C${indexOf(k)}`);
  const costs = names.map((name) => `+ 3 ${name}`).join(" ");
  const rows = names
    .map((name, k) => ` R${indexOf(k)}: ${name} + ${names.at(k - 1)} >= 2`)
    .join("\n");
  return lp(`min\n ${costs}\nst\n${rows}`);
}

test("once the time is up, no section of a large model is set up", async () => {
  const onProgress = vi.fn();
  const result = await explain(largeModel(), { ...usual, timeLimit: 0, onProgress });
  expect(result).toMatchObject({
    timedOut: true,
    cutShort: ["plan", "drivers", "analysis", "range", "simulation"],
  });
  expect(onProgress.mock.calls.map(([{ phase }]) => phase)).toEqual(["solving the model"]);
  expect(prose(result)).toMatch(/is not known\. .* Cut short: .*what drives it; .* The minimum is/);
  expect(prose(result)).toContain("To spend the whole time limit on a guarantee");
  expectOnePlainPage(toText(result));
  expect(await toHtml(result, parseHTML("<html></html>"))).toContain("Cut short");
  expect(toCsv(result)).toContain(",cut-short,range,");
});

test("where names show no families, the drivers and the shares are whole parts", async () => {
  const text = prose(await explain(largeModel(), { ...usual, samples: 1 }));
  expect(text).toMatch(/all (limits|costs) -1% \+1% .* all (limits|costs) -1% \+1%/);
  expect(text).toContain("50.0% all limits");
});

test("the drivers are solved again, though sifting them has used up its work", async () => {
  let [phase, stopped] = ["", 0];
  const solver = Object.create(highs);
  solver.solve = async (program, options) => {
    if (phase !== "finding the slopes") return highs.solve(program, options);
    stopped++;
    return { status: "limit", iterations: options.iterationLimit };
  };
  const onProgress = (progress) => (phase = progress.phase);
  const inFamilies = largeModel((k) => `${k >> 2}(${k & 3})`);
  const result = await explain(inFamilies, { solver, onProgress, samples: 1, only: ["b"] });
  expect(stopped).toBeGreaterThan(0);
  expect(result.cutShort).toEqual([]);
  expect(prose(result)).toContain("The exact change in the optimum.");
});

test("a worst case that is not known has the rate beside it, and estimates are not called exact", async () => {
  const result = await explain(lp(steel), usual);
  const parameters = result.drivers.parameters.map((driver) => ({
    ...driver,
    points: driver.points.map(({ theta, tangent }) => ({ theta, tangent, status: "limit" })),
  }));
  const text = prose({ ...result, range: undefined, drivers: { ...result.drivers, parameters } });
  expect(text).toContain("is not known; at the rate of very small errors it would be 3%.");
  expect(text).toContain("The change in the optimum. These are estimates");
});

test("where no conflict was found, the rows to blame are named", async () => {
  const result = await explain(lp(balanced), usual);
  const derivative = { ...result.analysis.derivative, conflict: undefined };
  expect(prose({ ...result, analysis: { ...result.analysis, derivative } })).toContain(
    "Give the limits in conflict (supply and demand) some room",
  );
});

test.each([
  [
    { certain: ["need"] },
    0.01,
    'by up to 1%: limits, bounds, costs and coefficients other than ±1; not row "need"',
  ],
  [{ only: ["c"], alpha: "5%" }, 0.05, "by up to 5%: costs."],
  [{ base: "absolute", only: ["b"] }, 0.01, "by up to 0.01 in their own units: limits."],
  [{ rules: [{ row: "need", column: "RHS", radius: "5%" }] }, 1, "by up to the stated size."],
])("it says what %j takes as uncertain", async (options, alpha, words) => {
  const result = await explain(lp(steel), { ...usual, ...options });
  expect(result.alpha).toBe(alpha);
  expect(prose(result)).toContain(words);
});

test.each([
  [`min\n x\nst\n ${"l".repeat(150)}: x >= 2\n high: x <= 1`, /infeasible\. Lowering l+…l+ by 1/],
  [
    "min\n x\nst\n low: x >= 2\n high: x <= 1",
    /infeasible\. Lowering low by 1, .*low and high.* What should I do/,
  ],
  ["max\n x\nst\n low: x >= 2", /unbounded: .* as x rises.* What next/],
])("a model with no optimum gets its reason: %j", async (text, reason) => {
  const result = await explain(lp(text), usual);
  expect(result.plan).toBeUndefined();
  expect(prose(result)).toMatch(reason);
  expectOnePlainPage(toText(result));
});

test("the page of an integer plan has three charts, and keeps names as text", async () => {
  const dairy = readModel(readFileSync("docs/examples/dairy.lp"), { integers: "keep" });
  const colNames = dairy.colNames.map((name) => name.replace("milk", "<script>"));
  const explanation = await explain({ ...dairy, colNames }, usual);
  const html = await toHtml({ explanation }, parseHTML("<html><body></body></html>"));
  const { document } = parseHTML(html);
  expect(document.querySelectorAll("figure svg")).toHaveLength(3);
  expect(document.querySelector("script")).toBeNull();
  expect(document.body.textContent).toMatch(/12 integer decisions.*worst case \+3\.217%/s);
  expectOnePlainPage(toText(explanation));
});

test("any small model with any names fits one page, and no trial beats its worst case", async () => {
  const entry = fc.integer({ min: -3, max: 4 });
  const row = fc.tuple(
    fc.array(entry, { minLength: 4, maxLength: 4 }),
    fc.constantFrom("<=", ">=", "="),
    fc.nat(1),
  );
  const rows = fc.array(row, { minLength: 2, maxLength: 7 });
  await fc.assert(
    fc.asyncProperty(rows, fc.constantFrom(1, 40, 200), async (some, length) => {
      const [x, r] = ["x", "r"].map((letter) => (k) => `${letter.repeat(length)}${"abcdefg"[k]}`);
      const sum = (values) =>
        values.map((v, j) => `${v < 0 ? "-" : "+"} ${Math.abs(v)} ${x(j)}`).join(" ");
      const limits = some.map(([values, relation, room], i) => {
        const limit =
          values.reduce((a, b) => a + b) + room * { "<=": 1, ">=": -1, "=": 0 }[relation];
        return ` ${r(i)}: ${sum(values)} ${relation} ${limit}`;
      });
      const model = lp(`min\n ${sum([2, 3, 5, 7])}\nst\n${limits.join("\n")}`);
      const explanation = await explain(model, { ...usual, samples: 20 });
      expectOnePlainPage(
        toText({ explanation, title: "t".repeat(length), reader: "command-line" }),
      );
      const outlook = explanation.heldCertain ?? explanation;
      for (const { objective = Infinity } of outlook.simulation.draws)
        expect(objective).toBeLessThanOrEqual(at(outlook, 0.01).worst.value + 1e-9);
    }),
    { seed: 14, numRuns: 20 },
  );
});

test.skipIf(!models).each(["glpk_diet.lp.gz", "glpk_fctp.lp.gz", "e_coli_core.xml.gz"])(
  "%s fits one page",
  async (file) => {
    const result = await explain(realModel(file, { integers: "keep" }), usual);
    expect(result.objective / modelAnswers[file].objective).toBeCloseTo(1, 7);
    expectOnePlainPage(toText(result));
  },
);
