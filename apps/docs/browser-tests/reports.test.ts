import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { button, editor, expectText, fact, openFile, outcome, playground } from "./site";
import { status, test } from "./site";

/** The optimum is 12, at x = 4. */
const SMALL = "Maximize\n gain: 3 x\nSubject To\n cap: 2 x <= 8\nEnd\n";

async function show(page, report) {
  await button(page, report).click();
  await expectText(status(page)).toContain("Done.");
}

test("all reports share the pattern, the level and the decisions to keep", async ({ site }) => {
  const page = await playground(site, { stored: undefined });
  await page.getByLabel("Example").selectOption("Island: what to build");
  await expectText(page.locator(".verdict")).toMatch(/15\.88%[^]*guaranteed \+2\.912%/);
  await show(page, "Worst case");
  await expectText(page.locator(".report td")).toContain("42,444.82");
  await show(page, "The paper's measure");
  // Its curve has other levels, but 0.4% is on both.
  await expectText(page.locator(".report td")).toContain("38,942.74");
  await show(page, "Protect");
  await expectText(fact(page, "Guaranteed")).toContain("37,696.07");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "CSV").click(),
  ]);
  expect(readFileSync(await download.path(), "utf8")).toMatch(/build\(wind\).*181\.369/);

  await page.getByLabel("Decisions to keep").fill("biuld(wind)");
  await page.keyboard.press("Enter");
  await expectText(outcome(page).getByRole("alert")).toMatch(/Decisions to keep.*"build\(wind\)"/);
});

test("decisions widen with the share of the optimum, and prices have a tab", async ({ site }) => {
  const page = await playground(site, { stored: { text: SMALL, report: "decisions" } });
  await page.getByLabel("Plans within").fill("25%");
  await page.keyboard.press("Enter");
  await expectText(page.locator(".report figure text")).toContain("x: 3 to 4");
  await show(page, "Prices");
  await expectText(page.locator(".report td")).toMatch(/cap\n8\n\+?1\.5/);
});

test("a file of parameters or rules leaves the model in place", async ({ site }) => {
  const page = await playground(site, { stored: { text: SMALL, report: "range", level: "5%" } });
  await openFile(page, "inputs.txt", "parameter,row,column,change\nshift,cap,RHS,2\n");
  await expectText(page.locator(".report .lead")).toContain("from 12 to 9");
  await openFile(page, "errors.json", '[{ "row": "cap", "column": "RHS", "radius": 4 }]');
  await expectText(page.locator(".report .lead")).toContain("from 12 to 6");
  await openFile(page, "inputs.csv", "parameter,row,column,change\nshift,cap,RHS,much\n");
  await expectText(outcome(page).getByRole("alert")).toMatch(/parameters.*Line 2/);
  await expectText(editor(page)).toContain("cap: 2 x <= 8");
});

test("Cancel keeps the sections of an explanation that are finished", async ({ site }) => {
  const page = await playground(site, { stored: { text: SMALL, report: "explain" } });
  // The worker's news stops after its first section, as if the next one took long.
  await page.evaluate(() => {
    const { set } = Object.getOwnPropertyDescriptor(Worker.prototype, "onmessage");
    let isHeld = false;
    Object.defineProperty(Worker.prototype, "onmessage", {
      set(handler) {
        set.call(this, (event) => {
          if (!isHeld) handler?.(event);
          isHeld ||= "partial" in event.data;
        });
      },
    });
  });
  await button(page, "Analyse").click();
  await expectText(status(page)).toBe("Adding the rest…");
  await button(page, "Cancel").click();
  await expectText(status(page)).toBe("Cancelled. What was finished is shown.");
  await expectText(page.locator(".report h2")).toContain("What is the plan");
  await expectText(page.locator(".verdict")).toContain("Not finished");
});

test("on a phone a long name breaks only at its joints", async ({ site }) => {
  const name = "TotalAnnualCapacity(UTOPIA,HYDROGEN_TURBINE,2010)";
  const page = await playground(site, {
    stored: { text: SMALL.replaceAll(" x", ` ${name}`), report: "explain" },
    viewport: { width: 360, height: 740 },
  });
  const cell = page.locator(".report td .name", { hasText: "TotalAnnualCapacity" }).first();
  const linesOfParts = () =>
    cell.evaluate(({ childNodes }) =>
      [...childNodes]
        .filter((node) => node instanceof Text)
        .map((node) => {
          const range = new Range();
          range.selectNode(node);
          return range.getClientRects().length;
        }),
    );
  await expect.poll(linesOfParts).toEqual([1, 1, 1, 1, 1]);
});

test("scenarios, hedge, sweep, diff and repair each have an example", async ({ site }) => {
  const page = await playground(site, { viewport: { width: 360, height: 740 } });
  for (const [example, words] of [
    ["Farm, with scenarios", "drought"],
    ["Farm: hedge what to sow", "sow(wheat)"],
    ["Island: sweep the cost of wind", "build(wind)"],
    ["Bakery: diff of two weeks", "oven_hours"],
    ["Joinery: repair an infeasible plan", "bench_hours"],
  ]) {
    await page.getByLabel("Example").selectOption(example);
    await expectText(status(page)).toContain("Done.");
    await expectText(page.locator(".report td")).toContain(words);
    expect(await page.getByLabel("Example").inputValue()).toBe(example);
    await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  }
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Repaired model").click(),
  ]);
  expect(download.suggestedFilename()).toBe("joinery-repaired.lp");
  await openFile(page, "repaired.lp", readFileSync(await download.path()));
  await expectText(page.locator(".result-bar h2")).toBe("repaired.lp");
  await show(page, "Prices");
  await expectText(page.locator(".report td")).toContain("bench_hours");
});
