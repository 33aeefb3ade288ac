import bakeryRules from "../../../../docs/examples/bakery-pattern.csv?raw";
import bakery from "../../../../docs/examples/bakery.lp?raw";
import bakeryMps from "../../../../docs/examples/bakery.mps?raw";
import dairyParameters from "../../../../docs/examples/dairy-parameters.csv?raw";
import dairy from "../../../../docs/examples/dairy.lp?raw";
import example1 from "../../../../docs/examples/example1.json?raw";
import farmParameters from "../../../../docs/examples/farm-parameters.csv?raw";
import farmScenarios from "../../../../docs/examples/farm-scenarios.csv?raw";
import farm from "../../../../docs/examples/farm.lp?raw";
import islandParameters from "../../../../docs/examples/island-parameters.csv?raw";
import island from "../../../../docs/examples/island.lp?raw";
import transport from "../../../../docs/examples/transport.lp?raw";
import type { Draft } from "../work/draft";
import nextWeek from "./bakery-next-week.lp?raw";
import bronze from "./bronze.lp?raw";
import { hilbert } from "./hilbert";
import joinery from "./joinery.lp?raw";

export const DAIRY = { name: "dairy.lp", text: dairy, report: "explain" } as const;
const ISLAND = { name: "island.lp", text: island, keep: "build(*)", report: "explain" } as const;
/** The paper's examples, and those that show a verdict, take every number as uncertain. */
const ALL = { pattern: "relative" } as const;
const BAKERY = { name: "bakery.lp", text: bakery, ...ALL };
const FARM = {
  ...{ name: "farm.lp", text: farm, keep: "sow(*)" },
  ...{ pattern: "scenarios" as const, scenarios: farmScenarios, parameters: farmParameters },
};

export const EXAMPLES: Record<string, Partial<Draft>> = {
  "Island: what to build": ISLAND,
  "Island, with parameters": { ...ISLAND, pattern: "parameters", parameters: islandParameters },
  "Island: sweep the cost of wind": {
    ...{ name: ISLAND.name, text: island, report: "sweep" },
    ...{ vary: "cost:build(wind)=60..260", select: "build(*)" },
  },
  "Farm, with scenarios": { ...FARM, report: "explain" },
  "Farm: hedge what to sow": { ...FARM, report: "hedge" },
  "Bakery: diff of two weeks": {
    ...{ name: BAKERY.name, text: bakery, report: "diff" },
    ...{ newName: "bakery-next-week.lp", newText: nextWeek },
  },
  "Joinery: repair an infeasible plan": { name: "joinery.lp", text: joinery, report: "repair" },
  "Dairy: a year's plan": DAIRY,
  "Dairy, with parameters": { ...DAIRY, pattern: "parameters", parameters: dairyParameters },
  "Bakery: a degenerate plan": BAKERY,
  "Bakery, with measured errors": { ...BAKERY, pattern: "rules", rules: bakeryRules },
  "Bakery, as MPS": { name: "bakery.mps", text: bakeryMps, ...ALL },
  "Transport: turns infeasible": { name: "transport.lp", text: transport, ...ALL },
  "Bronze: the optimum jumps": { name: "bronze.lp", text: bronze, ...ALL },
  "The paper's Example 1": { name: "example1.json", text: example1, report: "measure", ...ALL },
  "Hilbert: beyond doubles": {
    name: "hilbert-12.json",
    text: hilbert(12),
    report: "measure",
    ...ALL,
  },
};

/** The title of the example that a draft still is. Where several fit, its report decides. */
export function exampleOf(draft: Draft): string | undefined {
  const fits = ([key, value]: [string, unknown]): boolean =>
    key === "report" || Reflect.get(draft, key) === value;
  const titles = Object.keys(EXAMPLES).filter((each) => Object.entries(EXAMPLES[each]).every(fits));
  return titles.findLast((title) => EXAMPLES[title].report === draft.report) ?? titles.at(-1);
}
