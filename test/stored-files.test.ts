// Users keep files like these. Never edit them: a new version of a format gets a folder of its own.
import { readFileSync } from "node:fs";
import { analyze, buildPattern, drivers, explain, prices, range, simulate } from "@lpsens/core";
import { buildParameters, chooseScenarios } from "@lpsens/core/internal";
import { readModel, readParameters, readPattern, readScenarios } from "@lpsens/formats";
import { toCsv, toHtml, toJson, toText } from "@lpsens/report";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { dense, radiiOf } from "../packages/formats/test/support";
import { highs } from "./support/backends";

const stored = (name) => readFileSync(new URL(`fixtures/version-1/${name}`, import.meta.url));

// prettier-ignore
const WORKSHOP = {
  sense: "max",
  objectiveName: "profit",
  offset: "7/3",
  c: [3, "5.00000000000000000001"],
  A: [[1, 2], [3, "2/3"], [0, -1]],
  rowLower: [-Infinity, 1, -2],
  rowUpper: [12, 18, -2],
  colLower: [0, -Infinity],
  colUpper: [4, Infinity],
  rowNames: ["wood", "labour", "order"],
  colNames: ["chairs", "tables"],
};
// prettier-ignore
const RADII = {
  c: [0.3, 0],
  A: [[0.05, 0.2], [0, 0], ["1/7", 0]],
  rowLower: [0, 0.5, 1],
  rowUpper: [0.6, 8, 1],
};

test.for(["dense.json", "sparse.json"])("the version 1 model %s opens whole", (file) => {
  const model = readModel(stored(file));
  expect(model.name).toBe("workshop");
  expect(dense(model)).toMatchObject(WORKSHOP);
  expect(radiiOf(model)).toEqual(RADII);
});

test("a dense model with b and no version has equalities and the default names and bounds", () => {
  const model = readModel(stored("dense-equalities.json"));
  expect(dense(model)).toMatchObject({
    ...{ sense: "min", c: [1, 2], A: [[3, 4]], rowLower: [5], rowUpper: [5], rowNames: ["r1"] },
    ...{ colLower: [0, 0], colUpper: [Infinity, Infinity], colNames: ["x1", "x2"] },
  });
  expect(radiiOf(model)).toEqual({ c: [0, 0], A: [[0, 0]], rowLower: [0.5], rowUpper: [0.5] });
});

test("a version 1 sparse model keeps its factors", () => {
  const model = readModel(stored("sparse-factors.json"));
  expect(dense(model)).toMatchObject({ c: [1, 0], A: [[3, 0]], rowUpper: [Infinity] });
  expect(radiiOf(model).A).toEqual({ rows: [0.5], columns: [1, 2] });
});

test.for(["pattern.json", "pattern.csv"])("the version 1 %s gives the same radii", (file) => {
  const model = readModel(stored("dense.json"));
  const uncertainty = buildPattern(model, { rules: readPattern(stored(file)) });
  expect(radiiOf({ ...model, uncertainty })).toEqual(RADII);
});

test.for(["csv", "json"])("the version 1 ranges and scenarios in %s open whole", (ending) => {
  const model = readModel(stored("dense.json"));
  const parameters = readParameters(stored(`ranges.${ending}`));
  expect(buildParameters(model, parameters).map(({ range }) => range)).toEqual([
    { low: -0.05, high: 0.4 },
    { low: -3, high: 0 },
  ]);
  const readExport = (path) => readModel(stored(path));
  const scenarios = readScenarios(stored(`scenarios.${ending}`), { readExport });
  expect(chooseScenarios(model, { parameters, scenarios }).list.scenarios).toEqual([
    { name: "short", weight: 0.25, theta: [-1.5, 0.3, -1, 0] },
    { name: "usual", weight: 0.5, theta: [0, 0, 0, 0] },
    { name: "exported", weight: 0.25, theta: [0, 0, 0, 1] },
  ]);
});

const parameters = readParameters(stored("parameters.csv"));
const results = String(stored("results.jsonl")).trim().split("\n");

/** Every path to a value, with lists taken as one. */
const pathsOf = (value, path = "") =>
  typeof value === "object" && value !== null
    ? Object.entries(value).flatMap(([key, each]) =>
        pathsOf(each, Array.isArray(value) ? path : `${path}.${key}`),
      )
    : [path];

test.for(
  [
    [explain, { samples: 5 }],
    [range, { alpha: ["1%", "5%"] }],
    [drivers, { parameters, alpha: [1] }],
    [simulate, { alpha: "1%", samples: 5 }],
    [prices, {}],
    [analyze, {}],
  ].map(([question, options], k) => ({ question, options, line: results[k] })),
)(
  "a version 1 result of $question.name still makes a report, and today's has all its keys",
  async ({ question, options, line }) => {
    const { file, ...result } = JSON.parse(line, (_, value) =>
      /^-?Infinity$/.test(value) ? Number(value) : value,
    );
    const page = await toHtml(result, parseHTML("<html><body></body></html>"));
    for (const output of [toText(result), page, toCsv(result)])
      expect(output).not.toMatch(/undefined|NaN/);
    const today = await question(readModel(stored(file)), { solver: highs, ...options });
    expect(today.objective).toBe(result.objective);
    const paths = new Set(pathsOf(JSON.parse(toJson(today))));
    expect([...new Set(pathsOf(result))].filter((path) => !paths.has(path))).toEqual([]);
  },
);
