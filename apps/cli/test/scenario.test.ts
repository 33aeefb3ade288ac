import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folder, jsonLines, lpsens } from "./run";

// The worst case needs the first two columns parallel, so a coefficient of 3/0.7 beside a certain one.
const model = {
  sense: "min",
  c: [0, 0],
  A: [
    [0.7, 1],
    [3, 4.3],
  ],
  b: [1, 0],
  colLower: [null, null],
  uncertainty: {
    c: [0, 0],
    A: [
      [0, 0],
      [0, 4.3],
    ],
    rowLower: [0, 0],
    rowUpper: [0, 0],
  },
};

test.each([
  ["json", "Infinity", "exact"],
  ["lp", 0, "attained"],
])("scenario reports the optimum of the %s file that it writes", async (format, value, kind) => {
  const cwd = folder({ "model.json": model });
  const output = join(cwd, `worst.${format}`);
  const { stdout } = await lpsens(
    ["scenario", "model.json", "--alpha", "1%", "-o", output, "--json"],
    { cwd },
  );
  expect(jsonLines(stdout)[0].worst).toMatchObject({ value, kind });
  const [written] = jsonLines((await lpsens([output, "--backend", "exact", "--json"])).stdout);
  expect(written.objective ?? "Infinity").toBe(value);
});

const steel = { "steel.lp": "min\n 3 x\nst\n need: 2 x >= 100\nend\n" };
const worstSteel = ["scenario", "steel.lp", "--alpha", "50%"];

test("scenario writes a page and a table beside its model", async () => {
  const cwd = folder(steel);
  const written = (name) => readFileSync(join(cwd, name), "utf8");
  const both = await lpsens([...worstSteel, "-o", "w.lp", "--html", "w.html", "--csv"], { cwd });
  expect(both).toEqual({
    code: 0,
    stdout:
      "file,status,objective,alpha,worst,kind,guarantee,changed,parameter,value,fixedIntegers,keptDecisions\n" +
      "steel.lp,optimal,150,0.5,675,exact,675,3,,,0,0\n",
    stderr: "Wrote w.lp\nWrote w.html\n",
  });
  expect(written("w.html")).toContain("take the optimum from 150 to 675");
  const piped = await lpsens([...worstSteel, "--html", "w.html"], { cwd });
  expect(piped.stdout).toBe(written("w.lp"));
  const json = await lpsens([...worstSteel, "--html", "w.html", "--json"], { cwd });
  expect(jsonLines(json.stdout)[0]).not.toHaveProperty("output");
});

test("the page may not overwrite the model", async () => {
  const args = [...worstSteel, "-o", "w.lp", "--html", "./w.lp"];
  expect(await lpsens(args, { cwd: folder(steel) })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("need a file each"),
  });
});
