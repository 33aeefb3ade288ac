import { readFileSync } from "node:fs";
import Ajv from "ajv";
import jslp from "javascript-lp-solver";
import { describe, expect, test } from "vitest";
import { solve } from "yalps";
import { readModel, writeModel } from "../src";
import { cases, dense, highsOptimum, radiiOf, refusal } from "./support";

const base = { sense: "min", c: [1, 2], A: [[1, 0]], b: [3] };
const sparse = {
  sense: "max",
  columns: [{ name: "x", cost: 1, lower: null }],
  rows: [{ name: "r", upper: "1/3", coefficients: { x: 2 } }],
};
const optimum = (input: object, relax = false) =>
  highsOptimum(writeModel(readModel(input, { relax }), "mps"), "mps");

describe("our own forms", () => {
  test("dense, with defaults, ratios, typed arrays and radii", () => {
    const model = readModel({
      ...base,
      c: Float64Array.of(1, 2),
      A: [["2/6", "0.50"]],
      colLower: [null, 1],
      uncertainty: { A: [[0, 1]], rowUpper: [2] },
    });
    expect(dense(model)).toMatchObject({
      A: [["1/3", 0.5]],
      rowLower: [3],
      rowUpper: [3],
      colLower: [-Infinity, 1],
      colNames: ["x1", "x2"],
    });
    expect(radiiOf(model)).toEqual({ c: [0, 0], A: [[0, 1]], rowLower: [2], rowUpper: [2] });
  });

  test("JSON text keeps the digits that JSON.parse would lose", () => {
    const text =
      '{"sense":"min","c":[9007199254740993,0.1000000000000000000001,1.0],"A":[],"colUpper":[Infinity,1e30,null]}';
    expect(dense(readModel(text))).toMatchObject({
      c: ["9007199254740993", "0.1000000000000000000001", 1],
      colUpper: [Infinity, 1e30, Infinity],
    });
  });

  test("sparse, with names that objects inherit", () => {
    const text = JSON.stringify(sparse).replaceAll('"x"', '"__proto__"');
    expect(dense(readModel(text))).toMatchObject({
      colNames: ["__proto__"],
      A: [[2]],
      rowUpper: ["1/3"],
      colLower: [-Infinity],
    });
    expect(dense(readModel(JSON.parse(text)))).toEqual(dense(readModel(text)));
  });

  test("radii survive writing, an outer product included", () => {
    const uncertainty = {
      columns: [{ name: "x", cost: 1, factor: 2 }],
      rows: [{ name: "r", factor: 3 }],
    };
    const product = readModel(writeModel(readModel({ ...sparse, uncertainty }), "json"));
    expect(radiiOf(product)).toEqual({
      c: [1],
      A: { rows: [3], columns: [2] },
      rowLower: [0],
      rowUpper: [0],
    });
    for (const { model } of cases.filter(({ model }) => model.uncertainty)) {
      expect(radiiOf(readModel(writeModel(readModel(model), "json")))).toEqual(model.uncertainty);
    }
  });

  test("the schema accepts what is read and written, and not a mistyped key", () => {
    const schema = readFileSync(new URL("../schemas/model.schema.json", import.meta.url), "utf8");
    const valid = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(schema));
    for (const model of [sparse, ...cases.map(({ model }) => model)]) {
      expect(valid(model)).toBe(true);
      expect(valid(JSON.parse(writeModel(readModel(model), "json")))).toBe(true);
    }
    expect(valid({ ...base, colUper: [1, 1] })).toBe(false);
  });

  test.each([
    [{ ...base, A: [[1]] }, /^A\[0\]: expected 2 items, one per cost in c, but found 1/],
    [{ ...base, A: [[1, NaN]] }, /^A\[0\]\[1\]: expected a finite number, but found NaN/],
    [{ ...base, c: [null, 1] }, /^c\[0\]: /],
    [{ ...base, c: ["1/0", ""] }, /^c\[0\]: "1\/0" is not a number/],
    [{ ...base, b: [1, 2] }, /^b: expected 1 item,/],
    [{ ...base, b: undefined }, /^b: the rows have no limits/],
    [{ ...base, rowUpper: [1] }, /not both/],
    [{ ...base, sense: undefined }, /^sense: this is missing/],
    [{ ...base, colUper: [1, 1] }, /^colUper: this key is unknown; the nearest is "colUpper"/],
    [{ ...base, colLower: [Infinity, 0] }, /^colLower\[0\]: the lower limit cannot be Infinity/],
    [{ ...base, colNames: ["a", "a"] }, /^colNames\[1\]: two columns are named "a"/],
    [{ ...base, uncertainty: { c: [0, -1] } }, /^uncertainty.c\[1\]: a radius cannot be negative/],
    [{ ...base, uncertainty: { rowLower: [1], rowUpper: [2] } }, /one right-hand side/],
    [{ ...base, schemaVersion: 2 }, /newer release/],
    [
      { ...sparse, rows: [{ coefficients: { X: 1 } }] },
      /^rows\[0\].coefficients.X: there is no column "X"; the nearest is "x"/,
    ],
    [{ hello: 1 }, /not a model/],
    [null, /expected a model/],
    ['{"c": [1,\n 2,]}', /^line 2, column 4: not valid JSON/],
    ['{"c": [], "c": []}', /given twice/],
    ['{"c": [1e-999]}', /^line 1, column 8: .*too close to zero/],
    ["[".repeat(100_000), /32 levels of nesting/],
  ])("fault %#", (input, message) => {
    expect(refusal(() => readModel(input as object))).toMatch(message);
  });
});

describe("the models of other libraries", () => {
  const constraints = { wood: { max: 300 }, labour: { min: 10, max: 110 }, profit: { max: 9000 } };
  const variables = {
    table: { wood: 30, labour: 5, profit: 120, colour: 3 },
    shelf: { wood: 20, labour: 10, profit: 160 },
  };

  test("javascript-lp-solver", () => {
    for (const change of [
      { opType: "max" },
      { opType: "min" },
      { opType: "max", optimize: "table" },
    ]) {
      const model = { optimize: "profit", constraints, variables, ...change };
      expect(optimum(model)).toBeCloseTo(jslp.Solve(structuredClone(model)).result, 6);
    }
    const model = {
      optimize: "profit",
      constraints,
      variables,
      unrestricted: { table: 1 },
      binaries: { shelf: 1 },
    };
    expect(refusal(() => readModel(model))).toMatch(/^binaries: "shelf" is integer/);
    expect(dense(readModel(model, { relax: true }))).toMatchObject({
      objectiveName: "profit_2",
      colLower: [-Infinity, 0],
      colUpper: [Infinity, 1],
    });
    expect(refusal(() => readModel({ ...model, optimize: "proft" }))).toMatch(
      /nearest is "profit"/,
    );
    expect(refusal(() => readModel({ ...model, optimize: { a: "max", b: "min" } }))).toMatch(
      /multiple objectives/,
    );
    expect(
      refusal(() => readModel({ ...model, constraints: { wood: { max: 1, weight: 1 } } })),
    ).toMatch(/soft/);
  });

  test("YALPS, with objects, maps and repeated pairs", () => {
    const models = [
      { objective: "profit", constraints, variables },
      {
        objective: "profit",
        direction: "minimize",
        constraints: new Map(Object.entries(constraints)),
        variables: Object.entries(variables),
      },
      {
        objective: "p",
        constraints: [
          ["a", { max: 9 }],
          ["a", { max: 6, min: 1 }],
        ],
        variables: [
          [
            "x",
            [
              ["a", 1],
              ["a", 2],
              ["p", 1],
            ],
          ],
        ],
      },
    ];
    for (const model of models) expect(optimum(model)).toBeCloseTo(solve(model).result, 6);
    expect(refusal(() => readModel({ ...models[0], integers: new Set(["shelf"]) }))).toMatch(
      /"shelf" is integer/,
    );
    expect(optimum({ ...models[0], binaries: true }, true)).toBe(280);
  });

  test("glpk.js, whose types decide which limits count", () => {
    const vars = [
      { name: "x", coef: 1 },
      { name: "y", coef: 2 },
    ];
    const model = {
      name: "LP",
      objective: { direction: 2, name: "obj", vars },
      subjectTo: [1, 2, 3, 4, 5].map((type) => ({
        name: `t${type}`,
        vars,
        bnds: { type, lb: 1, ub: 4 },
      })),
      bounds: [{ name: "y", type: 3, lb: 0, ub: 7 }],
    };
    expect(dense(readModel(JSON.stringify(model)))).toMatchObject({
      sense: "max",
      c: [1, 2],
      rowLower: [-Infinity, 1, -Infinity, 1, 1],
      rowUpper: [Infinity, Infinity, 4, 4, 1],
      colLower: [0, -Infinity],
      colUpper: [Infinity, 7],
    });
    expect(refusal(() => readModel({ ...model, generals: ["x"] }))).toMatch(
      /^generals\[0\]: "x" is integer/,
    );
  });
});

test("a sense that javascript-lp-solver would take the other way gets a warning", () => {
  const model = { optimize: "p", constraints: { w: { max: 1 } }, variables: { a: { p: 1, w: 1 } } };
  expect(jslp.Solve({ ...model, opType: "MAX" }).result).toBe(0);
  expect(readModel({ ...model, opType: "MAX" })).toMatchObject({
    sense: "max",
    warnings: [expect.stringMatching(/^opType: .*minimises/)],
  });
  expect(readModel({ ...model, opType: "max" }).warnings).toEqual([]);
});

test("rows of a glpk.js model may share a name", () => {
  const vars = [{ name: "x", coef: 1 }];
  const subjectTo = [1, 2].map((ub) => ({ name: "cap", vars, bnds: { type: 3, ub } }));
  expect(dense(readModel({ objective: { direction: 2, vars }, subjectTo }))).toMatchObject({
    rowNames: ["cap", "cap_2"],
    rowUpper: [1, 2],
  });
});

test("the key of a YALPS variable may be an object, or come twice", () => {
  const crate = { id: 7 };
  const model = {
    objective: "p",
    constraints: { w: { max: 9 } },
    variables: [
      ["a", { p: 3, w: 1 }],
      [crate, { p: 2, w: 1 }],
      ["a", { p: 5, w: 1 }],
      [[1, 2], { p: 1, w: 1 }],
    ] as const,
    binaries: ["a", crate],
  };
  const read = readModel(model, { relax: true });
  expect(dense(read)).toMatchObject({
    colNames: ["a", "x2", "a_3", "x4"],
    colUpper: [1, 1, 1, Infinity],
  });
  expect(highsOptimum(writeModel(read, "lp"), "lp")).toBe(solve<unknown>(model).result);
});
