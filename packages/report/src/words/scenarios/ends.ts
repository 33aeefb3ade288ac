import type { Range, RangeEnd } from "@lpsens/core";
import { optimum, withFraction } from "../../numbers";
import type { Report } from "../../report";
import { facts, lead, type Block, type Fact } from "../blocks";
import { worse } from "../guarantee";
import { replanningNote } from "../kept";
import { noOptimum, optimumFact } from "../nominal";
import { caveats } from "../range";
import {
  besideOptimum,
  conflictBlocks,
  countWith,
  quoted,
  scenarioTable,
  worstFirst,
  type Solved,
} from "./outcomes";

const MOST = { listed: 8, conflicts: 5 };

/** The best and the worst scenario, and why any are infeasible. */
export function endBlocks(range: Range, report: Report): Block[] {
  const { best, worst, scenarios = [] } = range;
  if (!best || !worst) return noOptimum(range, report);
  return [
    facts([optimumFact(range), endFact("Best", best, range), endFact("Worst", worst, range)]),
    ...findings(range),
    ...conflictBlocks(scenarios, MOST.conflicts),
    ...scenarioTable(scenarios, range, MOST.listed),
    ...caveats([best, worst], report),
    ...replanningNote(range, report),
  ];
}

function endFact(label: string, { value, kind, scenario, rational }: RangeEnd, range: Range): Fact {
  if (scenario === undefined) return [label, "not computed"];
  const without = value * worse(range) > 0 ? "infeasible" : "unbounded";
  const shown = Number.isFinite(value) ? withFraction(optimum(value), rational?.value) : without;
  return [
    label,
    shown,
    `in ${quoted(scenario)}, ${kind === "attained" ? "of those solved" : kind}`,
  ];
}

function findings(range: Range): Block[] {
  const { scenarios = [], scenarioList } = range;
  const all = worstFirst(scenarios, range);
  const optima = all.filter(({ objective }) => objective !== undefined);
  const others = (["infeasible", "unbounded"] as const).flatMap(
    (status) => countWith(status, scenarios, range) ?? [],
  );
  if (all.length === 0) return [lead("No scenario was solved.")];
  const isWhole = all.length === scenarioList?.count;
  const which = `${others.length > 0 ? "the rest" : "the scenarios"}${isWhole ? "" : " that were solved"}`;
  const end = ({ name, objective = NaN }: Solved): string =>
    `${quoted(name)}, with ${besideOptimum(objective, range)}`;
  const [worst, best] = [optima[0], optima[optima.length - 1]];
  const ends =
    worst &&
    (worst.objective === best.objective
      ? `The optimum of ${which} is ${besideOptimum(worst.objective ?? NaN, range)}`
      : `The worst of ${which} is ${end(worst)}, and the best ${end(best)}`);
  return [...others, ...(ends ? [ends] : [])].map((text) => lead(`${text}.`));
}
