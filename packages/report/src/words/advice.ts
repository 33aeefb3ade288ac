import type { ReasonCode } from "@lpsens/core";
import type { Report } from "../report";
import { paragraph, type Block } from "./blocks";

type Advice = Partial<Record<ReasonCode, string>>;

const ADVICE: Record<NonNullable<Report["reader"]>, Advice> = {
  "command-line": {
    "time-limit": "Allow more time with --time-limit.",
    rounding: "For the exact backend, add --backend exact.",
    "backend-failed": "Another backend may succeed: see --backend.",
  },
  playground: {
    "time-limit": "Raise the time limit in the settings.",
    rounding: "Choose the exact backend in the settings.",
    "backend-failed": "Another backend may succeed: choose one in the settings.",
  },
  program: {
    "time-limit": "Allow more time with the option timeLimit.",
    rounding: "The exact backend is createExact of @lpsens/exact.",
    "backend-failed": "Another solver may succeed.",
  },
};

/** What this report's reader can do about some reasons. */
export function advice(
  { reader = "program" }: Report,
  ...codes: (ReasonCode | undefined | (ReasonCode | undefined)[])[]
): Block[] {
  const lines = new Set(codes.flat().flatMap((code) => (code && ADVICE[reader][code]) ?? []));
  return [...lines].map(paragraph);
}

/** A command that puts another question under this report's assumptions, where its reader has one. */
export function suggested({ commands }: Report, name: string, ...more: string[]): Block[] {
  const words = commands?.[name]?.concat(more);
  return words ? [{ type: "command", text: words.join(" "), words }] : [];
}

/** Where to go on from an infeasible model. */
export function towardsRepair(report: Report): Block[] {
  const what = "each conflict, and the least change that mends it";
  const command = suggested(report, "repair");
  if (command.length > 0) return [paragraph(`For ${what}:`), ...command];
  const name = report.reader === "command-line" ? "lpsens repair" : "repair";
  return [paragraph(`For ${what}, use ${name}.`)];
}

/** Whether a shell and a list of names both take it as it is, in single quotes. */
export function isPlainName(name: string): boolean {
  return /^[\w*?()[\]#.,-]+$/.test(name);
}

/** In bytes. A longer list would not fit on a line of text. */
const LONGEST_HINT = 85;

export function keepFlag(names: readonly string[]): string | undefined {
  const list = names.join(",");
  return isPlainName(list) && list.length <= LONGEST_HINT ? `--keep '${list}'` : undefined;
}
