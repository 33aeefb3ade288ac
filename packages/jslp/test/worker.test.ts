import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { doubles } from "@lpsens/core";
import { toProblem } from "@lpsens/core/internal";
import { readModel } from "@lpsens/formats";
import { createJslp } from "@lpsens/jslp";
import { describe, expect, test } from "vitest";

test("a process ends by itself, in silence, after a limit and with an idle worker", () => {
  const script = `
    import { doubles } from "./packages/core/src/index.ts";
    import { generate, toProgram } from "./packages/core/src/testing/example.ts";
    import { createJslp } from "./packages/jslp/src/index.ts";
    const solver = await createJslp();
    const long = await solver.solve(toProgram(doubles, generate(1, 400, 500)), { timeLimit: 0.02 });
    const short = await solver.solve(toProgram(doubles, generate(1, 3, 4)), { timeLimit: 600 });
    console.log(long.status, short.status);`;
  const output = execFileSync(
    process.execPath,
    ["--import", "tsx", "--input-type=module", "--eval", script],
    {
      cwd: fileURLToPath(new URL("../../..", import.meta.url)),
      encoding: "utf8",
      timeout: 100_000,
    },
  );
  expect(output).toBe("limit optimal\n");
});

const netlib = process.env.LPSENS_NETLIB;

describe.skipIf(!netlib || !existsSync(netlib))("Netlib", () => {
  // On its own the library hangs on these, and it has called SHARE1B infeasible.
  test.each(["share1b", "share2b", "vtpbase", "boeing2"])("solves %s", async (name) => {
    const { program } = toProblem(doubles, readModel(readFileSync(`${netlib}/${name}.mps.gz`)));
    const expected = JSON.parse(readFileSync(`${netlib}/expected.json`, "utf8"))[name].objective;
    const solver = await createJslp();
    expect((await solver.solve(program)).objective / expected).toBeCloseTo(1, 9);
    solver.dispose();
  });
});
