import { expect, test } from "vitest";
import { toProgram } from "../../core/src/testing/example";
import { Clock } from "../src/clock";
import { factorIntegers } from "../src/linear/lifting";
import { integerRatios, rationals } from "../src/numbers/rationals";
import { toForm, wholeMatrix } from "../src/simplex/form";
import { pivotOnly } from "../src/solver";

// Hall and McKinnon's example cycles under the largest price and the largest pivot.
const example = {
  sense: "max",
  cost: [2.3, 2.15, -13.55, -0.4],
  rows: [
    [-Infinity, [0.4, 0.2, -1.4, -0.2], 0],
    [-Infinity, [-7.8, -1.4, 7.8, 0.4], 0],
  ],
};

test("a cycle is noticed and broken", async () => {
  const program = toProgram(rationals, example);
  // These weights undo all scaling, which would hide the cycle.
  const columnMagnitude = new Float64Array(6).fill(-Math.log2(5), 4);
  const matrix = { ...wholeMatrix(integerRatios, program), columnMagnitude };
  const visited = [];
  const factorize = (block, regular, clock) => {
    if (visited.push(String(block.value)) > 100) throw new Error("still cycling");
    return factorIntegers(block, regular, clock);
  };
  const task = { form: toForm(integerRatios, program, matrix), factorize, clock: new Clock({}) };
  expect(await pivotOnly(program, task)).toBe("unbounded");
  expect(visited.slice(6, 8)).toEqual(visited.slice(0, 2));
});
