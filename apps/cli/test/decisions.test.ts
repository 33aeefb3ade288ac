import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { jsonLines, lpsens, root } from "./run";

const input = JSON.stringify({
  ...{ sense: "min", c: [1, 1, 2], A: [[1, 1, 1]], rowLower: [4], rowUpper: [null] },
  colNames: ["<b>", "tied", "dear"],
});

test("two jobs give every range in order, and a page in which names stay text", async () => {
  const folder = mkdtempSync(join(tmpdir(), "lpsens-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const page = join(folder, "ranges.html");
  const args = ["decisions", "-", "--within", "25%", "--jobs", "2", "--json", "--html", page];
  const [{ decisions }] = jsonLines((await lpsens(args, { input })).stdout);
  expect(decisions.map(({ name, lower, upper }) => [name, lower, upper])).toEqual([
    ["<b>", 0, 5],
    ["tied", 0, 5],
    ["dear", 0, 1],
  ]);
  const html = readFileSync(page, "utf8");
  expect(html).toContain("Of 3 decisions, 0 are firm and 3 are free");
  expect(html).not.toContain("α");
  expect(html).toMatch(/<svg.*&lt;b&gt;: 0 to 5/s);
});

test("integers are chosen anew, also with two jobs and within all", async () => {
  const sites = join(root, "test/public-api-cases/sites.lp");
  const args = ["decisions", sites, "--within", "all", "--jobs", "2", "--json"];
  const [{ within, decisions }] = jsonLines((await lpsens(args)).stdout);
  expect(within).toBe("Infinity");
  expect(decisions.map(({ upper, otherwise }) => [upper, otherwise])).toEqual([
    [1, 190],
    [1, 190],
    [40, undefined],
    [40, undefined],
  ]);
});
