import type { Protection } from "@lpsens/core";
import type { Report } from "../report";
import { figures, table, wholeList, words, type Block, type Layout } from "../words/blocks";
import { heldColumns } from "../words/held";
import { plannedFigures } from "../words/protected-plan";
import { protectionBlocks } from "../words/protection";
import type { View } from "./view";

export const protectView: View<Protection> = {
  part: "protection",
  title: "The protected plan",
  hasErrors: true,
  namesHeld: true,
  blocks: protectBlocks,
  table: {
    columns:
      "status objective alpha guarantee kind name nominal value lower upper decided kept fixedIntegers keptDecisions held",
    records: planRecords,
  },
};

/** How many lines each open list has on a page. */
const ON_A_PAGE = 15;

function protectBlocks(protection: Protection, report: Report, { isPage }: Layout): Block[] {
  const { plan = [] } = protection;
  const linesShown = report.linesShown ?? (isPage ? ON_A_PAGE : undefined);
  const whole = wholeList(plan.length, "variable", (most) =>
    table(
      [words("Variable"), ...["Today", "If nothing errs", "From", "To"].map(figures)],
      plan.slice(0, most).map((entry) => [entry.name, ...plannedFigures(entry)]),
    ),
  );
  return [
    ...protectionBlocks(protection, { ...report, linesShown }),
    ...(plan.length > 0 ? [whole] : []),
  ];
}

function planRecords(protection: Protection): object[] {
  const { status, objective, alpha, guarantee, kind, plan } = protection;
  const [common, held] = [{ status, objective, alpha, guarantee, kind }, heldColumns(protection)];
  const records = plan?.map(({ kept = false, ...entry }) => ({
    ...{ ...common, ...entry, kept },
    decided: entry.lower < entry.upper ? "later" : "now",
    // Here the kept decisions are chosen anew, so they are not held at today's values.
    held: kept ? undefined : held.get(entry.name),
  }));
  return records ?? [common];
}
