import { syncBuiltinESMExports } from "node:module";
import tty from "node:tty";
import { expect, onTestFinished, test, vi } from "vitest";
import { ProgressLine } from "../src/io/progress";

/** Not `vi.mock`, which misses a module that an earlier test file has loaded. */
function pretendTerminal() {
  const spy = vi.spyOn(tty, "isatty").mockReturnValue(true);
  syncBuiltinESMExports();
  onTestFinished(() => {
    spy.mockRestore();
    syncBuiltinESMExports();
  });
}

test.each([
  ["plan.lp", true],
  ["-", false],
])("progress while %s is read from a terminal is drawn: %s", (file, drawn) => {
  pretendTerminal();
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const status = vi.fn();
  new ProgressLine({ isInteractive: true, status }, [file]).start(0);
  vi.advanceTimersByTime(1000);
  expect(status.mock.calls.length > 0).toBe(drawn);
});
