// The pages that `--html` writes, as they are read on a phone and on paper.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect } from "vitest";
import { ROOT } from "../src/build/paths";
import { energyPlan, NAMES } from "./long-names";
import { test } from "./site";

const cwd = mkdtempSync(join(tmpdir(), "lpsens-pages-"));
afterAll(() => rmSync(cwd, { recursive: true }));
const PLAN = "mainland_expansion_plan_as_exported.lp";
for (const [file, growth] of [
  [PLAN, 1],
  ["next.lp", 1.1],
  ["short.lp", 2],
])
  writeFileSync(join(cwd, file), energyPlan(growth));

const COMMANDS = [
  ["analyze", PLAN, "--pattern", "measured"],
  ["explain", PLAN],
  ["range", PLAN, "--alpha", "20%"],
  ["protect", PLAN],
  ["prices", PLAN, "--bounds"],
  ["drivers", PLAN, "--alpha", "5%"],
  ["decisions", PLAN, "--within", "1%"],
  ["simulate", PLAN, "--alpha", "1%", "--samples", "50"],
  ["hedge", PLAN, "--keep", NAMES.kept, "--scenario", `a=${PLAN}`, "--scenario", "b=next.lp"],
  ["sweep", PLAN, "--vary", `rhs:${NAMES.demand}=-50%..100%`, "--select", NAMES.kept],
  ["diff", PLAN, "next.lp"],
  ["repair", "short.lp"],
  ["compare", PLAN, "--backend", "highs,exact"],
];

/** Paper is A4, less margins of 2 cm. */
const MEDIA = [
  ["phone", "screen", 360],
  ["tablet", "screen", 560],
  ["paper", "print", 642],
  ["desktop", "screen", 1200],
];

function pageOf(args) {
  const cli = join(ROOT, "apps/cli/dist/lpsens.js");
  execFileSync(process.execPath, [cli, ...args, "--html", "page.html"], { cwd, stdio: "pipe" });
  return readFileSync(join(cwd, "page.html"), "utf8");
}

/** Runs in the page: each text that reaches out of sight, and each number that is on two lines. */
function faultsOfLayout() {
  const faults = [];
  const walker = document.createTreeWalker(document.querySelector("main"), NodeFilter.SHOW_TEXT);
  const range = new Range();
  for (let node; (node = walker.nextNode());) {
    range.selectNode(node);
    const { left, right, width } = range.getBoundingClientRect();
    if (width === 0) continue;
    const box = (node.parentElement.closest(".table") ?? document.body).getBoundingClientRect();
    if (left < box.left - 1 || right > box.right + 1) faults.push(`cut off: ${node.data}`);
    if (node.parentElement.closest(".name, pre")) continue;
    for (const { index, 0: figure } of node.data.matchAll(/[-+]?\d[\d,.]*(e-?\d+)?%?/g)) {
      range.setStart(node, index);
      range.setEnd(node, index + figure.length);
      if (range.getClientRects().length > 1) faults.push(`on two lines: ${figure}`);
    }
  }
  return faults;
}

/** Runs in the page: the cells whose title shows neither above them nor beside them. */
function untitledCells() {
  return [...document.querySelectorAll("td:not(:empty)")].flatMap((cell) => {
    const title = cell.closest("table").rows[0].cells[cell.cellIndex];
    const isBeside = getComputedStyle(cell, "::before").content.length > "none".length;
    return title.textContent && !title.checkVisibility() && !isBeside ? cell.textContent : [];
  });
}

test.for(COMMANDS)(
  "the page of %s opens with its answer, and loses nothing",
  async (args, { browser }) => {
    const page = await browser.newPage();
    await page.setContent(pageOf(args));
    expect(await page.locator("header + *").getAttribute("class")).toMatch(/^verdict/);
    await page
      .locator("details")
      .evaluateAll((folds) => folds.forEach((fold) => (fold.open = true)));
    for (const [name, media, width] of MEDIA) {
      await page.emulateMedia({ media });
      await page.setViewportSize({ width, height: 740 });
      expect(await page.evaluate(faultsOfLayout), name).toEqual([]);
      expect(await page.evaluate(untitledCells), name).toEqual([]);
    }
    await page.close();
  },
);

test("a table with long names keeps its columns on paper, and is stacked on a phone", async ({
  browser,
}) => {
  const page = await browser.newPage({ viewport: { width: 642, height: 740 } });
  await page.setContent(pageOf(["protect", PLAN]));
  const title = page.locator("th", { hasText: "Protected" }).first();
  await page.emulateMedia({ media: "print" });
  expect(await title.isVisible()).toBe(true);
  await page.emulateMedia({ media: "screen" });
  await page.setViewportSize({ width: 360, height: 740 });
  expect(await title.isVisible()).toBe(false);
  expect(await page.locator("td").allTextContents()).toContain(NAMES.built);
  await page.close();
});
