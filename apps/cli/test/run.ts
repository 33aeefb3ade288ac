import { execFileSync, spawn } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const root = fileURLToPath(new URL("../../..", import.meta.url));
export const cli = join(root, "apps/cli/dist/lpsens.js");
export const example = (name) => join(root, "docs/examples", name);
export const firstRowOf = (lpFile) =>
  /Subject To[^]*?^ *([\w()]+):/m.exec(readFileSync(lpFile, "utf8"))[1];

// The tests run the built file, so it must be today's even when vitest was started by hand.
execFileSync(process.execPath, [join(root, "scripts/build.mjs"), "--cli"]);

/** Starts a program. `ended` gives its exit code and all its output. */
export function start(args, { program = cli, ...options } = {}) {
  const child = spawn(process.execPath, [program, ...args], options);
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name]?.setEncoding("utf8").on("data", (text) => (output[name] += text));
  }
  // A program that refuses its input stops reading it.
  child.stdin?.on("error", () => undefined);
  const ended = new Promise((resolve) => child.on("close", (code) => resolve({ code, ...output })));
  return { child, ended };
}

export function lpsens(args, { input, ...options } = {}) {
  const { child, ended } = start(args, options);
  child.stdin?.end(input);
  return ended;
}

export const jsonLines = (text) =>
  text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

/** A folder with these files, removed when the test ends. */
export function folder(files = {}) {
  const path = mkdtempSync(join(tmpdir(), "lpsens-"));
  onTestFinished(() => rmSync(path, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(
      join(path, name),
      typeof content === "string" ? content : JSON.stringify(content),
    );
  }
  return path;
}
