import type { Nominal } from "@lpsens/core";
import { number } from "../numbers";
import type { Report } from "../report";
import { note, type Block } from "./blocks";
import { movesAt } from "./moves";
import { meaningOfAlpha } from "./nominal";
import { scenarioPremise } from "./scenarios/premise";

/** What the figures of a result take as uncertain, to stand before them. */
export function errorBlocks(result: Nominal | undefined, report: Report): Block[] {
  if (result?.scenarioList) return [note(scenarioPremise(result.scenarioList))];
  const { moves, alpha } = { alpha: 1, ...result };
  if (!moves) return [note([meaningOfAlpha(report), otherPattern(report)].join(" ").trim())];
  const isPerUnit = result === report.drivers && !moves.some(({ range }) => range);
  const level = isPerUnit ? "1 unit of a parameter" : `At α = ${number(alpha)}, each parameter`;
  return [note(`${level} moves the data by up to: ${movesAt(moves, alpha)}.`)];
}

type Usual = NonNullable<Report["usualPatterns"]>["taken"];

const FLAGS: Record<Usual, string> = {
  relative: "--pattern relative",
  measured: "--pattern measured",
  bounds: "--only bounds",
};

/** The commands differ in their defaults, and so in their figures. */
export function otherPattern({ usualPatterns, reader }: Report): string {
  if (!usualPatterns || reader !== "command-line") return "";
  const { taken, other } = usualPatterns;
  if (taken === "bounds")
    return `The matrix of a flux model is taken as exact; ${FLAGS.measured} takes it in.`;
  const others = other === "relative" ? "analyze and range assume" : "explain assumes";
  return `That is ${FLAGS[taken]}; for what ${others}, add ${FLAGS[other]}.`;
}
