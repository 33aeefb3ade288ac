import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect } from "vitest";
import { button, editor, expectText, fact, openFile, outcome, playground } from "./site";
import { BASE, moreSettings, status, test, type } from "./site";

/** The optimum is 12, at x = 4 with the price 3/2, so each of A, b and c adds 12 to d_w. */
const SMALL = "Maximize\n gain: 3 x\nSubject To\n cap: 2 x <= 8\nEnd\n";
const BROKEN = "Maximize\n gain: 3 x\nSubject To\n cap: 2 x <= 8\n bad: x <= <= 1\nEnd\n";
const REPORTS = [
  "Explain",
  "Decisions",
  "Prices",
  "Drivers",
  "Sweep",
  "Diff",
  "Worst case",
  "Hedge",
  "Protect",
  "Repair",
  "The paper's measure",
];
const rate = (page) => fact(page, "Worst-case derivative");
const example = (page, label) => page.getByLabel("Example").selectOption({ label });

test("every backend is fetched on demand and solves Example 1", async ({ site }) => {
  const page = await playground(site);
  const fetched = (word) => site.requests.some((url) => url.includes(word));
  expect(["highs", "glpk", "jslp", "exact"].filter(fetched)).toEqual(["highs"]);
  await example(page, "The paper's Example 1");
  await moreSettings(page);
  for (const backend of ["glpk", "jslp", "exact", "highs"]) {
    await page.getByLabel("Backend").selectOption(backend);
    await button(page, "Analyse").click();
    await expectText(page.locator(".report p")).toContain(`Backend ${backend},`);
    await expectText(status(page)).toContain("Done.");
    await expectText(rate(page)).toBe(`${backend === "exact" ? "77/3 ≈ " : ""}25.66667exact`);
    await expect.poll(() => page.locator(".report figure svg").count()).toBe(2);
    await expectText(page.locator(".report h2")).toContain("Prices");
    expect(fetched(backend)).toBe(true);
  }
});

test("it opens on the dairy's explanation, one click from the other reports", async ({ site }) => {
  const page = await playground(site, { stored: undefined });
  const [headings, verdict] = [page.locator(".report h2"), page.locator(".verdict")];
  await expectText(headings).toMatch(
    /What is the plan[^]*What drives it[^]*How far off[^]*What should I do/,
  );
  await expectText(verdict).toMatch(/1%[^]*12 integer decisions/);
  expect(await page.locator(".report figure svg").count()).toBe(3);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "JSON").click(),
  ]);
  const saved = JSON.parse(readFileSync(await download.path(), "utf8"));
  expect(saved).toMatchObject({ alpha: 0.01, plan: { kind: "exact" } });

  await button(page, "The paper's measure").click();
  await expectText(rate(page)).toMatch(/\dexact$/);
  await example(page, "Dairy, with parameters");
  await expectText(verdict).toContain("milk price 1%");
  await button(page, "Drivers").click();
  await expectText(page.locator(".report td")).toContain("milk price");
});

test("the size of the errors and the parameters take effect", async ({ site }) => {
  const page = await playground(site, { stored: { text: SMALL, report: "explain" } });
  await page.getByLabel("Size of the errors").fill("10 %");
  await page.keyboard.press("Enter");
  // 12 × 0.9 × 0.9 / 1.1
  await expectText(page.locator(".outlook")).toContain("8.836");

  await button(page, "Drivers").click();
  await page.getByLabel("Pattern of errors").selectOption("parameters");
  await page.getByLabel("Size of the errors").fill("");
  await type(page, "parameter,row,column,change\nshift,cup,RHS,2", "Parameters, as CSV");
  await button(page, "Analyse").click();
  await expectText(outcome(page).getByRole("alert")).toMatch(/parameters.*Line 2.*"cap"/);
  await expectText(page.locator(".field-parameters .fault")).toBe("shift,cup,RHS,2");
  await type(page, "parameter,row,column,change\nshift,cap,RHS,2", "Parameters, as CSV");
  await button(page, "Analyse").click();
  await expectText(page.locator(".report td")).toContain("shift\n-3\n+3");
});

test("no report, warning or menu speaks of the command line or the paper's numbering", async ({
  site,
}) => {
  // It has integers, a fragile pair of rows, and a column of GLPK's that draws a warning.
  const text = `Minimize\n 2 x + 3 n\nSubject To\n low: 2 x + 3 n >= 7\n high: 2 x <= 1
    band: n - ~r_1 = 1\nBounds\n ~r_1 <= 4\n n <= 2\nGenerals\n n\nEnd`;
  const newText = text.replace(">= 7", ">= 6");
  const page = await playground(site, {
    stored: { text, newText, vary: "rhs:low=1..7", keep: "n" },
  });
  for (const report of REPORTS) {
    await button(page, report).click();
    await expectText(status(page)).toContain("Done.");
    await expectText(page.locator(".report p")).toContain("stands for a range");
    const words = await page.locator(".report :is(p, pre), option, label").allTextContents();
    expect(words.join("\n")).not.toMatch(/--[a-z]|fixIntegers|Remark|Proposition|Section \d/);
  }
});

test("the automatic backend fetches fractions only for what doubles leave open", async ({
  site,
}) => {
  const page = await playground(site);
  const hasFractions = () => site.requests.some((url) => url.includes("/exact-"));
  expect(await page.getByLabel("Backend").inputValue()).toBe("auto");
  await expectText(page.locator(".report p")).toContain("Backend highs,");
  expect(hasFractions()).toBe(false);

  await example(page, "Hilbert: beyond doubles");
  await expectText(page.locator(".report p")).toContain("Backend exact,");
  await expectText(rate(page)).toMatch(/1\.4[23]\d*e\+?32exact$/);
  expect(hasFractions()).toBe(true);
});

test("bounds, the pattern measured and integers take effect", async ({ site }) => {
  // Fixed, the plan is x = 4 and y = 2, with no price on `cap`. Relaxed, x = 4.5.
  const text =
    "Maximize\n 3 x + 5 y\nSubject To\n cap: 2 x + y <= 11\nBounds\n y <= 2\nGenerals\n x\nEnd";
  const page = await playground(site, { stored: { text } });
  const choose = async (label, value, expected) => {
    await page.getByLabel(label).selectOption(value);
    await button(page, "Analyse").click();
    await expectText(rate(page)).toBe(`${expected}exact`);
  };
  await expectText(rate(page)).toBe("22exact");
  await moreSettings(page);
  // The costs give 23.5, and `cap` 1.5 × (9 + 2 + 11).
  await choose("Integer variables", "true", 56.5);
  // The bound gives 2 × 3.5, and the coefficient 1 of y gave 3.
  await choose("Bounds of the variables", "uncertain", 63.5);
  await choose("Pattern of errors", "measured", 60.5);
  await choose("Bounds of the variables", "certain", 53.5);
  await choose("Bounds of the variables", "pattern", 60.5);
});

test("a link of version 1 opens whole, on the paper's measure", async ({ site }) => {
  // Relaxed, in fractions, with certain costs: 1.5 × (9 + 9).
  const hash =
    "#v1=H4sIAAAAAAACAzVQy05DIRD9FUJyN3pj1KYmEl1oYtREN9YlmylMKwrDDR0UNf67Qx-7mfPgDOdXEyTURufoT-KkR83YWPZnaCGFH7Sk1hDIqJlq6lh9W1rU5Ts6Vq9ZOAeTUec7Sl1dq0tLt7mS3wjXOjC3dI-EBeIWsnRH3pLkTMCMhSTK4wpqZMFKjbgRpOSv0eVYE40FfKhiPRpfHhbjfNh6E_Jb9iKEyln2JbgPpA5gA9dfutGGS0WhDoPTZiVH9AkLy5dELcL98kiMaywSvhcVjNAO3oifGPthZ4OaDb2kkPBJ-ulNXZzqv38zo3BKRwEAAA";
  const page = await site.open(`playground.html${hash}`);
  await expectText(page.locator(".report .lead")).toContain("At α = 3%,");
  await expectText(rate(page)).toBe("27exact");
  await expectText(page.locator(".report p")).toContain("Backend exact,");
  await expectText(editor(page)).toContain("cap: 2 x + y <= 9");
});

test("the examples show each verdict", async ({ site }) => {
  const page = await playground(site);
  for (const [label, words] of [
    ["Transport: turns infeasible", "can make the model infeasible"],
    // Bronze earns 9 × 44 + 4 × 6, and the copper alone 6 × 44.
    ["Bronze: the optimum jumps", "however small, can worsen the optimum by 156"],
    ["Bakery, with measured errors", "as large as the radii"],
    ["Bakery, as MPS", "a 0.1% error in the data can worsen the optimum by 116.7"],
  ]) {
    await example(page, label);
    await expectText(page.locator(".verdict")).toContain(words);
  }
});

test("the pattern, the method and the other settings take effect", async ({ site }) => {
  const page = await playground(site);
  const expectRate = async (text) => {
    await button(page, "Analyse").click();
    await expectText(rate(page)).toBe(text);
  };
  await type(page, SMALL);
  await expectText(status(page)).toContain("changed since this result");
  await expectRate("36exact");
  expect(await outcome(page).locator("h2").first().textContent()).toBe("model");
  await page.getByLabel("Pattern of errors").selectOption("absolute");
  await expectRate("11.5exact");
  await moreSettings(page);
  await page.getByLabel("Costs").uncheck();
  await expectRate("7.5exact");
  await page.getByLabel("Pattern of errors").selectOption("rules");
  await type(page, "row,column,radius\ncap,RHS,2", "Rules, as CSV");
  await page.getByLabel("Method").selectOption("basis");
  await page.getByLabel("Sizes of error").fill("1 3");
  await expectRate("about 3estimate");
  await expectText(page.locator(".report .lead")).toContain("At α = 3,");
});

describe("bad input", () => {
  test("points at its line, and the text stays", async ({ site }) => {
    const page = await playground(site);
    await openFile(page, "broken.lp", BROKEN);
    await expectText(outcome(page).getByRole("alert")).toContain("Line 5");
    await expectText(page.locator(".cm-line.fault")).toBe(" bad: x <= <= 1");
    expect(await page.locator(".verdict").count()).toBe(0);
    await button(page, "Go to line 5").click();
    await page.keyboard.type("\\");
    await page.keyboard.press("ControlOrMeta+Enter");
    await expectText(rate(page)).toBe("36exact");
  });

  test("is explained in packed files, foreign files, rules and settings", async ({ site }) => {
    const page = await playground(site);
    const alert = outcome(page).getByRole("alert");
    await openFile(page, "broken.lp.gz", gzipSync(BROKEN));
    await expectText(alert).toMatch(/Line 5.* bad: x <= <= 1/);
    await openFile(page, "plan.xlsx", [0x50, 0x4b, 3, 4, 0, 0]);
    await expectText(alert).toMatch(/plan\.xlsx was not opened.*zip archive/);
    await expectText(editor(page)).toContain("bad: x <= <= 1");
    await example(page, "Bakery, with measured errors");
    await type(page, "row,column,radius\nflower,RHS,1", "Rules, as CSV");
    await button(page, "Analyse").click();
    await expectText(alert).toMatch(/rules.*Line 2.*flour/);
    await expectText(page.locator(".field-rules .fault")).toBe("flower,RHS,1");
    await moreSettings(page);
    await page.getByLabel("Time limit").fill("soon");
    await page.keyboard.press("Enter");
    await expectText(alert).toContain("time limit");
  });
});

describe("Cancel", () => {
  const HANG = `const sign = new XMLHttpRequest();
    sign.open("GET", "${BASE}logo.svg?hanging", false);
    sign.send();
    for (;;);`;
  test.for([
    ["in the worker", "glpk", { "/glpk-": HANG }],
    [
      "in a worker's worker",
      "jslp",
      { "browser-worker": `onmessage = () => { ${HANG} }; postMessage("ready");` },
    ],
  ])("ends a solver that hangs %s", async ([, backend, replace], { site }) => {
    const page = await playground(site, { replace });
    await moreSettings(page);
    await page.getByLabel("Backend").selectOption(backend);
    await button(page, "Analyse").click();
    await expect.poll(() => site.requests.some((url) => url.endsWith("?hanging"))).toBe(true);
    await expectText(status(page)).toBe("Working…");
    await page.getByRole("progressbar").waitFor();

    await button(page, "Cancel").click();
    await expectText(status(page)).toBe("Cancelled.");
    await expect.poll(() => page.workers().length).toBe(0);
    await page.getByLabel("Backend").selectOption("highs");
    await button(page, "Analyse").click();
    await expectText(rate(page)).toBe("116,675exact");
  });
});

test("a hostile name stays text, on the page and in the report", async ({ site }) => {
  const name = `</text></svg></main><img src=x onerror=alert(1)><script>alert(2)</script>{{7*7}}`;
  const model = `NAME\nROWS\n N c\n G R\nCOLUMNS\n X c 1 R 1\nRHS\n B R 1\nENDATA\n`;
  const unspaced = name.replaceAll(" ", "/");
  const page = await playground(site);
  await openFile(page, "<img src=x onerror=alert(3)>.mps", model.replace(/\b[RX]\b/g, unspaced));
  await expectText(outcome(page).locator("h2")).toContain("<img src=x onerror=alert(3)>.mps");
  await expectText(page.locator(".report h2")).toContain("Prices");
  await expectText(page.locator(".report td")).toContain(unspaced);
  expect(await outcome(page).locator("img, script").count()).toBe(0);

  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Download report").click(),
  ]);
  const saved = await page.context().newPage();
  await saved.setContent(readFileSync(await download.path(), "utf8"));
  await expectText(saved.locator("td")).toContain(unspaced);
  expect(await saved.locator("figure svg").count()).toBe(2);
  expect(await saved.locator("img, script").count()).toBe(0);

  await openFile(page, "bad.lp", `Maximize\n ${name}\n`);
  await expectText(outcome(page).getByRole("alert")).toContain(name);
  expect(await outcome(page).locator("img, script").count()).toBe(0);
});

test("a link carries the model and its settings, and a damaged one is refused", async ({
  site,
}) => {
  const page = await playground(site, { permissions: ["clipboard-read", "clipboard-write"] });
  await type(page, `\\ Crème brûlée\n${SMALL}`);
  await page.getByLabel("Pattern of errors").selectOption("absolute");
  await moreSettings(page);
  await page.getByLabel("Backend").selectOption("exact");
  await button(page, "Analyse").click();
  await expectText(page.locator(".report h2")).toContain("Prices");
  await expectText(rate(page)).toBe("23/2 ≈ 11.5exact");
  // The link has the form's settings, even before they are run.
  await page.getByLabel("Time limit").fill("45");
  await button(page, "Copy link").click();
  await expectText(page.locator(".notice")).toContain("Copied");
  const { hash } = new URL(await page.evaluate(() => navigator.clipboard.readText()));

  const other = await site.open(`playground.html${hash}`);
  await expectText(rate(other)).toBe("23/2 ≈ 11.5exact");
  expect(await other.getByLabel("Time limit").inputValue()).toBe("45");
  await other.reload();
  await expectText(editor(other)).toContain("Crème brûlée");
  await other.goto(`playground.html${hash.slice(0, -6)}`);
  await expectText(outcome(other).getByRole("alert")).toContain("damaged");
});

test("a failed download of the solver is told plainly", async ({ site }) => {
  const page = await site.open("playground.html", { replace: { ".wasm": "cut short" } });
  await expectText(outcome(page).getByRole("alert")).toMatch(
    /highs could not be downloaded.*again$/,
  );
});

test("a file goes by its name until it is edited or pasted over", async ({ site }) => {
  const page = await playground(site);
  const title = page.locator(".result-bar h2");
  await openFile(page, "june.lp", SMALL.replaceAll("\n", "\r\n"));
  await expectText(title).toBe("june.lp");
  await expectText(status(page)).toContain("Done.");
  await editor(page).press("Enter");
  await button(page, "Analyse").click();
  await expectText(title).toBe("edited june.lp");
  await type(page, SMALL.replace("8", "6"));
  await button(page, "Analyse").click();
  await expectText(title).toBe("model");
});

test("a packed SBML file is read", async ({ site }) => {
  const page = await playground(site);
  const model = new URL("../../../packages/formats/test/fixtures/ferment.xml", import.meta.url);
  await openFile(page, "ferment.xml.gz", gzipSync(readFileSync(model)));
  // Growth is 4, and moves in proportion to its cost and to each of the four entries of A.
  await expectText(rate(page)).toBe("20exact");
});

test("a large dropped file is read by the worker alone, and outlives a reload", async ({
  site,
}) => {
  const page = await playground(site);
  await editor(page).evaluate((target, model) => {
    const file = new File(["\\ Many lines of comment.\n".repeat(800_000), model], "large.lp");
    for (const read of ["arrayBuffer", "text", "stream"])
      Blob.prototype[read] = () => console.error("the page read the file");
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(file);
    target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, SMALL);
  await expectText(page.locator(".attached")).toContain("large.lp");
  await expectText(rate(page)).toBe("36exact");
  await expectText(status(page)).toContain("Done.");
  await button(page, "Copy link").click();
  await expectText(page.locator(".notice")).toContain("too large for a link");

  await page.getByLabel("Pattern of errors").selectOption("absolute");
  await page.reload();
  await expectText(page.locator(".attached")).toContain("large.lp");
  await expectText(rate(page)).toBe("11.5exact");
  await page.evaluate(() => caches.delete("lpsens-files"));
  await page.reload();
  await expectText(outcome(page).getByRole("alert")).toMatch(/large\.lp.*Open it again/);
  expect(await page.locator(".report").count()).toBe(0);
  await page.getByLabel("Your earlier work").selectOption("0");
  await expectText(editor(page)).toContain("A wholesale bakery");
});

test("the keyboard reaches every control in order, and each has a name", async ({ site }) => {
  const page = await playground(site);
  await page.getByLabel("Example").focus();
  const names = [];
  while (names.length < 12 + REPORTS.length) {
    await page.keyboard.press("Tab");
    names.push(
      await page.evaluate(() => {
        const control = document.activeElement;
        return (control.ariaLabel ?? (control.labels?.[0] ?? control).textContent).trim();
      }),
    );
  }
  expect(names).toEqual([
    ...["Open a file", "Model", "Pattern of errors", "Method"],
    ...["Decisions to keep once errors show", "More settings", "Analyse", "Cancel"],
    ...REPORTS,
    ...["Download report", "CSV", "JSON", "Copy link"],
  ]);
});
