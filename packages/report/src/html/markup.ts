import { printable } from "../printable";
import type { Block, Chart, Fact, Table } from "../words/blocks";

/** Every text passes through here on its way into the page. */
export function escape(text: string): string {
  return printable(text).replace(/[&<>"']/g, (found) => `&#${found.charCodeAt(0)};`);
}

/** As `escape`, with the symbols d_w and d_r set in type. Not for cells, where names stand. */
function label(text: string): string {
  return escape(text).replace(/\bd_([wr])\b/g, "d<sub>$1</sub>");
}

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
      return `<h3>${escape(block.text)}</h3>`;
    case "facts":
      return `<dl>${block.facts.map(fact).join("")}</dl>`;
    case "table":
      return table(block);
    case "heading":
      return `<h2>${escape(block.text)}</h2>`;
    case "command":
      return `<pre>${escape(block.text)}</pre>`;
    default:
      return `<p class="${block.type}">${label(block.text)}</p>`;
  }
}

/** A page's reader may never have seen the symbols. */
const SPELLED_OUT: Record<string, string> = {
  d_w: "Worst-case derivative d_w",
  d_r: "Normalised derivative d_r",
};

function fact([name, value, remark]: Fact): string {
  const small = remark ? `<small>${escape(remark)}</small>` : "";
  return `<div><dt>${label(SPELLED_OUT[name] ?? name)}</dt><dd>${escape(value)}${small}</dd></div>`;
}

function table({ columns, rows }: Table): string {
  const align = (k: number): string =>
    columns[k].numeric ? ' class="n"' : columns[k].title ? "" : ' class="remark"';
  const titles = columns.map(({ title }, k) => `<th${align(k)}>${label(title)}</th>`).join("");
  const body = rows.map(
    (row) => `<tr>${row.map((cell, k) => `<td${align(k)}>${escape(cell)}</td>`).join("")}</tr>`,
  );
  return `<div class="table"><table><thead><tr>${titles}</tr></thead><tbody>\n${body.join("\n")}\n</tbody></table></div>`;
}
