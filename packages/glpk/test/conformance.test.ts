import { conformanceCases } from "@lpsens/core/testing";
import { createGlpk } from "@lpsens/glpk";
import { afterAll, test } from "vitest";

const solver = await createGlpk();
afterAll(() => solver.dispose?.());

for (const { name, run } of conformanceCases) test(name, () => run(solver));
