import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { inProcess } from "./in-process";
import { example } from "./run";

const folder = mkdtempSync(join(tmpdir(), "lpsens-scenarios-"));
afterAll(() => rmSync(folder, { recursive: true }));
mkdirSync(join(folder, "years"));
const file = (name, text) => (writeFileSync(join(folder, name), text), join(folder, name));

const farm = example("farm.lp");
const text = readFileSync(farm, "utf8");
const dry = file(
  "years/dry.lp",
  text
    .replace("2.5 sow", "2 sow")
    .replace("3 sow", "2.4 sow")
    .replace("20 sow(beets) -", "16 sow(beets) -"),
);
const table = file("years.csv", "year;model\ndry;years\\dry.lp\nusual;\n");

test("exports are read from the table's folder, or named by a flag", async () => {
  for (const flags of [
    ["--scenarios", table],
    ["--scenario", `dry=${dry}`, "--scenario", `usual=${farm}`],
  ]) {
    const { worst, best } = JSON.parse(
      (await inProcess(["range", farm, ...flags, "--json"])).stdout,
    );
    expect([worst.scenario, worst.value, best.scenario, best.value]).toEqual([
      "dry",
      59_950,
      "usual",
      118_600,
    ]);
  }
});

test.for([
  [["--scenarios", table, "--html", dry], /dry\.lp.*input/],
  [["--scenarios", table, "--alpha", "1"], /--alpha does not apply to scenarios/],
  [["--scenarios", table, "--samples", "9"], /--samples does not apply to scenarios/],
  [["--scenario", table], /for a table, write --scenarios/],
  [
    ["--scenarios", file("lost.csv", "year,model\nwet,wet.lp")],
    /lost\.csv: line 2: .*wet\.lp: no such file/,
  ],
  [
    ["--scenarios", file("slip.csv", "year,lamd\n1,400")],
    /slip\.csv: line 1: .*the nearest is "land"/,
  ],
  [["--scenario", `other=${example("bakery.lp")}`], /bakery\.lp: the models /],
])("simulate refuses %j", async ([flags, message]) => {
  const { code, stderr } = await inProcess(["simulate", farm, ...flags]);
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test("several models share one header, whichever of them fail", async () => {
  const wider = file("wider.lp", text.replace("- 210 buy(corn)", "- 210 buy(corn) - buy(oats)"));
  const lands = file("lands.csv", "case,land\nless,400");
  const { stdout, stderr } = await inProcess([
    "simulate",
    join(folder, "none.lp"),
    farm,
    wider,
    "--scenarios",
    lands,
    "--select",
    "buy*",
    "--csv",
  ]);
  const lines = stdout
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));
  expect(lines[0].slice(-3)).toEqual(["buy(wheat)", "buy(corn)", "rhs:land"]);
  expect(lines.map((cells) => [cells.length, cells.at(-1)])).toEqual(
    ["rhs:land", "", "400", "400"].map((last) => [lines[0].length, last]),
  );
  expect(stderr).toContain("the table has no column for buy(oats)");
});
