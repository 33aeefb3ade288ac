import type { Block, Chart, Fact } from "../words/blocks";
import { escape, prose, wrappable } from "./inline";
import { tableMarkup } from "./table";

/** Gives a chart as HTML, or nothing where there is nothing to draw. */
export type Draw = (chart: Chart) => string | undefined;

export function markup(blocks: readonly Block[], draw?: Draw): string {
  return blocks
    .map((block) => element(block, draw))
    .filter(Boolean)
    .join("\n");
}

function element(block: Block, draw?: Draw): string {
  switch (block.type) {
    case "group":
      return `<div class="${block.style}">${markup(block.blocks, draw)}</div>`;
    case "fold":
      return `<details><summary>${escape(block.summary)}</summary>${markup(block.blocks(), draw)}</details>`;
    case "chart": {
      const figure = draw?.(block);
      return figure ? markup(block.intro ?? []) + figure : markup(block.otherwise ?? []);
    }
    case "subheading":
      return `<h3>${wrappable(block.text)}</h3>`;
    case "facts":
      return `<dl>${block.facts.map(fact).join("")}</dl>`;
    case "table":
      return tableMarkup(block);
    case "heading":
      return `<h2>${wrappable(block.text)}</h2>`;
    case "command":
      return `<pre>${escape(block.text)}</pre>`;
    default:
      return `<p class="${block.type}">${prose(block.text)}</p>`;
  }
}

/** A page's reader may never have seen the symbols. */
const SPELLED_OUT: Record<string, string> = {
  d_w: "Worst-case derivative d_w",
  d_r: "Normalised derivative d_r",
};

function fact([name, value, remark]: Fact): string {
  const small = remark ? `<small>${wrappable(remark)}</small>` : "";
  return `<div><dt>${prose(SPELLED_OUT[name] ?? name)}</dt><dd>${wrappable(value)}${small}</dd></div>`;
}
