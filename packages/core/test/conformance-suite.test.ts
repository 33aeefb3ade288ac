import { conformanceCases } from "@lpsens/core/testing";
import { createHighs } from "@lpsens/highs";
import { expect, test } from "vitest";

const highs = await createHighs();

const altered = (change) => async (program, options) => {
  const result = await highs.solve(program, options);
  return { ...result, ...change(result, program) };
};

// Each faulty backend, with the topic that must catch it.
test.each([
  ["dual signs", altered(({ y }, { sense }) => sense === "max" && { y: y?.map((v) => -v) })],
  ["statuses", altered(({ status }) => status === "unbounded" && { status: "infeasible" })],
  ["numbers", altered(({ x }) => ({ x: x?.map((v) => Number(v.toFixed(8))) }))],
  ["bounds", altered(({ x }) => ({ x: x?.map(() => NaN) }))],
  ["rows", altered(({ basis }) => ({ basis: basis?.map(() => 1) }))],
  ["limits", (program, options) => highs.solve(program, { ...options, timeLimit: undefined })],
  ["limits", (program, options) => highs.solve(program, { ...options, signal: undefined })],
  ["silence", altered(() => console.log("solved"))],
])("the cases on %s catch a faulty backend", async (topic, solve) => {
  const failures = [];
  for (const { name, run } of conformanceCases.filter(({ name }) => name.startsWith(topic))) {
    await run({ ...highs, solve }).catch(() => failures.push(name));
  }
  expect(failures).not.toEqual([]);
});
