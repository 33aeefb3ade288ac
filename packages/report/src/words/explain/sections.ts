import type { Explanation } from "@lpsens/core";
import { heading, paragraph, type Block } from "../blocks";
import { noOptimum } from "../nominal";
import type { Story } from "./story";

export const TITLES = {
  plan: "What is the plan, and what in it is firm?",
  drivers: "What drives it?",
  measure: "What should I measure better?",
  action: "What should I do?",
};

export function outlookTitle(story: Story): string {
  return `How far off may it be, with errors of up to ${story.size()}?`;
}

/** Nothing, where there is nothing to say. */
export function section(title: string, all: readonly Block[]): Block[] {
  const blocks = all.filter((block) => block.type !== "table" || block.rows.length > 0);
  return blocks.length > 0 ? [heading(title), ...blocks] : [];
}

const REMEDIES: Partial<Record<Explanation["status"], string>> = {
  infeasible:
    "What next: look for a slip in the signs, units and limits there, or loosen one of them.",
  unbounded: "What next: look for a missing limit, or a slip in the sign of a cost.",
};

export function withoutOptimum({ result, report }: Story): Block[] {
  const remedy = !result.missed && REMEDIES[result.status];
  return [...noOptimum(result, report), ...(remedy ? [paragraph(remedy)] : [])];
}
