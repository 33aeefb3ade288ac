import type { Run } from "../../lp/backend/run";
import { SHARE } from "../../numeric/budgets";
import type { Scalar } from "../../numeric/literals/scalars";
import { describeEnd } from "../../worst-case/describe";
import { worstCostOf } from "../../worst-case/uncertainty-set";
import type { Planner } from "./planner";
import type { Protection } from "./types";

/** Why no plan was found: data that rule one out, what is in the way, and the level at which one does. */
export async function obstacles<T>(
  run: Run<T>,
  planner: Planner<T>,
  level: Scalar,
): Promise<Pick<Protection, "breaks" | "safeUpTo" | "inTheWay">> {
  const { record } = planner;
  const { set } = record;
  const stage = run.share(SHARE.attained);
  await set.findDerivative(stage);
  await record.search(stage, [level], { withGuarantee: false });
  await record.findBreaks(stage);
  const safeUpTo = await planner.safeLevel(run, record.breaks);
  record.addSafeLevel(safeUpTo);
  const { breaks } = record;

  const held = await set.enclosing.holdCertain(run, level);
  if (!held) return { ...(breaks && { breaks }), safeUpTo };
  const { problem, optimum } = set.interval;
  const rest = await held.rest.plan(run, level, { value: optimum.objective });
  const guarantee = describeEnd(run, problem, { value: worstCostOf(run.field, rest) }).value;
  return { ...(breaks && { breaks }), safeUpTo, inTheWay: { ...held.names, guarantee } };
}
