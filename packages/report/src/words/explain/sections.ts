import { suggested } from "../advice";
import { answer, heading, paragraph, type Block } from "../blocks";
import { noOptimum } from "../nominal";
import { repairAnswer, repairDetails } from "../repair/repair";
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

const IF_UNBOUNDED = "What next: look for a missing limit, or a slip in the sign of a cost.";

export function withoutOptimum(story: Story): Block[] {
  const { result, report, most, longestLine } = story;
  if (!result.repair?.changes?.length) {
    const remedy = result.status === "unbounded" ? [paragraph(IF_UNBOUNDED)] : [];
    return [answer([...noOptimum(result, report), ...remedy], "alarm")];
  }
  const isPage = longestLine === Infinity;
  const command = suggested(report, "repair");
  const next = [
    paragraph("Look for a slip in the signs, units and limits named above."),
    ...(command.length > 0
      ? [
          paragraph("To choose what may give way, or to write the repaired model with -o FILE:"),
          ...command,
        ]
      : []),
  ];
  return [
    answer(repairAnswer(result.repair, report), "alarm"),
    ...repairDetails(result.repair, report, { isPage }, most),
    ...section(TITLES.action, next),
  ];
}
