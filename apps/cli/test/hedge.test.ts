import { expect, test } from "vitest";
import { inProcess } from "./in-process";
import { example, folder, lpsens } from "./run";

const farm = [example("farm.lp"), "--keep", "sow(*)"];
const listed = ["--parameters", example("farm-parameters.csv")];

test("--jobs shares the scenarios out, with the same result", async () => {
  const args = ["hedge", ...farm, ...listed, "--samples", "40", "--solve-by", "decomposition"];
  const [one, two] = await Promise.all(
    ["1", "2"].map((jobs) => lpsens([...args, "--json", "--jobs", jobs])),
  );
  expect(JSON.parse(one.stdout).plan).toHaveLength(3);
  expect(two.stdout).toBe(one.stdout);
});

test("a typed rule is that of a file, whatever commas its names have", async () => {
  const cwd = folder({ "m.lp": "min\n 2 x(a,b) + 5 y\nst\n need(a,b): x(a,b) + y >= 10\nend" });
  const rules = ["up=need(a,b),RHS,10%", 'up=cost,"x(a,b)",50%', "other=need(*,y,1%"];
  const flags = rules.flatMap((rule) => ["--parameter", rule]);
  const { stdout } = await inProcess(["range", `${cwd}/m.lp`, "--alpha", "1", "--json", ...flags]);
  expect(JSON.parse(stdout)).toMatchObject({
    parameters: ["up", "other"],
    worst: { value: expect.closeTo(33, 9) },
  });
});

test("a fault in a typed rule names the flag and the nearest family", async () => {
  const { code, stderr } = await inProcess(["hedge", ...farm, "--parameter", "a=crops(*),RHS,5%"]);
  expect(code).toBe(2);
  expect(stderr).toContain('--parameter: no row matches "crops(*)"; the nearest is "crop(*)"');
});
