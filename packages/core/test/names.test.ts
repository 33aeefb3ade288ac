import { readModel } from "@lpsens/formats";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { axisOf } from "../src/model/axis";
import { GlobSearch, matchesGlob } from "../src/model/glob";
import { namedColumns, namedData } from "../src/model/named";
import { SubstringIndex } from "../src/model/substring-index";
import { buildParameters, parameterWarnings } from "../src/uncertainty/parameters/build-parameters";
import { buildPattern } from "../src/uncertainty/patterns/build-pattern";

const withNames = (rowNames: string[], colNames: string[]) =>
  readModel({
    ...{ sense: "min", rowNames, colNames },
    c: colNames.map(() => 1),
    A: rowNames.map(() => colNames.map(() => 2)),
    b: rowNames.map(() => 10),
  });

const pyomo = withNames(
  ["c_l_demand(a_1)_", "c_l_demand(b_2)_", "r_l_band_", "r_u_band_", "c_u_cost_"],
  ["make(a_1)", "demand_slack"],
);
const linopy = withNames(
  ["need(0)#0"],
  ["Gen_p(northwind)#0", "Gen_p(gas-CC)#1", "Gen_p_nom(gas-CC)#2"],
);

describe("the modeller's names", () => {
  test.each([
    ["demand(*)", [0, 1]],
    ["row:demand(b_2)", [1]],
    ["demand[b,2]", [1]],
    ["demand['b', *]", [1]],
    ["band", [2, 3]],
    ["c_l_dem…_2)_", [1]],
  ])("%s finds Pyomo's rows", (name, rows) => {
    expect([...namedData(pyomo, [name], "certain").rows]).toEqual(rows);
  });

  test.each([
    ["Gen_p(*)", [0, 1]],
    ["col:Gen_p_nom(gas-CC)", [2]],
    ["Gen-p(north wind)", [0]],
    ["Gen_p(gas-CC)#77", [1]],
  ])("%s finds linopy's columns", (name, columns) => {
    expect(namedColumns(linopy, [name], "keep")).toEqual(columns);
    expect([...namedData(linopy, [`bound:${name.replace("col:", "")}`], "certain").bounds]).toEqual(
      columns,
    );
  });

  test("yield to what fits the file as it is written", () => {
    const { rows, columns } = namedData(pyomo, ["demand*"], "certain");
    expect([[...rows], [...columns]]).toEqual([[], [1]]);
    const costs = buildPattern(pyomo, { rules: [{ row: "cost", column: "make*", radius: 1 }] });
    expect([...costs.cost.values]).toEqual([1, 0]);
  });

  test("serve in rules and parameters", () => {
    const rules = [{ row: "band", column: "RHS", radius: 3 }];
    expect([...buildPattern(pyomo, { rules }).rowLower.values]).toEqual([0, 0, 3, 3, 0]);
    const rule = { parameter: "p", row: "need(*)", column: "Gen_p(gas-CC)", change: "50%" };
    const changes = [{ of: "entry", row: 0, column: 1, by: 1 }];
    expect(buildParameters(linopy, [rule])[0].changes).toEqual(changes);
  });

  test("serve for a bound as reports list it", () => {
    const radii = (row, column?) => buildPattern(linopy, { rules: [{ row, column, radius: 2 }] });
    expect([...radii("bound:Gen_p(*)").colLower.values]).toEqual([2, 2, 0]);
    expect(() => radii("bound:Gen_p(*)", "Gen*")).toThrow(/is a bound, which has no coefficients/);
  });

  test("never turn one name into several", () => {
    const trucks = withNames(["r"], ["truck#1", "truck#2"]);
    expect(() => namedColumns(trucks, ["truck#3"], "keep")).toThrow(/no column matches "truck#3"/);
    expect(() => namedColumns(linopy, ["Gen_p…CC)"], "keep")).toThrow(/no column matches/);
    expect(axisOf(pyomo, "row").find("band")).toBeUndefined();
  });

  test("include what reports call GLPK's ranges", () => {
    const glpk = readModel("min x\nst\n mix(a): x - ~r_1 = 2\nbounds\n ~r_1 <= 8\nend");
    for (const name of ["the range of mix(a)", "the ranges of mix(*)", "the ranged rows"])
      expect(namedColumns(glpk, [name], "select")).toEqual([1]);
  });
});

test("parameters that differ only in letter case get a warning", () => {
  const rules = ["Demand", "demand"].map((parameter) => ({ parameter, row: "band", change: 1 }));
  expect(parameterWarnings(buildParameters(pyomo, rules))).toEqual([
    expect.stringMatching(/"Demand" and "demand" differ only in letter case/),
  ]);
});

describe("many globs", () => {
  const words = (...units: string[]) =>
    fc.string({ unit: fc.constantFrom(...units), maxLength: 9 });

  test("find through the index what a scan finds", () => {
    const names = fc.array(words("a", "ab", "(north,", "17)", "\n", "😀"), { maxLength: 80 });
    const globs = fc.array(words("a", "ab", "(north,", "17)", "*", "*", "?"), {
      minLength: 50,
      maxLength: 60,
    });
    const property = fc.property(names, globs, (names, globs) => {
      const search = new GlobSearch(names);
      const scanned = (glob) => [...names.keys()].filter((k) => matchesGlob(glob, names[k]));
      expect(globs.map((glob) => search.matching(glob))).toEqual(globs.map(scanned));
    });
    fc.assert(property, { seed: 26, numRuns: 60 });
  });

  test("are each tested on few names", () => {
    const hours = [...Array(8760).keys()];
    const index = new SubstringIndex(
      hours.map((t) => `demand(north,${t})\n`),
      4,
    );
    const tested = hours.reduce((sum, t) => sum + index.mayContain(`,${t})\n`).length, 0);
    expect(tested).toBeLessThan(5 * hours.length);
  });
});
