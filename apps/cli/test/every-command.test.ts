// What the tables of commands promise for all of them alike.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseHTML } from "linkedom";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { COMMANDS, takes } from "../src/args/commands";
import { inProcess } from "./in-process";
import { firstRowOf, folder, root } from "./run";

const own = (name) => join(root, "test/public-api-cases", name);
const SOLVING = COMMANDS.filter((command) => takes(command, "json"));
const HELD = [own("sites.lp"), "--fix-integers", "--keep", "make_b"];

function run(command, ...args) {
  return inProcess([
    ...[command, ...args],
    ...(takes(command, "alpha") && command !== "analyze" ? ["--alpha", "1%"] : []),
    ...(takes(command, "samples") ? ["--samples", "10"] : []),
    ...(takes(command, "output") ? ["-o", join(folder(), "out.lp")] : []),
    ...(command === "diff" ? [args[0]] : []),
    ...(command === "hedge" && !args.includes("--keep") ? ["--keep", "*"] : []),
    ...(command === "compare" ? ["--backend", "highs"] : []),
    ...(takes(command, "vary") ? ["--vary", `${firstRowOf(args[0])}=-50%..50%`] : []),
  ]);
}

async function recordsOf(command, ...args) {
  const { stdout } = await run(command, ...args, "--csv");
  return Papa.parse(stdout, { header: true, skipEmptyLines: true }).data;
}

/** The result that stands for the solve, which a comparison has for each backend. */
async function solvedOf(command, ...args) {
  const result = JSON.parse((await run(command, ...args, "--json")).stdout);
  return result.backends?.[0].analysis ?? result;
}

async function textAndPage(command, ...args) {
  const page = join(folder(), "page.html");
  const { stdout } = await run(command, ...args, "--html", page);
  return [stdout.replace(/\s+/g, " "), parseHTML(readFileSync(page, "utf8")).document];
}

// `hedge` chooses the kept decisions, and holds them at no value.
test.each(SOLVING.filter((command) => command !== "hedge"))(
  "%s says in every format what was held fixed",
  async (command) => {
    const { fixedIntegers, kept } = await solvedOf(command, ...HELD);
    expect([fixedIntegers.values.length, kept.values.length]).toEqual([2, 1]);
    for (const record of await recordsOf(command, ...HELD))
      expect(record).toMatchObject({ fixedIntegers: "2", keptDecisions: "1" });
    const [text, page] = await textAndPage(command, ...HELD);
    for (const words of [text, page.querySelector("main").textContent]) {
      expect(words).toContain("2 integer decisions");
      expect(words).toMatch(/make_b [a-z ]*as planned|[kK]ept[^.]*make_b/);
    }
  },
);

test("the line of a variable says why it is held", async () => {
  const heldIn = async (command, ...more) =>
    (await recordsOf(command, ...HELD, ...more)).flatMap(({ name, held }) =>
      held ? `${name} ${held}` : [],
    );
  const all = ["open_a integer", "open_b integer", "make_b kept"];
  expect(await heldIn("decisions")).toEqual(all);
  expect(await heldIn("prices")).toEqual(all);
  expect(await heldIn("analyze", "--solution")).toEqual(all);
  const plan = await recordsOf("protect", ...HELD);
  expect(plan.map(({ kept }) => kept)).toEqual(["false", "false", "false", "true"]);
  const { stdout } = await run("prices", ...HELD);
  expect(stdout).toMatch(/open_a .*∞ +fixed integer/);
  expect((await run("decisions", ...HELD)).stdout).toContain(
    "firm, with the integers and the kept decisions held fixed.",
  );
});

test.each(SOLVING.filter((command) => command !== "compare"))(
  "the page of %s opens with the answer of its text",
  async (command) => {
    const [text, page] = await textAndPage(command, own("plain.lp"));
    const first = page.querySelector("main > .verdict, main > h2, main > dl, figure");
    expect(first.className).toContain("verdict");
    expect(text).toContain(first.querySelector(".lead").textContent);
  },
);

test("the page of prices has the advice of its text", async () => {
  const [text, page] = await textAndPage("prices", own("fragile.lp"), "--time-limit", "0");
  for (const words of [text, page.querySelector("main").textContent])
    expect(words).toContain("Allow more time with --time-limit.");
});

test.each(SOLVING)("%s takes --sense", async (command) => {
  expect(await solvedOf(command, own("plain.lp"), "--sense", "min")).toMatchObject({
    sense: "min",
    objective: 0,
  });
});

test("--sense reaches a written model and a second export", async () => {
  const { stdout } = await inProcess([
    "convert",
    own("plain.lp"),
    "--sense",
    "min",
    "--to",
    "json",
  ]);
  expect(JSON.parse(stdout).sense).toBe("min");
  const text = readFileSync(own("fragile.lp"), "utf8");
  const second = join(folder({ "b.lp": text.replace("6 ship_a_2", "7 ship_a_2") }), "b.lp");
  const flags = ["--sense", "max", "--parameter", `fuel=${second}`];
  const { parameters } = await solvedOf("drivers", own("fragile.lp"), ...flags);
  expect(parameters).toMatchObject([{ name: "fuel", left: 25, right: 25 }]);
});

test("a page of several sections gives the optimum and d_w once", async () => {
  const [, page] = await textAndPage("analyze", own("plain.lp"));
  const labels = Array.from(page.querySelectorAll("dt"), (label) => label.textContent);
  expect(labels.filter((label) => /^Optimum|^Worst-case derivative/.test(label))).toHaveLength(2);
});
