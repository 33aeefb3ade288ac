import { onTestFinished, vi } from "vitest";
import { Simplex } from "../../packages/core/src/lp/doubles/simplex";

/** For the rest of a test every LP goes to the backend, also those that take only a few pivots. */
export function withoutOwnPivots() {
  const spy = vi.spyOn(Simplex.prototype, "solve").mockReturnValue(false);
  onTestFinished(() => spy.mockRestore());
}
