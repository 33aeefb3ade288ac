import { describe, expect, test } from "vitest";
import { readModel, writeModel, type ReadOptions } from "../src";
import { fixture, highsOptimum, refusal } from "./support";

const text = (name: string) => String(fixture(`tools/${name}`));
const read = (input: string, options?: ReadOptions) =>
  readModel(input, { integers: "keep", ...options });
const optimum = (model) => highsOptimum(writeModel(model, "mps"), "mps");
const matching = (warnings: RegExp[]) => warnings.map((each) => expect.stringMatching(each));

// The optima of the larger files are those that the tools themselves report.
test.each<[string, number, ...RegExp[]]>([
  ["ortools-upper-only.lp", 800],
  ["ortools.lp", -771],
  ["ortools.mps", -771],
  ["digit-name.lp", 330],
  ["scip-hyphen.lp", 310],
  ["scip-spaces.mps", 310],
  ["scip-long-names.mps", -308],
  [
    "scip-long-names.lp",
    -308,
    /counts 6 variables, but the file names 5; unless the rest are unused/,
  ],
  ["scip-digits.lp", -308, /counts 6 variables/],
  ["scip-same-name.mps", 360, /some share a name/, /appears again/, /appears again/],
  ["gams-convert-max.mps", -520, /maximum as the minimum of its negative/],
  ["glpk-max.mps", 0, /--sense max/],
])("%s is read as its tool means it", (name, value, ...warnings) => {
  for (const saved of [text(name), text(name).replaceAll("\n", "\r\n")]) {
    expect(optimum(read(saved))).toBeCloseTo(value, 6);
    expect(read(saved).warnings).toEqual(matching(warnings));
  }
});

test("SCIP's names with spaces may have one bound alone, and stand side by side in a list", () => {
  const { colNames, colLower, colUpper, integers } = read(
    "\\ SCIP STATISTICS\nMinimize\n Obj: +1 k 1\n      +1e-07 k 1 2\nSubject to\n none: <= +3\n" +
      "Bounds\n -2 <= k 1\n k 1 2 <= 5\nGenerals\n k 1 k 1 2\nEnd\n",
  );
  expect([colNames, integers]).toEqual([
    ["k 1", "k 1 2"],
    [0, 1],
  ]);
  expect([...colLower.values, ...colUpper.values]).toEqual([-2, 0, Infinity, 5]);
});

describe("the sense", () => {
  test("overrides the file's, and ends the doubt", () => {
    const model = read(text("glpk-max.mps"), { sense: "max" });
    expect([optimum(model), model.warnings]).toEqual([1800, []]);
    expect(read(text("glpk-max.mps"), { sense: "min" }).warnings).toEqual([]);
    expect(refusal(() => read("min x\nend", { sense: "up" }))).toMatch(/^sense: expected/);
  });

  test.each<[string, number[], ...RegExp[]]>([
    ["a profit", [9, -4, -3], /--sense max/],
    ["a profit with its sign turned", [-9, 4, 3]],
    ["a cost with a scrap value", [-1, 4, 3]],
  ])("is doubted only if GLPK's sales and purchases are a profit: %s", (_, costs, ...warnings) => {
    const columns = costs.map((c, j) => ` x${j} R0000000 ${c} stock ${j === 0 ? 1 : -1}`);
    const rows = `ROWS\n N R0000000\n E stock\nCOLUMNS\n${columns.join("\n")}`;
    const model = read(`* Problem:\n* Class: LP\n${rows}\nRHS\n B stock 5\nENDATA`);
    expect(model.warnings).toEqual(matching(warnings));
  });

  test("is not doubted where GLPK's file has demands to meet", () => {
    expect(read(text("glpk-max.mps").replaceAll(" L ", " G ")).warnings).toEqual([]);
  });
});

describe("a tool's file that someone has edited", () => {
  test("keeps a lower bound added to OR-Tools'", () => {
    const edited = text("ortools-upper-only.lp").replace("Bounds", "Bounds\n net_import >= -10");
    expect(optimum(read(edited))).toBe(1100);
  });

  test("has arithmetic added to SCIP's", () => {
    const edited = text("scip-hyphen.lp").replace(
      "Bounds",
      " more: +1 north-west + south-east >= 50\nBounds",
    );
    expect(read(edited).colNames).toEqual(["north-east", "south-east", "north-west"]);
  });

  test("has arithmetic added to linopy's", () => {
    const edited = text("pypsa-unnamed.lp").replace("\nbounds", "\nc99: x0+x1 <= 500\nbounds");
    expect(read(edited).colNames).toEqual(read(text("pypsa-unnamed.lp")).colNames);
  });
});

describe("under PuLP's header", () => {
  const pulp = (objective: string, row: string) =>
    `\\* one *\\\nMaximize\nOBJ: ${objective}\nSubject To\n_C1: ${row} <= 4\nEnd\n`;

  test("a word that recurs is a name, with a warning if it could be a term", () => {
    const { colNames, warnings } = read(pulp("2x + 2 y", "2x + y"));
    expect([colNames, warnings]).toEqual([["2x", "y"], matching([/"2x" is read as one name/])]);
  });

  test.each([
    ["3x + 2y", "2x + 4y"],
    ["2x + y", "2x + y + x"],
  ])("%s with %s is still algebra", (objective, row) => {
    expect(read(pulp(objective, row)).colNames).toEqual(["x", "y"]);
  });

  test("plain numbers as names are refused", () => {
    expect(refusal(() => read(pulp("1 + 2 2", "1 + 2")))).toMatch(/named with plain numbers/);
  });
});

test.each<[string, ...RegExp[]]>([
  ["pypsa.lp"],
  ["pyomo.lp"],
  ["pypsa-unnamed.lp", /no names.*explicit_coordinate_names=True/],
  ["pypsa-unnamed.mps", /no names.*explicit_coordinate_names=True/],
  ["pyomo-unnamed.lp", /no names.*symbolic_solver_labels/],
])("%s is warned of only if it lacks names", (name, ...warnings) => {
  expect(read(text(name)).warnings).toEqual(matching(warnings));
});

test("a model typed with x0 and c0 is not told to get names", () => {
  expect(read("min\n obj: x0 + x1\nst\n c0: x0 + x1 >= 1\nend").warnings).toEqual([]);
});

test.each([
  [/PuLP's JSON.*writeLP/, text("pulp.json")],
  [/MathOptFormat.*write_to_file/, text("other-format.mof.json")],
  [/SMPS.*core file.*--scenarios/, text("newsstand.sto")],
  [/SMPS.*core file/, "* periods\r\nTIME stall\r\nPERIODS\r\n X DEMAND T1\nENDATA\n"],
  [/SMPS.*core file/, "stall.cor\nstall.tim\nstall.sto\n"],
  [/AMPL's \.nl.*write MPS/, "g3 1 1 0\t# problem unknown\n 8 12 1 2 1\n"],
  [/AMPL's \.nl/, Buffer.from("b3 1 1 0\t# problem\n 8 12\nC\0\0\0\0n\0\0\0\0\0\0\0\0")],
])("a format that is not read is named, with the way out: %s", (message, input) => {
  expect(refusal(() => readModel(input))).toMatch(message);
});
