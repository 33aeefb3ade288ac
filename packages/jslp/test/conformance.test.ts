import { conformanceCases } from "@lpsens/core/testing";
import { createJslp } from "@lpsens/jslp";
import { afterAll, test } from "vitest";

const solver = await createJslp();
afterAll(() => solver.dispose?.());

for (const { name, run } of conformanceCases) test(name, () => run(solver));
