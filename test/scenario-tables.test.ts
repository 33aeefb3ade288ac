import { gzipSync } from "node:zlib";
import { chooseScenarios } from "@lpsens/core/internal";
import { LIMITS, readModel, readScenarios } from "@lpsens/formats";
import { describe, expect, test } from "vitest";

const text = (cost = 8) => `min
 cost: ${cost} buy(beef) + 13 chicken + 0 water + 2 both
st
 c_e_mass_: buy(beef) + chicken + water = 10
 fat: 0.1 buy(beef) + 0.08 chicken >= 0.5
 both: both + water <= 4
 r_l_salt_: chicken >= 1
 r_u_salt_: chicken <= 9
end`;
const model = readModel(text());
const parameters = [
  { parameter: "meat price", column: "buy(beef)", change: "5%" },
  { parameter: "lean", row: "fat", column: "chicken", change: -0.01 },
];
const readExport = (path) => readModel(text(Number(path.replace(".lp", ""))));
const chosen = (input, more = {}) =>
  chooseScenarios(model, { scenarios: readScenarios(input, { readExport }), ...more });
const lines = (input, more) =>
  chosen(input, more).list.scenarios.map(({ name, weight, theta }) => [name, weight, ...theta]);

describe("a table of scenarios", () => {
  const PLAIN = "scenario,weight,chicken,rhs:mass\ndry,1,14.5,-10%\nusual,2,,\n";
  test.each([
    PLAIN,
    `\ufeff${PLAIN.replaceAll("\n", "\r\n")}`,
    gzipSync(PLAIN),
    Buffer.from(`\ufeff${PLAIN.replaceAll(",", "\t")}`, "utf16le"),
    `Prices, weekly, in euros, net, rounded\nExported,2024\n\n${PLAIN}\n,,,\n`,
    `sep=;\nPrices;;;\n;;;\nScenario;Weight;chicken;rhs:mass\ndry;1;14,5;−10 %\n;;;\nusual;2;;`,
    "# two cases\n, probability , cost:chicken, mass ,\ndry, 1/3, 14.5, 9,\nusual, 2/3",
    ",,\n,case,weight,chicken,c_e_mass_\n,dry,1,14.5,9\n,usual,2,13,10",
    JSON.stringify({
      schemaVersion: 1,
      scenarios: [
        { name: "dry", weight: 1, values: { chicken: 14.5, "rhs:mass": "-10%" } },
        { name: "usual", weight: 2 },
      ],
    }),
  ])("is read from %j", (input) => {
    expect(lines(input)).toEqual([
      ["dry", "1/3", 1.5, -1],
      ["usual", "2/3", 0, 0],
    ]);
  });

  test.each([
    [
      "when;chicken\n01.02.2023;14,125\n01.03.2023;12,5",
      ["01.02.2023", 0.5, 1.125],
      ["01.03.2023", 0.5, -0.5],
    ],
    ["t,chicken\n2023-01,14\n2023-02,12", ["2023-01", 0.5, 1], ["2023-02", 0.5, -1]],
    ["chicken\n14,5\n12", ["#1", 0.5, 1.5], ["#2", 0.5, -1]],
    ["chicken;fat\n14,5;1\n14,5;", ["#1", 0.5, 1.5, 0.5], ["#2", 0.5, 1.5, 0]],
    ["weight,buy[beef]\n3,9\n1,7", ["#1", 0.75, 1], ["#2", 0.25, -1]],
    ["#,rhs.upper:salt\n#1,8\n2,10", ["#1", 0.5, -1], ["2", 0.5, 1]],
    ["case,chicken\n#1 dry,14\n# out,20\n#2 wet,12", ["#1 dry", 0.5, 1], ["#2 wet", 0.5, -1]],
    ["name,model\na,9.lp\nb,", ["a", 0.5, 1], ["b", 0.5, 0]],
  ])("%j has the right labels", (input, ...expected) => expect(lines(input)).toEqual(expected));

  test("gives a parameter units or a percentage of its data", () => {
    const { list, about, warnings } = chosen("year,meat  price,fat\n2021,-10%,\n2022,3,1", {
      parameters,
    });
    expect(list.scenarios.map(({ theta }) => theta)).toEqual([
      [-2, 0],
      [3, 0.5],
    ]);
    expect(about.scenarioList).toMatchObject({
      ...{ count: 2, weighted: false, hasNominal: false },
      headings: [
        { kind: "label" },
        { kind: "parameter", target: "meat price" },
        { kind: "rhs", nominal: 0.5 },
      ],
    });
    expect(warnings).toEqual(['no scenario sets the parameter "lean", so it stays at 0']);
  });

  test.each([
    [
      "Title\n\nname,chickn\na,1",
      'line 3: no parameter, column or row is named "chickn"; the nearest is "chicken"',
    ],
    [
      "name,wieght,fat\na,1,1",
      'line 1: no parameter, column or row is named "wieght"; the nearest is "weight"',
    ],
    ["name,cost:fat\na,1", 'line 1: no column is named "fat"'],
    ["meat prize\n1\n2", 'the nearest is "meat price"'],
    ["name,buy*\na,1", "to move many together, make them a parameter"],
    ["name,both\na,1", 'write "cost:both" or "rhs:both"'],
    ["name,salt\na,1", 'write "rhs.lower:salt" or "rhs.upper:salt"'],
    ["name,fat,fat\na,1,1", 'line 1: the header has "fat" more than once'],
    [
      "name,mass,rhs:c_e_mass_\na,1,1",
      'line 1: "mass" and "rhs:c_e_mass_" both set the right-hand side',
    ],
    ["name,weight,probability,fat\na,1,1,1", "both give the weight"],
    [
      "name,buy(beef),meat price\na,9,\nb,9,1",
      'line 3: "buy(beef)" sets a number that the parameter "meat price" moves too',
    ],
    [
      "name,buy(beef),model\na,9,7.lp",
      'line 2: "buy(beef)" sets a number that the other export moves too',
    ],
    ["name,fat\na,1\na,2", 'line 3: there is already a scenario named "a", on line 2'],
    [
      "name,fat\na,n/a\nb,2",
      'line 2: expected a value of "fat" such as 5% or 0.2, but found "n/a"',
    ],
    ["fat,chicken\n1,2\nmuch,2", 'line 3: expected a value of "fat"'],
    ["fat,chicken\n#DIV/0!,2\n1,2", 'line 2: expected a value of "fat"'],
    [
      "fat,month\n1,May",
      'line 1: "month" names nothing in the model; labels belong in the first column',
    ],
    ["name,fat\na,0,5\nb,0,7", 'line 2: "5" is one cell too many'],
    ["name,fat\na,±5%", 'line 2: "±5%" is two values'],
    ["name,water\na,5%", 'line 2: "water" is 0 in the model'],
    ["name,lean\na,5%", 'line 2: the parameter "lean" does not move all its data by one share'],
    ["name,weight,fat\na,1,1\nb,-1,1", "line 3: a weight cannot be negative"],
    ["name,weight,fat\na,1,1\nb,,1", "line 3: the weight is missing"],
    ["name,weight,fat\na,0,1\nb,0,1", "line 1: all weights are 0"],
    ["name,weight\na,1", "the scenarios set no value"],
    ["1,2\n3,4", "line 1: expected a header"],
    ["name,fat\n", "the table has no scenarios"],
    ["", "the table has no scenarios"],
    ['{"schemaVersion":2,"scenarios":[]}', "needs a newer release"],
  ])("%j is refused", (input, message) =>
    expect(() => chosen(input, { parameters })).toThrow(message),
  );

  test.each([
    ["chickn,fat\n12,1\n14,2", 'taken for their labels, since no column or row is named "chickn"'],
    ["name,fat\na,1\nTotal,1", '"Total", on line 3, counts as a scenario'],
    ["name,probability,fat\na,0.5,1\nb,0.3,2", "the probabilities add up to 0.8"],
  ])("%j gets a warning", (input, message) =>
    expect(chosen(input).warnings).toEqual([expect.stringContaining(message)]),
  );

  test("reads each export once, and keeps only its differences", () => {
    const paths = [];
    const scenarios = readScenarios("model\n9.lp\n7.lp\n9.lp", {
      readExport: (path) => (paths.push(path), readExport(path)),
    });
    const { list } = chooseScenarios(model, { scenarios });
    expect(paths).toEqual(["9.lp", "7.lp"]);
    expect(list.parameters).toEqual(
      [1, -1].map((by) => ({ changes: [{ of: "cost", column: 0, by }] })),
    );
    expect(list.scenarios.map(({ theta }) => theta)).toEqual([
      [1, 0],
      [0, 1],
      [1, 0],
    ]);
  });

  test("has a limit of size", () => {
    expect(() => readScenarios(`fat\n${"1\n".repeat(LIMITS.scenarios + 1)}`)).toThrow(
      "more than 100,000 scenarios",
    );
  });
});

test.each([
  [{ scenarios: [] }, "scenarios: expected a list"],
  [{ scenarios: [{ fat: 1 }] }, 'scenarios[0]: the key "fat" is unknown'],
  [{ scenarios: [{ values: [1] }] }, "scenarios[0]: expected a scenario such as"],
  [{ scenarios: [{}, { values: { fat: NaN } }] }, "scenarios[1]: expected a value"],
  [{ scenarios: [{ values: { fat: 1 } }], alpha: 1 }, "alpha: does not apply to scenarios"],
])("the options %j are refused", (options, message) =>
  expect(() => chooseScenarios(model, options)).toThrow(message),
);
