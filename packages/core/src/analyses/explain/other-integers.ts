import { SHARE } from "../../numeric/budgets";
import { bestPlan } from "../protect/best-plan";
import { labelsOf } from "../solve/first-stage";
import type { ExplainQuestion, Stages } from "./stages";
import type { Explanation } from "./types";

/** Where errors can break today's integer decisions: others that hold, as `protect` would choose them. */
export async function otherIntegers<T>(
  stages: Stages<T>,
  { errors, level }: ExplainQuestion,
): Promise<Explanation["otherIntegers"]> {
  const { model } = stages.solved.problem;
  const decided = model.integers ?? [];
  const part = stages.aside(SHARE.explain.protection);
  const run = part.run.endingEarly(part.run.seconds / 2);
  const { plan, guarantee, ifNothingErrs } = await bestPlan(
    { ...part, run },
    { errors, level, decided, withObstacles: false },
  );
  const changes = decided.flatMap((j) =>
    plan && plan[j].value !== plan[j].nominal ? plan[j] : [],
  );
  if (changes.length === 0 || guarantee === undefined || ifNothingErrs === undefined)
    return undefined;
  return { keep: labelsOf(model, decided, true), changes, guarantee, ifNothingErrs };
}
