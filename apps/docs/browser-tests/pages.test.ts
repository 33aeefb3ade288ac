import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect } from "vitest";
import { distOf, MANUAL } from "../src/build/paths";
import {
  BASE,
  button,
  editor,
  expectText,
  fact,
  openFile,
  playground,
  status,
  test,
  type,
} from "./site";

const manual = readdirSync(MANUAL)
  .filter((file) => file.endsWith(".md"))
  .map((file) => file.replace(/md$/, "html"));
const rowsOf = (file) => JSON.parse(readFileSync(join(MANUAL, "data", file), "utf8")).rows;
const table = (page, name) => page.getByRole("region", { name });
const cells = (rows) =>
  rows
    .locator("tbody tr")
    .evaluateAll((all) => all.map((row) => [...row.cells].map((cell) => cell.textContent)));

const prose = (html) =>
  html.match(/<main[^]*<\/main>/)[0].replace(/<code[^]*?<\/code>|<[^>]*>/g, " ");

const read = (file) => readFileSync(join(distOf(BASE), file), "utf8");

test("every link leads to a file and an anchor of the site, or off it", () => {
  const root = `http://site${BASE}`;
  const isDead = ({ href, hash, pathname }) => {
    if (!href.startsWith("http://site/")) return false;
    const file = decodeURIComponent(pathname.slice(BASE.length)).replace(/(^|\/)$/, "$1index.html");
    if (!href.startsWith(root) || !existsSync(join(distOf(BASE), file))) return true;
    return hash !== "" && !read(file).includes(`id="${decodeURIComponent(hash.slice(1))}"`);
  };
  const pages = readdirSync(distOf(BASE), { recursive: true }).filter((file) =>
    file.endsWith(".html"),
  );
  expect(pages).toEqual(
    expect.arrayContaining([...manual, "api/core.html", "api/core/adapter.html"]),
  );
  const dead = pages.flatMap((file) =>
    [...read(file).matchAll(/<\w+ [^>]*?\b(?:href|src)="([^"]*)"/g)]
      .filter(([, target]) => isDead(new URL(target, root + file)))
      .map(([, target]) => `${file}: ${target}`),
  );
  expect([...new Set(dead)]).toEqual([]);
});

test("every formula is typeset", () => {
  expect(read("paper.html")).toContain("<mjx-container");
  // MathJax draws a fault in a box, and an unknown command in red.
  const isFaulty = (file) => /data-mjx-error|<merror|mathcolor="red"/.test(read(file));
  const hasTex = (file) => /\\[a-z]{2,}|\$\S+\$/.test(prose(read(file)));
  expect(manual.filter((file) => isFaulty(file) || hasTex(file))).toEqual([]);
});

test("the navigation reaches the whole manual, the API and the GPL", async ({ site }) => {
  const page = await site.open("");
  await expectText(page.locator(".finding")).toMatch(/^Errors of .*\d%/);
  await page.getByRole("link", { name: "Manual", exact: true }).click();
  const sidebar = page.locator(".VPSidebar");
  await sidebar.waitFor();
  const listed = await sidebar.locator("a").evaluateAll((all) => all.map((a) => a.pathname));
  const wanted = manual.filter((file) => file !== "index.html").map((file) => BASE + file);
  expect(listed).toEqual(expect.arrayContaining(wanted));

  await page.getByRole("link", { name: "licences and source" }).click();
  await expectText(page.locator("main")).toContain("github.com/jvail/glpk.js");
  expect(read("licences/glpk.js.txt")).toMatch(/GNU GENERAL PUBLIC LICENSE\s+Version 3/);
  await sidebar.getByRole("link", { name: "API reference" }).click();
  await page.locator("main").getByRole("link", { name: "@lpsens/core", exact: true }).click();
  await expectText(page.locator("main h3")).toContain("analyze()");

  await page.getByRole("button", { name: "Search" }).click();
  await page.getByRole("searchbox").fill("gzip");
  await expectText(page.locator(".VPLocalSearchBox .results")).toContain("ormats");

  // Each section that has the flag is found, and none that only has the word.
  await page.getByRole("searchbox").fill("--keep");
  const sections = manual
    .map(read)
    .flatMap((html) => html.match(/<main[^]*<\/main>/)[0].split(/<h\d /))
    .filter((html) => html.replace(/<[^>]*>/g, "").includes("--keep"));
  expect(sections.length).toBeGreaterThan(0);
  const found = page.locator(".VPLocalSearchBox .result");
  await expect.poll(() => found.count()).toBe(Math.min(sections.length, 16));
  await expectText(found).toContain("Command line");
});

const LIVE_PARTS = ".data, .table, table:has([data-label]), figure, form, .switches";

/** The text of each of these parts that runs out of sight to the side. */
const cutOff = (page, parts) =>
  page
    .locator(`main :is(${parts})`)
    .evaluateAll((all) =>
      all
        .filter(
          (box) =>
            box.scrollWidth > box.clientWidth + 1 || box.getBoundingClientRect().right > innerWidth,
        )
        .map((box) => box.textContent.slice(0, 60)),
    );

test("nothing is wider than a phone or a desktop", async ({ site }) => {
  const page = await site.open("licences.html", { colorScheme: "dark" });
  const lastDrawn = {
    "index.html": ".finding",
    "playground.html": ".report figure",
    "backends.html": ".comparison .data",
  };
  for (const file of [...manual, "licences.html", "api/core.html"]) {
    await page.goto(file);
    await page.locator(".loading").first().waitFor({ state: "detached" });
    await page
      .locator(lastDrawn[file] ?? "h1")
      .first()
      .waitFor();
    for (const width of [1280, 360]) {
      await page.setViewportSize({ width, height: 740 });
      const pageWidth = () => page.evaluate(() => document.documentElement.scrollWidth);
      await expect.poll(pageWidth, { message: file }).toBe(width);
      if (width === 1280 && manual.includes(file))
        expect(await cutOff(page, "pre, mjx-container[display]"), file).toEqual([]);
      if (file in lastDrawn)
        expect(await cutOff(page, LIVE_PARTS), `${file} at ${width}`).toEqual([]);
    }
  }
});

test("a phone opens on the verdict, and shows a fault with the model unfolded", async ({
  site,
}) => {
  const page = await playground(site, { viewport: { width: 360, height: 740 } });
  expect((await page.locator(".verdict").boundingBox()).y).toBeLessThan(740);
  expect(await editor(page).isVisible()).toBe(false);
  await openFile(page, "bad.lp", "Maximize\n x\nSubject To\n x <= <= 1\nEnd");
  await page.locator(".cm-line.fault").waitFor();
  const isInSight = (text) => async () => {
    const { y, height } = await page.getByRole("alert").filter({ hasText: text }).boundingBox();
    return y >= 0 && y + height <= 740;
  };
  await expect.poll(isInSight("Line 4")).toBe(true);
  await page.evaluate(() => scrollTo(0, 0));
  await openFile(page, "plan.xlsx", [0x50, 0x4b, 3, 4, 0, 0]);
  await expect.poll(isInSight("plan.xlsx")).toBe(true);
});

describe("Compare backends", () => {
  test("runs all four on the playground's model", async ({ site }) => {
    const page = await playground(site);
    await type(page, "Minimize\n x + y\nSubject To\n need: 3 x + y >= 1\nEnd");
    await page.getByRole("link", { name: "Compare backends" }).first().click();
    await expectText(status(page)).toContain("All four agree");
    const rows = await cells(table(page, "The four answers"));
    expect(rows.map((row) => row.slice(0, 5))).toEqual(
      ["highs", "glpk", "jslp", "exact"].map((name) => [name, "finite", "0.333333", "1", "exact"]),
    );
  });

  test("opens with results, and says of Hilbert models what its table shows", async ({ site }) => {
    const page = await site.open("backends.html");
    await expectText(status(page)).toContain("All four agree");
    const [decided] = await cells(table(page, "benchmark"));
    expect(decided.slice(1)).toEqual(
      rowsOf("backends.json").map((row) => `${row.decided} of ${row.models}`),
    );

    await expectText(page.locator(".hilbert [role=status]")).toBe("Done.");
    const rows = await cells(table(page, "Hilbert"));
    // 168,239,088 is the value in the test fixtures.
    expect(rows.find(([n]) => n === "4")[1]).toBe("1.68e8");
    const text = readFileSync(join(MANUAL, "backends.md"), "utf8");
    const [, digits, last] = text.match(/keep (\d+) or more up to \$n = (\d+)\$/).map(Number);
    expect(rows.map(([n]) => +n)).toEqual(expect.arrayContaining([last, last + 1]));
    for (const [n, truth, ...doubles] of rows) {
      expect(Number(truth)).toBeGreaterThan(0);
      for (const cell of doubles) {
        if (n > last) expect(cell).toMatch(/^no answer/);
        else expect(parseInt(cell)).toBeGreaterThanOrEqual(digits);
      }
    }
  });
});

describe("The paper, live", () => {
  test("the slider takes d_w from 29.556 over 77/3 to 479", async ({ site }) => {
    const page = await site.open("paper.html");
    const rate = fact(page, /^Derivative/);
    const region = page.getByRole("img", { name: "dual feasible region" });
    await expectText(rate).toBe("266/9 ≈ 29.55556");
    expect(await region.getAttribute("aria-label")).toContain("(−0.67, 2.17)");
    await button(page, "2").click();
    await expectText(rate).toBe("77/3 ≈ 25.66667");
    await expectText(fact(page, "Optimal bases")).toMatch(/479.*77\/3/);
    await page.getByRole("slider", { name: "c₃" }).press("ArrowRight");
    await expectText(rate).toBe("479");
    expect(await region.getAttribute("aria-label")).toContain("(1, 1)");
  });

  test("the tables hold every measured row", async ({ site }) => {
    const page = await site.open("paper.html");
    await expectText(fact(page, "Optimum")).toContain("-2/3");
    await button(page, "Identity").click();
    const first = await cells(table(page, "Table 1, identity"));
    const identity = rowsOf("paper-table1.json").filter(({ family }) => family === "identity");
    expect(first.map(([n, dw]) => [+n, +dw])).toEqual(
      identity.map(({ n, paper }) => [n, paper.dw]),
    );

    const second = await cells(table(page, "Table 2, nominal"));
    expect(second.map(([name]) => name)).toEqual(
      rowsOf("paper-table2.json").map(({ name }) => name),
    );
    const paperBandm = (rows) => rows.find(([name]) => /bandm/i.test(name))[3];
    expect(paperBandm(second)).toBe("4686");
    await button(page, "Perturbed").click();
    expect(paperBandm(await cells(table(page, "Table 2, perturbed")))).toBe("7584");
  });
});
