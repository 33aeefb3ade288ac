import { axisOf } from "../axis";
import type { Model } from "../model";
import { unwrapped, withoutSerialNumbers } from "../own-names";
import { quote } from "../suggest";
import type { Pairs } from "./pairs";
import { reindexed } from "./reindex";

/** Pairs what has the same name, and returns the families whose indices had to go by position. */
export function matchByName(
  first: Model,
  second: Model,
  rows: Pairs,
  columns: Pairs,
): { label: string; example: string }[] {
  return (["column", "row"] as const).flatMap((kind) => {
    const pairs = kind === "row" ? rows : columns;
    const axes = [first, second].map((model) => axisOf(model, kind));
    const own = axes.map((axis) => axis.own.names);
    const written = axes.map((axis) => withoutSerialNumbers(axis.names));
    const renamed = reindexed(own[0], own[1]);
    pairs.addByKey(renamed.names, own[1]);
    // Only Pyomo's wrappers tell the two halves of a ranged row apart.
    const rewrapped = written[0].map((name, k) =>
      unwrapped(name) === name ? renamed.names[k] : `${name.slice(0, 4)}${renamed.names[k]}_`,
    );
    pairs.addByKey(rewrapped, written[1]);
    // One file may keep serial numbers that the other can do without.
    const [ours, theirs] = pairs.open();
    const byName = new Map(theirs.map((k) => [axes[1].names[k], k]));
    for (const k of ours) {
      const same = byName.get(axes[0].names[k]);
      if (same !== undefined) pairs.add(k, same);
    }
    return renamed.families.map(({ label, member }) => ({
      label,
      example: `${quote(own[0][member])} is taken for ${quote(renamed.names[member])}`,
    }));
  });
}
