import { expect, test } from "vitest";
import { readModel } from "../src";
import { dense, refusal } from "./support";

const read = (text: string, relax = false) => dense(readModel(text, { relax }));
const withRows = (body: string, relax = false) => read(`min\n obj: x + y\nst\n${body}\nend`, relax);

test.each([
  ["2x+3y>=4", [2, 3], 4, Infinity],
  ["c : - x - - 2 * y =< -4", [-1, 2], -Infinity, -4],
  ["c:\n+2\nx\n-1 y\n=\n+3", [2, -1], 3, 3],
  ["x + 0.1 > 0.3", [1, 0], 0.2, Infinity],
  ["4 >= x + y", [1, 1], -Infinity, 4],
  ["-1 <= x - y + 2 <= 5", [1, -1], -3, 3],
  ["r: 5 >=\n x\n + y\n >= 1", [1, 1], 1, 5],
  ["-inf <= x <= +Infinity", [1, 0], -Infinity, Infinity],
  ["3 x >= y + 1", [3, -1], 1, Infinity],
  ["1/3 x + .5e1y == 1e-1", ["1/3", 5], 0.1, 0.1],
  ["x − y ≤ 2 \\ pasted", [1, -1], -Infinity, 2],
  ["empty: >= -1", [0, 0], -1, Infinity],
  ["2nd-shift: x <= 1", [1, 0], -Infinity, 1],
])("the constraint %j", (text, row, lower, upper) => {
  expect(withRows(text)).toMatchObject({ A: [row], rowLower: [lower], rowUpper: [upper] });
});

test("a constraint without a label may start with a sign or a number", () => {
  expect(withRows("x >= 2\n- y >= -3\n0 >= -1\n-x >= -9\nr1: y <= 7\n2 y <= 8")).toMatchObject({
    rowNames: ["r1_2", "r2", "r3", "r4", "r1", "r6"],
    A: [
      [1, 0],
      [0, -1],
      [0, 0],
      [-1, 0],
      [0, 1],
      [0, 2],
    ],
    rowLower: [2, -3, -1, -9, -Infinity, -Infinity],
  });
});

test("keywords are names where the grammar shows it", () => {
  const text =
    "max\n max: bin + 2 end + st + gen\nSUCH THAT\n bin + end <= 1\n bounds: st <= 2\n gen <= 3\nbounds\n bin free\n end <= 4\ngeneral\n gen\n bin\nend";
  expect(read(text, true)).toMatchObject({
    colNames: ["bin", "end", "st", "gen"],
    rowNames: ["r1", "bounds", "r3"],
    colLower: [-Infinity, 0, 0, 0],
    colUpper: [Infinity, 4, Infinity, Infinity],
  });
  expect(refusal(() => read(text))).toMatch(/"gen" and 1 more variable are integer/);
});

test("a model may stand on one line, or have an empty objective or a constant", () => {
  expect(read("Maximise 2 x + 1 Subject To x <= 3 Bounds -1 <= x End")).toMatchObject({
    sense: "max",
    offset: 1,
    rowUpper: [3],
    colLower: [-1],
  });
  expect(read("min\n obj:\nst\n -x >= 1\nend")).toMatchObject({ c: [0], A: [[-1]] });
  expect(read("min\n obj: x + 5\nst\n c: x >= 1\nend")).toMatchObject({
    offset: 5,
    colNames: ["x"],
  });
});

test("names as modelling tools write them", () => {
  const names = [
    "Route_('A',_'B')",
    "flow[New York,-1]",
    "x(1_2)",
    "x#1",
    "a.b",
    "größe",
    "e12",
    "inflow",
  ];
  expect(read(`min\n ${names.join(" + 2")} \nst\nend`.replace("2e12", "2 e12"))).toMatchObject({
    colNames: names,
    warnings: [],
  });
});

test.each([
  ["x <= 4", 0, 4],
  ["x >= -1e30", -Infinity, Infinity],
  ["x <= -3", -Infinity, -3],
  ["0 <= x <= -3", 0, -3],
  ["5 >= x >= -INF", -Infinity, 5],
  ["x = 2", 2, 2],
  ["x Free", -Infinity, Infinity],
  ["x free\nbinaries\n x", 0, 1],
  ["x = 1\nbinary\n x", 1, 1],
  ["x <= 4\nbin\ngen\nsemi-continuous\nsos", 0, 4],
])("the bound %j", (text, lower, upper) => {
  expect(withRows(`bounds\n${text}`, true)).toMatchObject({
    colLower: [lower, 0],
    colUpper: [upper, Infinity],
  });
});

test.each([
  ["x <= 10 y", /^line 4: the variables on the right-hand side/],
  ["x/2 <= 1", /^line 4: "x\/2" is read as the name of one variable/],
  ["e1 + 2e1 <= 1", /^line 4: "2e1" is read as one number/],
  ["a: x <= 1\na: y <= 1", /^line 5: a second row is named "a"/],
  ["bounds\n z <= 1", /^line 5: "z" is in neither/],
  ["bounds\n x <= 1\n x <= 2", /^line 6: "x" has a second upper bound/],
  ["user cuts\n x <= 1", /^line 5: a user cut is left out/],
])("%j gives a warning", (text, message) => {
  expect(withRows(text).warnings).toEqual([expect.stringMatching(message)]);
});

test.each([
  ["c: x y >= 1", /^line 4, column 6: expected \+, -, <=, >= or =, but found "y"/],
  ["c: x + >= 1", /expected a number or a variable/],
  ["c: x >=\nd: y >= 1", /^line 5, column 1: expected a number/],
  ["c: x <= 10 tons", /^line 4: expected a number, but "tons"/],
  ["c: x >= 1O", /^line 4: expected a number, but "O"/],
  ["c: x >= 1,5", /decimal point/],
  ["c: x >= 1 000\n y >= 2", /^line 4, column 11: expected the end of the constraint/],
  ["c: x >= 1.2.3", /not a number/],
  ["c: x >= NaN", /not a number/],
  ["c: x = inf", /infinity can only stand alone/],
  ["c: 1 <= x >= 0", /both relations/],
  ["c: 2 (x + y) >= 1", /parentheses/],
  ["c: x + [ x * y ] >= 1", /this constraint is quadratic/],
  ["c: x^2 >= 1", /quadratic/],
  ["c: x * y >= 1", /quadratic/],
  ["c: x = 1 -> y >= 1", /indicator/],
  ["sos\n s1: S1:: x:1 y:2", /SOS/],
  ["semi-continuous\n x", /semi-continuous/],
  ["General Constraints\n g: x = MAX ( y )", /general constraints/],
  ["generals\n x", /^line 5: "x" is integer.*--relax/],
  ["bounds\n 2 x <= 4", /^line 5, column 4: expected <=/],
  ["end\n x >= 1", /nothing after End/],
])("%j is refused", (text, message) => {
  expect(refusal(() => withRows(text))).toMatch(message);
});

test.each([
  ["min\n x\nst\n x >= 1", /^line 4: the file ends before End/],
  ["/* diet */\nmin: 2x;\nx >= 1;", /lp_solve/],
  ["max: 2x;\nx <= 1;", /lp_solve/],
  ["Minimize multi-objectives\n a: x\nEnd", /multiple objectives/],
])("the file %j is refused", (text, message) => {
  expect(refusal(() => read(text))).toMatch(message);
});

test("signs from a word processor are arithmetic, but a dash within a word is not", () => {
  expect(withRows("3×x — 2 · y >= 1")).toMatchObject({ A: [[3, -2]], warnings: [] });
  expect(withRows("Oslo–Bergen >= 1").colNames).toEqual(["x", "y", "Oslo–Bergen"]);
});

test.each([
  ["x + y; >= 1", /"y;" is read as a name/],
  ["x + 5% >= 1", /"%" .* not as arithmetic/],
  ["x² >= 1", /not as arithmetic/],
  ["x×y >= 1", /not as arithmetic/],
  ["x–y >= 1", /not as arithmetic/],
  ["x\u200b >= 1", /invisible character U\+200B/],
  ["\\* demand *\\ x >= 1", /^line 4: a comment runs to the end of its line/],
])("the likely slip %j gets a warning", (text, warning) => {
  expect(withRows(text).warnings).toEqual([expect.stringMatching(warning)]);
});

test("lazy constraints may have Gurobi's level", () => {
  const model = withRows("x >= 1\nLazy Constraints 2\n c: y >= 2\nLazy Constraints\n 2 y <= 9");
  expect(model).toMatchObject({
    A: [
      [1, 0],
      [0, 1],
      [0, 2],
    ],
    rowLower: [1, 2, -Infinity],
  });
});

test.each([
  ["min x\nst\n c: x - ~r_1 = -2\nbounds\n ~r_1 <= 8", /"~r_1" stands for a range on "c"/],
  ["min x\nst\n c: x + Rgc = 6\nbounds\n Rgc <= 8", /"Rgc" stands for a range on "c"/],
])("a column that stands for something else gets a warning: %j", (text, warning) => {
  expect(read(`${text}\nend`).warnings).toEqual([expect.stringMatching(warning)]);
});

test("a column that only has such a name gets none", () => {
  expect(read("min Constant + Rgc\nst\n c: Constant + Rgc = 1\nend").warnings).toEqual([]);
});
