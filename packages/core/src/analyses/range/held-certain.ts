import type { FoundDerivative } from "../../derivative/derivative";
import type { IntervalProgram } from "../../derivative/finding/finding";
import { unprotectedRows } from "../../guarantee/unprotected";
import { unlessNoAnswer } from "../../lp/backend/run";
import { SHARE } from "../../numeric/budgets";
import { toElement } from "../../numeric/literals/numbers";
import type { Scalar } from "../../numeric/literals/scalars";
import { nameRows } from "../../uncertainty/bounds/bound-rows";
import { foldRows } from "../../uncertainty/families/fold";
import type { UncertainProblem } from "../../uncertainty/radii/radii";
import { holdRowsCertain } from "../../uncertainty/radii/transform";
import { uncertainRows } from "../../uncertainty/radii/uncertain-rows";
import { atLevels } from "./levels";
import type { Unprotected } from "./types";

/**
 * All that cannot be protected at a level, found at once, and the problem with that held certain.
 * The rows that break at the least error go first, as `analyze` blames them.
 */
export async function unprotectedOf<T>(
  { run, problem: given, optimum }: IntervalProgram<T>,
  level: Scalar,
  first?: FoundDerivative<T>,
  decided: readonly number[] = [],
): Promise<{ problem: UncertainProblem<T>; names: Omit<Unprotected, "worst"> } | undefined> {
  const stage = run.share(SHARE.unprotected);
  const find = async (): Promise<readonly number[]> => {
    const blamed =
      first?.finding.verdict === "turns-infeasible"
        ? (first.heldRows ?? (await first.finding.holdCertain?.(stage))?.rows ?? [])
        : [];
    const [rest, alpha] = [holdRowsCertain(given, blamed), toElement(given.field, level)];
    return blamed.concat(await unprotectedRows(stage, rest, optimum, alpha, decided));
  };
  const rows = await unlessNoAnswer(find());
  if (!rows?.length) return undefined;
  const { model } = given;
  const uncertain = uncertainRows(given).all.length;
  const names = { ...nameRows(model, rows), families: foldRows(model, rows), uncertain };
  return { problem: holdRowsCertain(given, rows), names };
}

/** The same with the worst case of the rest. */
export async function withUnprotectedHeld<T>(
  interval: IntervalProgram<T>,
  level: Scalar,
  first?: FoundDerivative<T>,
): Promise<Unprotected | undefined> {
  const held = await unprotectedOf(interval, level, first);
  if (!held) return undefined;
  const rest = { ...interval, problem: held.problem };
  const { points } = await atLevels(rest, { levels: [level], withBest: false });
  return { ...held.names, worst: points[0].worst };
}
