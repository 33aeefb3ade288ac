import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { describe, expect, test } from "vitest";

const root = fileURLToPath(new URL("..", import.meta.url));
const inside = (folder) => readdirSync(join(root, folder)).map((name) => `${folder}/${name}`);
const pages = [
  ...inside("docs").filter((file) => file.endsWith(".md")),
  ...[".", ...inside("packages"), ...inside("apps")].map((folder) => `${folder}/README.md`),
].filter((file) => existsSync(join(root, file)));

const FENCED = /^[ \t]*(`{3,}|~{3,})(.*)\n([^]*?)^[ \t]*\1[`~]*[ \t]*$/gm;

/** The blocks of TypeScript and JavaScript that are not marked `no-run`. */
function samplesIn(markdown) {
  return [...markdown.matchAll(FENCED)].flatMap(({ 2: info, 3: code, index }) => {
    const [language, ...marks] = info.trim().split(/\s+/);
    if (!/^(m?[tj]s|typescript|javascript)$/.test(language) || marks.includes("no-run")) return [];
    return { line: markdown.slice(0, index).split("\n").length, code };
  });
}

/** Runs a module in a process of its own from the root, where tsx finds the packages' source. */
function run(code) {
  const { outputText, diagnostics } = ts.transpileModule(code, {
    reportDiagnostics: true,
    compilerOptions: { target: "es2022", module: "esnext", verbatimModuleSyntax: true },
  });
  if (diagnostics.length > 0)
    return { status: 1, stderr: ts.flattenDiagnosticMessageText(diagnostics[0].messageText, "\n") };
  return spawnSync(process.execPath, ["--import", "tsx", "--input-type=module"], {
    cwd: root,
    input: outputText,
    encoding: "utf8",
    timeout: 100_000,
  });
}

const samples = pages.flatMap((file) =>
  samplesIn(readFileSync(join(root, file), "utf8")).map((sample) => ({ file, ...sample })),
);

test.for(samples.map(({ file, line, code }) => [`${file}:${line}`, code]))(
  "%s runs",
  ([, code]) => {
    const { status, stderr } = run(code);
    expect(status, stderr).toBe(0);
  },
);

describe("the check itself", () => {
  test("finds the manual's samples", () => {
    expect(samples.map(({ file }) => file)).toContain("docs/index.md");
  });

  test("takes ts and js, indented or not, and leaves the rest", () => {
    const blocks = [
      "```ts\na\n```",
      "```ts no-run\nb\n```",
      "```json\nc\n```",
      "  ```js\n  d\n  ```",
    ];
    expect(samplesIn(blocks.join("\n"))).toEqual([
      { line: 1, code: "a\n" },
      { line: 10, code: "  d\n" },
    ]);
  });

  test.for([
    ['import { missing } from "@lpsens/formats";', "does not provide an export named"],
    ["const broken: = 1;", "Type expected"],
  ])("fails on %s", ([code, cause]) => {
    expect(run(code)).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) });
  });
});
