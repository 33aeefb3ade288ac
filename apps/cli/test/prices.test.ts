import { expect, test } from "vitest";
import { example, jsonLines, lpsens } from "./run";

const indices = Array.from({ length: 40 }, (_, i) => i + 1);
const row = (i) => `demand_${"of_a_long_name_".repeat(6)}${i}`;
/** Forty demands, of which the first sits where a cheap source runs out. */
const input = `Minimize
 cost: ${indices.map((i) => `${i} x${i}`).join(" + ")} + 7 dear
Subject To
${indices.map((i) => ` ${row(i)}: x${i}${i === 1 ? " + dear" : ""} >= ${10 * i}`).join("\n")}
Bounds
 x1 <= 10
End
`;
const prices = async (...args) => (await lpsens(["prices", "-", ...args], { input })).stdout;
const shownRows = (text) => [...text.matchAll(/^ {2}.*name_(\d+)\b/gm)].map(([, i]) => Number(i));

test("a screenful leads with the price that differs, then with those that matter", async () => {
  const text = await prices("--bounds");
  expect(shownRows(text)).toEqual([1, 40, 39, 38, 37, 36, 35, 34, 33, 32]);
  expect(text).toMatch(/Current +Price below +Price above.*\n.*name_1 +10 +1 +7 +10 +∞ +differ/);
  expect(text).toContain("(10 of 40)");
  expect(Buffer.byteLength(text)).toBeLessThan(5000);
  expect(Math.max(...text.split("\n").map((line) => line.length))).toBeLessThanOrEqual(100);
});

test("--top and --select show more, and JSON has every current value", async () => {
  expect(shownRows(await prices("--top", "3"))).toEqual([1, 40, 39]);
  expect(shownRows(await prices("--top", "all"))).toHaveLength(40);
  expect(shownRows(await prices("--select", "demand_*"))).toHaveLength(40);
  const [{ rows, columns }] = jsonLines(await prices("--json", "--top", "3"));
  expect(rows.map(({ nominal }) => nominal)).toEqual(indices.map((i) => 10 * i));
  expect(columns.map(({ nominal }) => nominal)).toEqual([...indices, 7]);
});

test("a ranged row gives both of its limits", async () => {
  const dense = { sense: "max", c: [1], A: [[1]], rowLower: [9], rowUpper: [11] };
  const { stdout } = await lpsens(["prices", "-", "--csv"], { input: JSON.stringify(dense) });
  expect(stdout.split("\n")[1]).toMatch(/,exact,,9,11,0,0,$/);
});

test("--intervals spares intervals, and keeps every slope", async () => {
  const dairy = (...args) => lpsens(["prices", example("dairy.lp"), "--fix-integers", ...args]);
  const resultOf = async (...args) => jsonLines((await dairy("--json", ...args)).stdout)[0];
  const [whole, few] = [await resultOf(), await resultOf("--intervals", "0")];
  const slopes = ({ rows, columns }) => [...rows, ...columns].map((p) => [p.left, p.right]);
  expect(slopes(few)).toEqual(slopes(whole));
  expect([whole.complete, few.complete, few.warnings]).toEqual([true, false, whole.warnings]);
  expect((await dairy("--intervals", "all")).stdout).toContain("All prices are exact.");
  expect((await dairy("--intervals", "some")).stderr).toContain("must be a whole number, or all");
});
