// The one assembly of a report. text.ts and html/page.ts only set the blocks that it gives.
import type { Nominal } from "@lpsens/core";
import { VIEWS, type Result } from "./commands";
import type { View } from "./commands/view";
import type { Report } from "./report";
import { nominalOf, plannedOf, resultsOf } from "./result";
import {
  answer,
  facts,
  heading,
  isAnswer,
  note,
  paragraph,
  type Block,
  type Layout,
} from "./words/blocks";
import { namingHeld } from "./words/held";
import { fixedIntegerBlocks } from "./words/integers";
import { keptBlocks } from "./words/kept";
import { settledNote } from "./words/nominal";
import { errorBlocks } from "./words/premises";
import { solutionBlocks } from "./words/solution";

export interface Section {
  readonly view: View<Result>;
  readonly result: Result;
}

/** The results that a report shows. One that is a whole report leaves out all others. */
export function sectionsOf(report: Report): Section[] {
  const sections = Object.values(VIEWS).flatMap((view) => {
    const result = view.resultIn ? view.resultIn(report) : report[view.part];
    return result ? { view, result } : [];
  });
  const whole = sections.find(({ view }) => view.wholeText);
  return whole ? [whole] : sections;
}

export function titleOf({ view, result }: Section): string {
  return ("scenarioList" in result && view.titleOverScenarios) || view.title;
}

export function blocksOf(report: Report, layout: Layout): Block[] {
  const sections = sectionsOf(report);
  const solution = solutionBlocks(
    resultsOf(report).find((each) => each.solution)?.solution,
    layout,
  );
  const [first, ...rest] = sections.map(({ view, result }) => {
    const blocks = view.blocks(result, report, layout);
    return "status" in result && !view.namesHeld ? namingHeld(blocks, result) : blocks;
  });
  if (sections[0]?.view.wholeText) return [...first, ...solution, ...warningNotes(report)];
  const opening = [...premiseBlocks(report), ...(first ?? [])];
  return [
    ...(layout.isPage ? answerFirst(opening, nominalOf(report)) : opening),
    ...rest.flatMap((blocks, k) => [
      heading(titleOf(sections[k + 1])),
      ...withoutFactsOf(first, blocks),
    ]),
    ...solution,
    ...(layout.isPage ? methodBlocks(sections, report) : settledNote(nominalOf(report))),
  ];
}

/** What the figures take as uncertain and what they hold fixed. On a page it follows the answer. */
export function premiseBlocks(report: Report): Block[] {
  const { result } = sectionsOf(report).find(({ view }) => view.hasErrors) ?? {};
  const solved = result && "status" in result ? result : undefined;
  const isTold = result && (!solved || solved.status === "optimal");
  const planned = plannedOf(report);
  return [
    ...(isTold ? errorBlocks(solved, report) : []),
    ...keptBlocks(planned, report),
    ...fixedIntegerBlocks(planned, report),
  ];
}

/** A later section need not repeat figures of the first, such as the optimum. */
function withoutFactsOf(first: readonly Block[], blocks: readonly Block[]): Block[] {
  const told = first.flatMap((block) => (block.type === "facts" ? block.facts : []));
  return blocks.flatMap((block): Block | Block[] => {
    if (block.type !== "facts") return block;
    const rest = block.facts.filter(
      ([label, value]) => !told.some((fact) => fact[0] === label && fact[1] === value),
    );
    return rest.length > 0 ? facts(rest) : [];
  });
}

/** Unless a command marks its answer, that is its first lead and the sentences straight after it. */
function answerFirst(blocks: readonly Block[], result: Nominal | undefined): Block[] {
  const marked = blocks.find(isAnswer);
  if (marked) return [marked, ...blocks.filter((block) => block !== marked)];
  const start = blocks.findIndex(({ type }) => type === "lead");
  if (start < 0) return [...blocks];
  const after = blocks.findIndex(
    ({ type }, k) => k > start && !["lead", "paragraph", "command"].includes(type),
  );
  const end = after < 0 ? blocks.length : after;
  const tone = result && result.status !== "optimal" ? "alarm" : "";
  return [answer(blocks.slice(start, end), tone), ...blocks.slice(0, start), ...blocks.slice(end)];
}

/** A page travels without the terminal, so it carries its method and its warnings. */
function methodBlocks(sections: readonly Section[], report: Report): Block[] {
  const result = nominalOf(report);
  if (!result) return [];
  const sentences = new Set(sections.flatMap(({ view, result }) => view.method?.(result) ?? []));
  const arithmetic =
    result.backend === "exact"
      ? "in rational arithmetic"
      : "in floating point, where “exact” means up to rounding";
  return [
    heading("How this was computed"),
    ...[...sentences, `Backend ${result.backend}, ${arithmetic}.`].map(paragraph),
    ...settledNote(result),
    ...warningNotes(report),
  ];
}

function warningNotes(report: Report): Block[] {
  const warnings = new Set(resultsOf(report).flatMap((result) => result.warnings));
  return [...warnings].map((warning) => note(`Warning: ${warning}`));
}
