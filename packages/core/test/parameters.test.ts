import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { toProblem } from "../src/lp/program/problem";
import { doubles } from "../src/numeric/field";
import { buildParameters } from "../src/uncertainty/parameters/build-parameters";
import { directionsOf } from "../src/uncertainty/parameters/direction";
import { MovedProgram } from "../src/uncertainty/parameters/moved-program";

const numbers = (...values) => ({ values: Float64Array.from(values) });
const sparse = (start, index, ...values) => ({
  start: Int32Array.from(start),
  index: Int32Array.from(index),
  value: numbers(...values),
});

// max 3x − 4y with cap: 2x − 5y ≤ 10, mix: y = 2, 0 ≤ x and y fixed at 2.
const model = {
  ...{ name: "", sense: "max", objectiveName: "profit", offset: 0 },
  ...{ rowNames: ["cap", "mix"], colNames: ["x", "y"], cost: numbers(3, -4) },
  matrix: sparse([0, 1, 3], [0, 0, 1], 2, -5, 1),
  ...{ rowLower: numbers(-Infinity, 2), rowUpper: numbers(10, 2) },
  ...{ colLower: numbers(0, 2), colUpper: numbers(Infinity, 2) },
};
const rules = (...lines) =>
  lines.map(([row, column, change]) => ({ parameter: "p", row, column, change }));
const changesOf = (sources) => buildParameters(model, sources)[0].changes;

describe("rules", () => {
  test("a share is one of the signed value, and the later rule wins", () => {
    expect(changesOf(rules(["cap", "?", "10%"], ["cap", "x", -1]))).toEqual([
      { of: "entry", row: 0, column: 0, by: -1 },
      { of: "entry", row: 0, column: 1, by: -0.5 },
    ]);
  });

  test("a rule moves just the sides that it names", () => {
    const sides = (...rule) => changesOf(rules([...rule, 1])).map((c) => [c.of, c.variable]);
    expect(sides("mix", "RHS")).toEqual([
      ["lower", 3],
      ["upper", 3],
    ]);
    expect(sides("mix", "RHS.lower")).toEqual([["lower", 3]]);
    expect(sides("bound.upper", "*")).toEqual([["upper", 1]]);
  });

  test.each([
    [["mix", "x", "10%"], "parameters[0]: the rule matches nothing: there is no nonzero"],
    [["bound.upper", "x", 1], "there is no finite bound"],
    [["cup", "x", 1], 'no row matches "cup"; the nearest is "cap"'],
    [["cap", "z*", 1], 'no column matches "z*"'],
  ])("refuses %j", (rule, message) => expect(() => changesOf(rules(rule))).toThrow(message));
});

describe("a second model", () => {
  const other = {
    ...model,
    ...{ colNames: ["y", "x"], cost: numbers(-4.1, 3), offset: 7 },
    matrix: sparse([0, 1, 3], [1, 1, 0], 1, 6, 2),
    ...{ colLower: numbers(2, 0), colUpper: numbers(3, Infinity) },
  };

  test("is matched by name, and is the program at θ = 1", () => {
    const [parameter] = buildParameters(model, [{ parameter: "p", model: other }]);
    expect(parameter.changes).toContainEqual({ of: "cost", column: 1, by: -0.1 });
    const problem = toProblem(doubles, model);
    const moved = new MovedProgram(doubles, problem.program, directionsOf(problem, [parameter]));
    const { program, shift } = moved.at([1]);
    expect(shift).toBe(-7);
    expect([...program.cost]).toEqual([-3, 4.1]);
    expect([...program.colUpper]).toEqual([Infinity, 3]);
    expect([...program.matrix.index]).toEqual([0, 1, 0, 1]);
    expect([...program.matrix.value]).toEqual([2, 6, 0, 1]);
    expect([...moved.at([0]).program.matrix.value]).toEqual([2, 0, -5, 1]);
  });

  test.each([
    [{ colNames: ["y", "z"] }, 'the column "z" is only in this one, and the column "x" is only in'],
    [{ sense: "min" }, "the nominal model is a max and this one a min"],
    [{ colUpper: numbers(3, 9) }, "the upper limit of column x is infinite in only one"],
  ])("must differ in its data alone: %j", (change, message) => {
    expect(() => changesOf([{ parameter: "p", model: { ...other, ...change } }])).toThrow(message);
  });
});

test("moved entries are A + Σ θₖDₖ, also where A has none and where directions meet", () => {
  const { program } = toProblem(doubles, model);
  const small = fc.integer({ min: -3, max: 3 });
  const change = fc.record({
    of: fc.constant("entry"),
    row: fc.nat(1),
    column: fc.nat(1),
    by: small,
  });
  const moves = fc.array(fc.tuple(fc.array(change, { maxLength: 4 }), small), { maxLength: 4 });
  const property = fc.property(moves, (drawn) => {
    const expected = [2, -5, 0, 1];
    for (const [changes, theta] of drawn)
      for (const { row, column, by } of changes) expected[2 * row + column] += theta * by;
    const moved = new MovedProgram(
      doubles,
      program,
      drawn.map(([changes]) => changes),
    );
    const { start, index, value } = moved.at(drawn.map(([, theta]) => theta)).program.matrix;
    const cells = Array.from(index, (row, k) => 2 * row + Number(k >= start[1]));
    expect(new Set(cells).size).toBe(cells.length);
    expect(expected.map((_, cell) => value[cells.indexOf(cell)] ?? 0)).toEqual(expected);
  });
  fc.assert(property, { seed: 31 });
});
