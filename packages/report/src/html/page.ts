import { blocksOf, sectionsOf, titleOf } from "../assemble";
import * as chartKit from "../charts";
import { svgOf, type Key } from "../charts/figure";
import type { Report } from "../report";
import { nominalOf } from "../result";
import type { Block, Chart } from "../words/blocks";
import { describeModel } from "../words/nominal";
import { escape, wrappable } from "./inline";
import { markup } from "./markup";
import type { Charts, HtmlOptions } from "./options";
import { STYLE } from "./style";

export function page(report: Report, options: HtmlOptions): string {
  const document = documentOf(options);
  const title = (report.title ?? "Model") + (report.newTitle ? ` → ${report.newTitle}` : "");
  const result = nominalOf(report);
  const kicker = escape(sectionsOf(report).map(titleOf)[0] ?? "Sensitivity report");
  const body = markup(blocksOf(report, { isPage: true }), (chart) => {
    const figure = chart.draw(chartKit);
    return figure && `<figure>${svgOf(figure, document)}${legend(figure.keys)}</figure>`;
  });
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escape(title)}: sensitivity report</title>
<style>${STYLE}</style>
</head>
<body>
<main>
<header><p class="kicker">${kicker}</p><h1>${wrappable(title)}</h1><p>${result ? describeModel(result) : ""}</p></header>
${body}
<footer>Made with ${escape(options.generator ?? "lpsens")}.</footer>
</main>
</body>
</html>
`;
}

export function charts(report: Report, options: HtmlOptions): Charts {
  const document = documentOf(options);
  const drawn = chartsIn(blocksOf(report, { isPage: true })).map(({ name, draw }) => {
    const figure = draw(chartKit);
    return [name, figure && svgOf(figure, document)];
  });
  return Object.fromEntries(drawn);
}

function chartsIn(blocks: readonly Block[]): Chart[] {
  return blocks.flatMap((block) =>
    block.type === "group" ? chartsIn(block.blocks) : block.type === "chart" ? block : [],
  );
}

function documentOf({ document = globalThis.document }: HtmlOptions): Document {
  if (document) return document;
  throw new TypeError("outside a browser, charts need the option `document`");
}

function legend(keys: readonly Key[]): string {
  const entries = keys.map(
    ([symbol, text, colour = "inherit"]) =>
      `<span><b style="color:${colour}">${symbol}</b>${escape(text)}</span>`,
  );
  return `<figcaption>${entries.join("")}</figcaption>`;
}
