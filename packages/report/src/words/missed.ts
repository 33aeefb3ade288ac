import type { Nominal, PlanMisses } from "@lpsens/core";
import { count, number, optimum } from "../numbers";
import type { Report } from "../report";
import { towardsRepair } from "./advice";
import { lead, note, paragraph, wholeList, type Block } from "./blocks";
import { amountOf, changeTable } from "./limit-changes";
import { nameList, shortName } from "./names";

const USUAL_LINES = 10;

/** Why the owner's own plan is infeasible. */
export function missedBlocks(
  { freeObjective = NaN }: Nominal,
  missed: PlanMisses,
  report: Report,
): Block[] {
  const own = Number.isFinite(freeObjective)
    ? [paragraph(`Without your plan, the model has the optimum ${optimum(freeObjective)}.`)]
    : [];
  return [
    lead(`Your plan is infeasible${faultsOf(missed)}.`),
    ...own,
    ...missedLimits(missed, report),
    ...(missed.notWhole.length === 0 ? towardsRepair(report) : []),
  ];
}

/** To follow "infeasible": such as `: at best it misses demand by 20`. */
export function faultsOf(missed: PlanMisses): string {
  const { limits, notWhole, reason } = missed;
  const fractions = nameList(notWhole.map(({ name, value }) => `${name} = ${value}`));
  const which =
    limits.length === 1
      ? `${shortName(limits[0].name)} by ${amountOf(limits[0])}`
      : `${count(limits.length, "limit")}: ${nameList(
          limits.map(({ name }) => name),
          missed.families,
        )}`;
  const faults = [
    notWhole.length > 0 && `${fractions} must be whole`,
    limits.length > 0 && `${reason ? "" : "at best "}it misses ${which}`,
  ].filter(Boolean);
  return faults.length > 0 ? `: ${faults.join(", and ")}` : "";
}

export function missedLimits({ limits, reason }: PlanMisses, report: Report): Block[] {
  const most = report.linesShown ?? USUAL_LINES;
  return [
    ...(limits.length > 0 && most > 0 ? [changeTable(limits.slice(0, most), "Reached")] : []),
    ...(limits.length > most && most > 0
      ? [
          note(`And ${number(limits.length - most)} more.`),
          wholeList(limits.length, "limit", (all) =>
            changeTable(limits.slice(0, all), "Reached", true),
          ),
        ]
      : []),
    ...(reason ? [note(`It may miss other limits, or by less: ${reason}.`)] : []),
  ];
}
