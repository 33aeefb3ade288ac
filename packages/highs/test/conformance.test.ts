import { conformanceCases } from "@lpsens/core/testing";
import { createHighs } from "@lpsens/highs";
import { afterAll, test } from "vitest";

const solver = await createHighs();
afterAll(() => solver.dispose?.());

for (const { name, run } of conformanceCases) test(name, () => run(solver));
