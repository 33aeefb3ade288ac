import { settingsFrom } from "../src/args/settings";
import { tokenize } from "../src/args/tokens";
import { runBatch } from "../src/batch";
import { EXIT, Refusal } from "../src/errors";
import work from "../src/work/worker";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];

/** Runs a command line in this process, which is far quicker than starting one. One at a time. */
export async function inProcess(args) {
  const output = { stdout: "", stderr: "" };
  const terminal = {
    isInteractive: false,
    print: (text) => (output.stdout += text),
    tell: (line) => (output.stderr += `${line}\n`),
    status: () => undefined,
  };
  const [exitCode, listeners] = [process.exitCode, SIGNALS.map((name) => process.listeners(name))];
  try {
    const code = await runBatch(settingsFrom(tokenize(args)), { run: work }, terminal);
    return { code, ...output };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { code: EXIT.badInput, stdout: output.stdout, stderr: `lpsens: ${error.message}\n` };
  } finally {
    process.exitCode = exitCode;
    for (const [k, name] of SIGNALS.entries())
      for (const added of process.listeners(name).filter((each) => !listeners[k].includes(each)))
        process.off(name, added);
  }
}
