import { doubles } from "@lpsens/core";
import { conformanceCases } from "@lpsens/core/testing";
import { createExact } from "@lpsens/exact";
import { createHighs } from "@lpsens/highs";
import { describe, test } from "vitest";

const highs = await createHighs();
const stub = (solve, capabilities = {}) => ({ name: "stub", field: doubles, capabilities, solve });

const starts = {
  nothing: undefined,
  HiGHS: highs,
  "a backend that gives no basis": stub(async (program, options) => ({
    ...(await highs.solve(program, options)),
    basis: undefined,
  })),
  "a backend that throws": stub(() => Promise.reject(new Error("broken"))),
  "a backend that always says infeasible": stub(async () => ({ status: "infeasible" })),
  "a backend that always says unbounded": stub(async () => ({ status: "unbounded" })),
  "a backend that optimises the wrong way": stub(
    (program, options) =>
      highs.solve({ ...program, sense: program.sense === "min" ? "max" : "min" }, options),
    highs.capabilities,
  ),
};

describe.each(Object.keys(starts))("started from %s", async (key) => {
  const solver = await createExact({ start: starts[key] });
  for (const { name, run } of conformanceCases) test(name, () => run(solver));
});

describe("over the rational functions of α", async () => {
  const { solver } = (await createExact()).infinitesimal;
  for (const { name, run } of conformanceCases) test(name, () => run(solver));
});
