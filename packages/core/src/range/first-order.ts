import { describe, findAndCheck } from "../derivative";
import type { Finding, Task } from "../finding";
import { ILL_CONDITIONED } from "../lp/condition";
import { auto } from "../methods/auto";
import type { Derivative } from "../result";

/** The share of the time that the derivative may use; the rest is for the levels themselves. */
const SHARE = 0.5;

/** The derivative that a search at a finite level starts from. */
export async function firstOrder<T>(
  whole: Task<T>,
  illConditioned: boolean,
): Promise<{ finding: Finding<T>; derivative: Derivative }> {
  const run = whole.run.within(SHARE * whole.run.secondsLeft);
  const task = { ...whole, run, options: { solver: run.solver, heldCertain: false } };
  const doubt = illConditioned ? ILL_CONDITIONED : undefined;
  const checked = await findAndCheck(task, () => auto(task), doubt);
  return { finding: checked.finding, derivative: await describe(task, "auto", checked) };
}
