// Integers that were fixed, and decisions that were kept, limit what a result can claim.
import type { FixedIntegers, Nominal } from "@lpsens/core";
import type { Block } from "./blocks";

/** For each column that was held at its planned value, why. */
export function heldColumns({ fixedIntegers, kept }: Nominal): Map<string, "integer" | "kept"> {
  return new Map([
    ...(fixedIntegers?.values ?? []).map(({ name }) => [name, "integer"] as const),
    ...(kept?.values ?? []).map(({ name }) => [name, "kept"] as const),
  ]);
}

/** The integers that a solve has fixed, as opposed to those that the owner's plan gives. */
export function integersBesidePlan({ fixedIntegers, kept }: Nominal): FixedIntegers["values"] {
  const given = new Set(kept?.given && kept.values.map(({ name }) => name));
  return fixedIntegers?.values.filter(({ name }) => !given.has(name)) ?? [];
}

/** The fixed integers that are not among the kept decisions. */
export function integersNotKept({ fixedIntegers, kept }: Nominal): FixedIntegers["values"] {
  const names = new Set(kept?.values.map(({ name }) => name));
  return fixedIntegers?.values.filter(({ name }) => !names.has(name)) ?? [];
}

/** For the line of such a column in a table. */
export const HELD_REMARKS = { integer: "fixed integer", kept: "kept" };

/** Makes each finding say in its own sentence what was held fixed, since it may be quoted alone. */
export function namingHeld(blocks: readonly Block[], result: Nominal): Block[] {
  const held = [
    integersBesidePlan(result).length > 0 && "the integers",
    result.kept && (result.kept.given ? "your plan" : "the kept decisions"),
  ];
  const clause = `, with ${held.filter(Boolean).join(" and ")} held fixed.`;
  if (!held.some(Boolean)) return [...blocks];
  return blocks.map((block) => {
    if (block.type === "group") return { ...block, blocks: namingHeld(block.blocks, result) };
    return block.type === "lead" ? { ...block, text: block.text.replace(/\.$/, clause) } : block;
  });
}

/** For every line of a CSV table. */
export function heldCounts(result: Nominal | undefined): object {
  if (result?.status !== "optimal" && !result?.kept) return {};
  return {
    fixedIntegers: result.fixedIntegers?.values.length ?? 0,
    keptDecisions: result.kept?.values.length ?? 0,
  };
}
