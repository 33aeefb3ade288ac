import { parseRadius } from "@lpsens/core/internal";
import { errorsIn, type Draft } from "./draft";
import { badSetting } from "./refusal";

/** The numbers that were typed for a report. */
export interface Sizes {
  readonly timeLimit: number;
  readonly levels: string[];
  readonly within?: string;
}

export function sizesOf(draft: Draft): Sizes {
  const timeLimit = Number(draft.timeLimit);
  if (!(timeLimit > 0)) throw badSetting("The time limit must be a number of seconds above 0.");
  const levels = levelsOf(draft).flatMap((level) => share(level, "a size of error") ?? []);
  const isGap = draft.report === "decisions";
  return {
    ...{ timeLimit, levels },
    within: isGap ? share(draft.within, "a share of the optimum") : undefined,
  };
}

/** As in 0,5 or 1,5%, which would else be two levels. */
const DECIMAL_COMMA = /(?<![\d.])(0,\d+|\d+,\d+\s*%)/;

function levelsOf(draft: Draft): string[] {
  const { report, level, levels } = draft;
  if (report !== "measure")
    return ["radii", "parameters"].includes(errorsIn(report, draft)) ? [level] : [];
  return DECIMAL_COMMA.exec(levels)?.slice(0, 1) ?? levels.replace(/\s+%/g, "%").split(/[\s,;]+/);
}

function share(typed: string, what: string): string | undefined {
  const text = typed.trim().replace(/\s+%$/, "%");
  try {
    if (text !== "") parseRadius(text, {});
    return text || undefined;
  } catch {
    throw badSetting(`“${text}” is not ${what}. Write one number ≥ 0, such as 0.01 or 1%.`);
  }
}
