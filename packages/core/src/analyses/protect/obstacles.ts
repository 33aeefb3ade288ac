import { reasonFields, type Reason } from "../../lp/backend/reasons";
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
  // The level at which the relaxation breaks is one at which whole values do, but maybe not the least.
  const isOpen =
    planner.hasIntegers && record.breaks?.kind === "exact" && safeUpTo < record.safeUpTo;
  const breaks = isOpen
    ? { ...record.breaks, kind: "attained" as const, ...reasonFields(RELAXED) }
    : record.breaks;

  const held = await set.enclosing.holdCertain(run, level);
  if (!held) return { ...(breaks && { breaks }), safeUpTo };
  const { problem, optimum } = set.interval;
  const rest = await planner.planIn(held.rest, run, level, { value: optimum.objective });
  const guarantee = describeEnd(run, problem, { value: worstCostOf(run.field, rest) }).value;
  return { ...(breaks && { breaks }), safeUpTo, inTheWay: { ...held.names, guarantee } };
}

const RELAXED: Reason = { code: "method", message: "whole values may fail at a smaller level" };
