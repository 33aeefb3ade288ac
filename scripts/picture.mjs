// Draws docs/explain.png for the README: the island's verdict, its drivers and its three plans.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseHTML } from "linkedom";

const LAYOUT = `
  main { max-width: none; padding: 16px 28px; display: grid; grid-template-columns: 1fr 1fr; gap: 0 32px }
  main > .verdict { grid-column: span 2; margin: 8px 0 }
  main h2 { margin: 12px 0 0; padding: 0; border: 0 }
  main h2, main .verdict .lead { font-size: 18px }
  main figure { margin: 8px 0 }
  main figure svg { width: 100%; max-height: 420px }
`;

/** The page with only its verdict, and the first chart or table of two sections side by side. */
function excerpt(html) {
  const { document } = parseHTML(html);
  const parts = [...document.querySelectorAll("h2, figure, .table")];
  const columns = ["What drives", "What should I do"].map((title) => {
    const at = parts.findIndex((part) => part.textContent.startsWith(title));
    const column = document.createElement("div");
    const [heading, first] = parts.slice(at);
    const between = first.matches(".table") ? [first.previousElementSibling] : [];
    column.append(heading, ...between, first);
    return column;
  });
  document.querySelector("main").replaceChildren(document.querySelector(".verdict"), ...columns);
  document.querySelector("style").textContent += LAYOUT;
  return document.toString();
}

const folder = mkdtempSync(join(tmpdir(), "lpsens-"));
const page = join(folder, "report.html");
try {
  const explain = ["explain", "docs/examples/island.lp", "--keep", "build(*)", "--html", page];
  explain.push("--parameters", "docs/examples/island-parameters.csv");
  execFileSync(process.execPath, ["scripts/start.mjs", ...explain]);
  writeFileSync(page, excerpt(readFileSync(page, "utf8")));
  execFileSync("chromium", [
    ...["--headless", "--no-sandbox", "--hide-scrollbars", `--user-data-dir=${folder}`],
    ...["--window-size=1120,610", `--screenshot=${resolve("docs/explain.png")}`],
    pathToFileURL(page).href,
  ]);
} finally {
  rmSync(folder, { recursive: true });
}
