import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseHTML } from "linkedom";
import { beforeEach, expect, test } from "vitest";
import { inProcess } from "./in-process";
import { folder } from "./run";

const periods = (line) => Array.from({ length: 40 }, (_, t) => line(t)).join("\n");
const MODELS = {
  "sites.lp": `min\n a + b + 5 open_a + 5 open_b\nst
 demand: a + b >= 25\n size_a: a - 20 open_a <= 0\n size_b: b - 10 open_b <= 0
 budget: 60 open_a + 40 open_b <= 90\nbinary\n open_a open_b\nend`,
  "periods.lp": `min\n${periods((t) => ` + make${t}`)}\nst
${periods((t) => ` demand(${t}): make${t} >= ${10 + t}\n capacity(${t}): make${t} <= 20`)}
 reserve: spare >= 3\n room: spare <= 2\nend`,
};
let here, sites, many;
beforeEach(() => {
  here = folder(MODELS);
  [sites, many] = Object.keys(MODELS).map((name) => join(here, name));
});
const prose = ({ stdout }) => stdout.replace(/\s+/g, " ");

test.each(["lp", "mps", "json"])("the model that it writes as %s needs no repair", async (to) => {
  const file = join(here, `repaired.${to}`);
  const first = await inProcess(["repair", sites, "-o", file]);
  expect(first.code).toBe(0);
  expect(prose(first)).toContain(
    "Raising budget by 10, from 90 to 100, mends it, and the optimum is then 35.",
  );
  expect(prose(await inProcess(["repair", file]))).toContain(
    "needs no repair: it is feasible, and the optimum is 35.",
  );
});

test("many like conflicts are told once, and all their families within a screen", async () => {
  const found = await inProcess(["repair", many, "--select", "*"]);
  expect(found.stdout.split("\n").length).toBeLessThan(50);
  expect(prose(found)).toMatch(/30 separate conflicts.*29 conflicts at demand\(\*\)/);
  expect(prose(found)).toMatch(/29 of demand\(\*\) and 29 of capacity\(\*\).*reserve and room/);
});

test("where what may give way is not enough, there is no answer and no model", async () => {
  const { code, stdout } = await inProcess(["repair", sites, "--certain", "*", "--to", "lp"]);
  expect([code, stdout]).toEqual([1, expect.stringContaining("There is no repair")]);
  expect(stdout).not.toContain("Subject To");
});

test.each([["explain"], ["protect"], ["prices", "--fix-integers"], ["compare", "--fix-integers"]])(
  "%s points to a repair that works, though every row was held certain",
  async (command, ...flags) => {
    const certain = command === "prices" ? [] : ["--certain", "*"];
    const { stdout, code } = await inProcess([command, sites, ...flags, ...certain]);
    const [, suggested] = /^ +lpsens (repair .*)$/m.exec(stdout);
    expect([code, (await inProcess(suggested.split(" "))).code]).toEqual([1, 0]);
  },
);

test("the page leads with the repair, and draws it beside the choices", async () => {
  const page = join(here, "page.html");
  await inProcess(["repair", sites, "--html", page]);
  const { document } = parseHTML(readFileSync(page, "utf8"));
  expect(document.querySelector(".verdict .lead").textContent).toContain("Raising budget by 10");
  expect(document.querySelector("figure svg").textContent).toMatch(/budget.*demand.*11\.2%.*20%/s);
});
