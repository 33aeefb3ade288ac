import { toCharts, toCsv, toHtml, toJson, toText } from "@lpsens/report";
import { parseHTML } from "linkedom";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { named, nominal } from "./results";

const { document } = parseHTML("<html><body></body></html>");

test("JSON spells infinities and keeps names, with no raw control character", () => {
  const line = toJson({ values: [Infinity, -Infinity, -1.5], name: "\x1b\x9b\u2028" });
  expect(line).toBe('{"values":["Infinity","-Infinity",-1.5],"name":"\\u001b\\u009b\\u2028"}');
});

test.each(["=1+1", "+1", "-x", "@SUM(A1)", " =1"])(
  "CSV keeps %s as text, and negative numbers as numbers",
  (name) => {
    const csv = toCsv(named(name), { table: "prices" });
    expect(csv).toContain(",-Infinity,-2.5,");
    expect(Papa.parse(csv, { header: true }).data[0]).toMatchObject({
      file: `'${name}`,
      name: `'${name}`,
    });
  },
);

test("CSV quotes separators, and says when a split holds rows certain", () => {
  const csv = toCsv(named('a;=1,"b"'), { table: "analysis" });
  expect(Papa.parse(csv, { header: true }).data[0]).toMatchObject({
    ...{ row: 'a;=1,"b"', nominal: "-1.5" },
    ...{ verdict: "turns-infeasible", heldCertain: "1", dw: "2" },
  });
  expect(toCsv(named("a;=1"), { table: "range", header: false })).toMatch(/^"a;=1",optimal/);
  expect(toCsv({ title: "bad" }, { table: "range", header: false })).toBe(
    `bad,error${",".repeat(17)}\n`,
  );
});

test("the page keeps names as text, and asks for nothing from outside", async () => {
  const name = `</title><script>x</script><img src="x">&lt;`;
  const html = await toHtml(named(name), { document });
  const page = parseHTML(html).document;
  expect(html).not.toMatch(/<script|<img|url\(|@import/);
  expect(page.querySelectorAll("[src], [href]")).toHaveLength(0);
  expect(page.querySelector("h1").textContent).toBe(name);
  expect(page.querySelectorAll("svg")).toHaveLength(2);
  expect(html).not.toMatch(/NaN|undefined/);
});

test("a name in a chart is escaped once", async () => {
  const { contributors } = await toCharts(named("<b>&lt;"), { document });
  expect(parseHTML(contributors).document.querySelector("text").textContent).toBe(
    "<b>&lt; in <b>&lt;",
  );
});

test("a part that failed says so, and the rest of the page stands", async () => {
  const prices = { ...nominal, status: "limit", message: "the time limit ran out" };
  const html = await toHtml({ ...named("r"), prices }, { document });
  expect(html).toMatch(/<svg[^]*Prices[^]*the time limit ran out/);
});

test("the curve has a solid dot for an exact end, a hollow one otherwise, and a cross for an infinite one", async () => {
  const svg = parseHTML((await toCharts(named("r"), { document })).curve).document;
  expect(svg.querySelectorAll("circle")).toHaveLength(3);
  expect(svg.querySelectorAll('[fill^="var"] circle')).toHaveLength(1);
  expect(svg.querySelectorAll('[aria-label="dot"] path')).toHaveLength(1);
});

test("a range with rows held certain says so, and no other does", async () => {
  const { range, ...rest } = named("r");
  const held = { ...rest, heldCertainRange: range };
  expect(await toHtml(held, { document })).toMatch(/held certain here[^]*<svg/);
  expect(toText(held)).toContain("held certain here");
  expect(toText({ ...held, range })).not.toContain("held certain here");
});
