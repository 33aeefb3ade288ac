import type { ModelMatch } from "../../model/matching/match-models";
import type { Model } from "../../model/model";
import { toDouble } from "../../numeric/literals/scalars";
import { changesBetween } from "../parameters/from-model";
import type { Change } from "../parameters/parameter";
import { changedBlocks, type ChangedBlock, type Item } from "./blocks";
import { rewrittenRows, withRowsApart } from "./rewritten";
import { stepsOf, type Step } from "./steps";
import { unionOf, type Union } from "./union";

/** All that differs between two models, as changes to their union. */
export interface Differences {
  readonly union: Union;
  readonly blocks: readonly ChangedBlock[];
  /** Those of all blocks, in order. */
  readonly items: readonly Item[];
  readonly steps: readonly Step[];
  /** The objective's constant in the old model and in the new. The union keeps the old one. */
  readonly constant: { readonly from: number; readonly to: number; readonly by: number };
}

export function differencesOf(old: Model, next: Model, match: ModelMatch): Differences {
  const rewritten = rewrittenRows(old, next, match);
  const shared = withRowsApart(match, rewritten);
  const union = unionOf(old, next, shared);
  const changes = changesBetween(old, next, shared);
  const n = old.colNames.length;
  const integers = new Set(old.integers);
  for (const j of next.integers ?? []) integers.add(match.columns.inFirst[j]);
  // No row is among these: one with a limit that turns infinite has another sense.
  const bounded = new Set(
    changes.flatMap((change) => {
      if (!("variable" in change) || change.variable >= n) return [];
      const isSudden = integers.has(change.variable) || !Number.isFinite(toDouble(change.by));
      return isSudden ? change.variable : [];
    }),
  );
  const gradual = changes.flatMap((change): Change | [] => {
    if (!("variable" in change)) return change.of === "offset" ? [] : change;
    return bounded.has(change.variable)
      ? []
      : { ...change, variable: union.ofOld[change.variable] };
  });
  const blocks = changedBlocks(union.model, gradual);
  const [from, to] = match.constants.map(toDouble);
  const by = toDouble(changes.find(({ of }) => of === "offset")?.by ?? 0);
  return {
    ...{ union, blocks, items: blocks.flatMap(({ items }) => items), constant: { from, to, by } },
    steps: stepsOf(
      union,
      next,
      match,
      rewritten,
      [...bounded].sort((a, b) => a - b),
    ),
  };
}
