import { toText } from "@lpsens/report";
import fc from "fast-check";
import { expect, test } from "vitest";
import { number, optimum } from "../src/numbers";
import { analysis, named, nominal } from "./results";

const text = (...args) => toText({ analysis: analysis(...args) });
const tried = (loss, alpha = 0.001) => ({
  trial: { alpha, status: "optimal", objective: 1, loss },
});

test("an exact result reads as figures and as a sentence", () => {
  expect(text()).toMatch(/Optimum +2690.01\n +d_w +179,279.6 +exact\n +d_r +24.217 +exact/);
  expect(text(tried(180))).toContain(
    "a 0.1% error in the data can worsen the optimum by 179.3, or 6.7%.",
  );
});

test.each([
  [{ kind: "estimate", upper: Infinity }, "by about 179.3, or about 6.7%."],
  [{ kind: "upper-bound" }, "by at most 179.3, or at most 6.7%."],
  [{ kind: "bracket", upper: 2e5 }, "by 179.2 to 200, or 6.6% to 7.5%."],
  [{ kind: "bracket", upper: Infinity }, "by at least 179.2"],
  [{ kind: "estimate", dw: 0, dr: 0, upper: Infinity }, "by about 0"],
  [{ kind: "estimate", verdict: "undecided", upper: Infinity }, "No verdict: the time ran out."],
])("%o is never called exact", (derivative, words) => {
  const report = text({
    ...tried(derivative.dw ?? 180),
    ...derivative,
    reason: "the time ran out",
  });
  expect(report).toContain(words);
  expect(report).toContain("the time ran out");
  expect(report).not.toContain("exact");
});

test("an optimum of 0, or of rounding noise, gets no percentage", () => {
  for (const objective of [0, -1e-13])
    expect(text(tried(180), { objective })).toContain("the optimum by 179.3.\n");
  expect(text(tried(180), { objective: -2690, sense: "max" })).toContain("by 179.3, or 6.7%.");
  expect(text({ dw: 0 })).toContain("cannot worsen the optimum");
});

test("a level is quoted only as it was found", () => {
  expect(text()).toContain("the optimum can worsen by 179,280 per unit of α.");
  expect(text()).not.toContain("0.1%");
  const broken = text({ trial: { alpha: 0.001, status: "infeasible" } });
  expect(broken).toContain("a 0.1% error in the data can make the model infeasible.");
  expect(broken).not.toContain("6.7%");
  const range = { ...nominal, breaks: { alpha: 0.0005, rows: [], kind: "attained" } };
  expect(toText({ analysis: analysis(tried(180)), range })).not.toContain("6.7%");
  expect(text(tried(538))).toContain("can worsen the optimum by 538, or 20%, and perhaps by more.");
  expect(text({ dw: 0, ...tried(538) })).not.toContain("cannot worsen");
  expect(text(tried(26.9))).toContain("its scenario loses only 26.9, or 1%.");
});

test("the supposed error follows the pattern", () => {
  expect(text(tried(180), { pattern: "absolute" })).toContain("an error of 0.001 in the data");
  expect(text({ dw: 269, ...tried(270, 1) }, { pattern: "explicit" })).toContain(
    "(α = 1) can worsen the optimum by 269, or 10%",
  );
});

test("a jump gives its size and its rows; a failed check is loud", () => {
  const witness = { alpha: 1e-5, status: "optimal", slope: 1e5, agrees: false };
  const rows = Array.from({ length: 30 }, (_, i) => `r${i}`);
  const report = text({ verdict: "jump", dw: Infinity, jump: 269, rows, witness });
  expect(report).toContain("however small, can worsen the optimum by 269, or 10%.");
  expect(report).toMatch(/These 30 rows .* r9 and 20 more/);
  expect(report).toMatch(/DISAGREES .* is worse by 1\n/);
});

test.each([
  ["infeasible", "The model is infeasible: why."],
  ["unbounded", "The model is unbounded: why."],
  ["limit", "--time-limit"],
  ["error", "--backend"],
])("the status %s is told by every command", (status, words) => {
  for (const part of ["analysis", "range", "prices", "scenario"]) {
    const report = { [part]: { ...nominal, status, message: "why" } };
    expect(toText({ ...report, reader: "command-line" })).toContain(words);
    for (const reader of ["playground", "program"])
      expect(toText({ ...report, reader })).not.toContain("--");
  }
});

test("a curve marks what is only attained, and says how far the tangent holds", () => {
  const { range } = named("r");
  expect(toText({ range })).toMatch(
    /2% +unbounded +exact +3000 +\+11.52% +at least this bad +2880/,
  );
  expect(toText({ range })).toContain("worst loss found up to α = 1%, but not at α = 2%.");
  expect(toText({ range: { ...range, sense: "max" } })).toMatch(/2% +infeasible/);
});

test("a search that found nothing claims nothing", () => {
  const nothing = { value: nominal.objective, kind: "attained", reason: "the time limit ran out" };
  const point = { alpha: 0.01, best: nothing, worst: nothing, tangent: 2785 };
  const report = toText({ range: { ...nominal, ...point, curve: [point] } });
  expect(report).toMatch(/1% +not computed +not computed +2785[^]*may be far worse/);
  expect(report).not.toContain("The tangent");
});

test("no name can command the terminal", () => {
  const report = toText(named("\x1b[2J\x9b\r\u202e"), { width: 60 });
  expect(report).toContain("\\u001b[2J\\u009b\\u000d\\u202e");
  expect(report.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Cf}]/u);
});

test("a printed number is right to its digits", () => {
  const finite = fc.double({ min: -1e300, max: 1e300, noNaN: true });
  const property = fc.property(finite, fc.integer({ min: 2, max: 12 }), (value, digits) => {
    const read = Number(number(value, digits).replaceAll(",", ""));
    expect(Math.abs(read - value)).toBeLessThanOrEqual(Math.abs(value) * 5.001 * 10 ** -digits);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
  expect([-0, 9999.9999, -72555248.129846, 1.5e-7].map((value) => optimum(value))).toEqual([
    "0",
    "10,000",
    "-72,555,248",
    "1.5e-7",
  ]);
});
