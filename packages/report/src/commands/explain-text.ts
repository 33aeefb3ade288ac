import type { Explanation } from "@lpsens/core";
import { printable } from "../printable";
import type { Report } from "../report";
import { lines, typeface } from "../text-lines";
import { note, plainBlocks, type Block, type PlainBlock } from "../words/blocks";
import { Story } from "../words/explain/story";
import { shortName } from "../words/names";
import { describeModel } from "../words/nominal";
import { solutionBlocks } from "../words/solution";
import { explanationBlocks } from "./explain-blocks";

const PAGE = { lines: 60, columns: 100 };
const LIST_LENGTHS = [6, 5, 4, 3, 2, 1];
const NO_ROOM = note("There is no room for the rest here. The HTML page has it.");

/** One page, with lists as long as it has room for. Only a heading has a blank line before it. */
export function explanationText(
  result: Explanation,
  report: Report,
  { width = Infinity, styled }: { readonly width?: number; readonly styled?: boolean },
): string {
  const type = typeface(styled);
  const { linesShown } = report;
  const about = `: ${describeModel(result)}`;
  const title = shortName(report.title ?? "Model", PAGE.columns - about.length);
  const set = (blocks: readonly Block[], columns: number): string[] => [
    type.bold(printable(title)) + about,
    ...plainBlocks(blocks).flatMap((block, k) => [
      ...(k === 0 || block.type === "heading" ? [""] : []),
      ...withinColumns(block).flatMap((part) => lines(part, type, columns)),
    ]),
  ];
  const fits = (blocks: readonly Block[]): boolean =>
    linesShown !== undefined || set(blocks, PAGE.columns).length <= PAGE.lines;
  let page: Block[] = [];
  for (const most of linesShown === undefined ? LIST_LENGTHS : [linesShown]) {
    page = plainBlocks(explanationBlocks(new Story(result, report, most, PAGE.columns - 2)));
    if (fits(page)) break;
  }
  // The last section says what to do, so what comes before it gives way.
  const ending = page.splice(
    Math.max(
      page.findLastIndex(({ type }) => type === "heading"),
      0,
    ),
  );
  if (!fits([...page, ...ending])) {
    while (
      page.length > 0 &&
      (page.at(-1)?.type === "heading" || !fits([...page, NO_ROOM, ...ending]))
    )
      page.pop();
    page.push(NO_ROOM);
  }
  const solution = plainBlocks(solutionBlocks(result.solution, { isPage: false })).flatMap(
    (block) => ["", ...lines(block, type, PAGE.columns)],
  );
  return `${[...set([...page, ...ending], Math.min(width, PAGE.columns)), ...solution].join("\n")}\n`;
}

/** Shortens any name that is longer than a line, and breaks a long command with backslashes. */
function withinColumns(block: PlainBlock): PlainBlock[] {
  if (!("text" in block)) return [block];
  if (block.type !== "command")
    return [
      { ...block, text: block.text.replace(/[^ ]+/g, (word) => shortName(word, PAGE.columns)) },
    ];
  const room = PAGE.columns - "     \\".length;
  if (!block.words || block.text.length <= PAGE.columns - 2) return [block];
  const [command, model, ...flags] = block.words;
  const parts = [command];
  for (const word of [model.length > room ? "MODEL" : model, ...flags]) {
    if (parts[parts.length - 1].length + word.length < room) parts[parts.length - 1] += ` ${word}`;
    else parts.push(`  ${word}`);
  }
  return parts.map((part, k) => ({
    type: "command",
    text: k + 1 < parts.length ? `${part} \\` : part,
  }));
}
