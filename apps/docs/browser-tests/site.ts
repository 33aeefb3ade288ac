import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { test as base, expect } from "vitest";
import { distOf, MANUAL } from "../src/build/paths";
import { serve } from "../src/build/serve";

/** Where `npm run test:site` builds the site for. */
export const BASE = "/sub/path/";

const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  // A request to another host is seen and fails the test, but never leaves this machine.
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

export function launch() {
  const executablePath = ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
  if (!executablePath) throw new Error("The browser tests need chromium on PATH.");
  return chromium.launch({ executablePath, args: FLAGS });
}

/**
 * Gives each test `site.open(path)`. Whatever the test does, it fails on a request to another
 * origin, a missing file, a script error, a console error or a dialog.
 */
export const test = base.extend({
  browser: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const browser = await launch();
      await use(browser);
      await browser.close();
    },
    { scope: "file" },
  ],
  site: async ({ browser }, use) => {
    const [requests, faults, cleanups] = [[], [], []];
    /**
     * @param replace Scripts to serve in place of the files whose names hold these words.
     * @param stored The draft that an earlier visit left.
     */
    async function open(path, { replace = {}, stored, ...options } = {}) {
      const { url, server } = await serve(distOf(BASE), BASE);
      standIn(server, replace);
      const context = await browser.newContext({ baseURL: url, ...options });
      cleanups.push(() => context.close().then(() => server.close()));
      context.setDefaultTimeout(60_000);
      watch(context, url, requests, faults);
      const page = await context.newPage();
      if (stored) {
        const store = (json) => (sessionStorage["lpsens-draft-v1"] ??= json);
        await page.addInitScript(store, JSON.stringify(stored));
      }
      await page.goto(path);
      return page;
    }
    await use({ open, requests });
    for (const cleanup of cleanups) await cleanup();
    expect(faults).toEqual([]);
  },
});

function standIn(server, replace) {
  const [files] = server.listeners("request");
  server.removeAllListeners("request").on("request", (request, response) => {
    const word = Object.keys(replace).find((each) => request.url.includes(each));
    if (word === undefined) return files(request, response);
    response.writeHead(200, { "Content-Type": "text/javascript" }).end(replace[word]);
  });
}

function watch(context, siteUrl, requests, faults) {
  const own = [siteUrl, `blob:${new URL(siteUrl).origin}/`, "data:"];
  context.on("request", (request) => {
    requests.push(request.url());
    if (!own.some((start) => request.url().startsWith(start))) faults.push(request.url());
  });
  context.on("response", (got) => got.status() >= 400 && faults.push(`missing: ${got.url()}`));
  context.on("weberror", (error) => faults.push(error.error().message));
  context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on("dialog", (dialog) => (faults.push(`dialog: ${dialog.message()}`), dialog.dismiss()));
}

/** Polls the text of what a locator finds, shadow trees included. */
export function expectText(locator) {
  return expect.poll(async () => (await locator.allTextContents()).join("\n"));
}

export const outcome = (page) => page.getByRole("region", { name: "Result" });
export const status = (page) => outcome(page).getByRole("status");
export const fact = (page, name) => page.locator("dl div", { hasText: name }).locator("dd");
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const editor = (page, name = "Model") => page.getByRole("textbox", { name, exact: true });

const BAKERY = {
  name: "bakery.lp",
  text: readFileSync(join(MANUAL, "examples/bakery.lp"), "utf8"),
};

/** The playground, once it has solved a stored draft: by default the paper's measure of a small model. */
export async function playground(site, options) {
  const page = await site.open("playground.html", { stored: BAKERY, ...options });
  await expectText(status(page)).toContain("Done.");
  return page;
}

export async function moreSettings(page) {
  await page.getByText("More settings").first().click();
}

export async function type(page, text, name) {
  await editor(page, name).press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

export function openFile(page, name, contents) {
  const file = { name, mimeType: "application/octet-stream", buffer: Buffer.from(contents) };
  return page.getByLabel("Open a file").setInputFiles(file);
}
