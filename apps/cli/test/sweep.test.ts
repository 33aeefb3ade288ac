import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { inProcess } from "./in-process";
import { example, folder } from "./run";

const ISLAND = [example("island.lp"), "--parameters", example("island-parameters.csv")];

test("--select draws a decision, and leaves the list of points short", async () => {
  const page = join(folder(), "page.html");
  const flags = ["--vary", "wind yield=-10..10", "--select", "build(wind)", "--html", page];
  const { stdout } = await inProcess(["sweep", ...ISLAND, ...flags]);
  expect(stdout).toMatch(/The optimum along the way \(12 of \d+\)/);
  expect(readFileSync(page, "utf8")).toMatch(
    /<svg.*estimated between solves.*<svg.*build\(wind\): 0 to/s,
  );
});

test("a fault in --vary is named after the flag", async () => {
  const { code, stderr } = await inProcess(["sweep", ...ISLAND, "--vary", "gas prize"]);
  expect([code, stderr]).toEqual([
    2,
    expect.stringMatching(/--vary: .* the nearest is "gas price"/),
  ]);
});
