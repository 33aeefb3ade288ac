import { expect, onTestFinished, test, vi } from "vitest";
import { ProgressLine } from "../src/io/progress";

vi.mock("node:tty", () => ({ isatty: () => true }));

test.each([
  ["plan.lp", true],
  ["-", false],
])("progress while %s is read from a terminal is drawn: %s", (file, drawn) => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const status = vi.fn();
  new ProgressLine({ isInteractive: true, status }, [file]).start(0);
  vi.advanceTimersByTime(1000);
  expect(status.mock.calls.length > 0).toBe(drawn);
});
