import { expect, test } from "vitest";
import { lanesOver } from "../src/queue";

test("one lane goes in order and the other from the largest, and no model is taken twice", () => {
  const [first, second] = lanesOver([1, 1, 9, 1, 5], 2).map((lane) => lane[Symbol.iterator]());
  const taken = [first, second, first, second, first, second].map((lane) => lane.next().value);
  expect(taken).toEqual([0, 2, 1, 4, 3, undefined]);
});
