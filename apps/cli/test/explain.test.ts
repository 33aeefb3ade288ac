import { join } from "node:path";
import { expect, test } from "vitest";
import { example, lpsens, root } from "./run";

test("explain keeps the integers, and says on one page what it took as uncertain", async () => {
  const args = ["explain", example("dairy.lp"), "--samples", "20", "--certain", "heat(*)"];
  const { stdout, code } = await lpsens(args);
  expect(code).toBe(0);
  expect(stdout).toMatch(/^Taken as uncertain, by up to 1%: .* not 4 rows\.$/m);
  expect(stdout).toContain("The minimum is 22,307,825,");
  expect(stdout.split("\n").filter((line) => line.length > 100)).toEqual([]);
});

test("the command that the page ends with gives the page's own figure", async () => {
  const args = ["explain", "bakery.lp", "--alpha", "2%", "--only", "b", "--samples", "1"];
  const cwd = example("");
  const { stdout } = await lpsens(args, { cwd });
  const [, ...suggested] = stdout.trimEnd().split("\n").at(-1).trim().split(" ");
  const [, worst] = /at\sworst\s(\S+),/.exec(stdout);
  const again = await lpsens(
    suggested.filter((word) => word !== "--csv"),
    { cwd },
  );
  expect(again.stdout).toContain(`exact, ${worst}`);
});

test("like warnings do not crowd the page out", async () => {
  const bounds = [1, 2, 3, 4].map((k) => ` ${"idle".repeat(12)}${k} <= 4`).join("\n");
  const input = `min\n 2 x\nst\n need: x >= 1\nbounds\n${bounds}\nend\n`;
  const { stderr } = await lpsens(["explain", "-", "--samples", "1"], { input });
  expect(stderr).toMatch(/^.*idle1" is in neither.*\n.*more of these kinds.*\n$/);
});

test.for([
  [
    "a hedge",
    [example("farm.lp"), "--keep", "sow(*)", "--parameters", example("farm-parameters.csv")],
  ],
  ["rows held certain", [join(root, "test/public-api-cases/fragile.lp")]],
])("--jobs gives the same page, with %s", async ([, model]) => {
  const [one, two] = await Promise.all(
    ["1", "2"].map((jobs) => lpsens(["explain", ...model, "--samples", "60", "--jobs", jobs])),
  );
  expect(one.stdout).toContain("60 random trials");
  expect(two).toEqual(one);
});
