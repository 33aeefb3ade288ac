export const STYLE = `
:root { color-scheme: light dark; --ink: #1c2430; --soft: #5a6575; --line: #dde2e9; --panel: #f5f7fa; --paper: #fff; --accent: #3b7dd8 }
@media screen and (prefers-color-scheme: dark) {
  :root { --ink: #e6eaf0; --soft: #a0abba; --line: #333c49; --panel: #1e242d; --paper: #14181e }
}
* { box-sizing: border-box }
body { margin: 0; background: var(--paper); color: var(--ink); font: 16px/1.55 system-ui, "Segoe UI", Roboto, Helvetica, Arial, sans-serif }
main { max-width: 808px; margin: 0 auto; padding: 48px 24px; overflow-wrap: break-word }
header p { margin: 0; color: var(--soft) }
header .kicker { font-size: 13px; font-weight: 600; letter-spacing: .08em; text-transform: uppercase; color: var(--accent) }
h1 { margin: 2px 0; font-size: 32px; line-height: 1.2 }
h2 { margin: 44px 0 10px; padding-top: 20px; border-top: 1px solid var(--line); font-size: 21px; break-after: avoid }
p { margin: 10px 0 }
.lead { font-weight: 600 }
.verdict { margin: 28px 0 16px; padding: 8px 20px; border-left: 4px solid var(--accent); background: var(--panel) }
.verdict .lead { font-size: 20px; line-height: 1.4 }
.verdict .lead ~ .lead { font-size: inherit }
.verdict.alarm { border-color: #d1495b }
.verdict.doubt { border-color: #e08a1e }
.note { margin: 4px 0; font-size: 14px; color: var(--soft) }
dl { display: flex; flex-wrap: wrap; gap: 12px; margin: 16px 0 }
dl div { flex: 1 1 min(210px, 45%); max-width: 100%; padding: 10px 16px; border: 1px solid var(--line); border-radius: 6px; break-inside: avoid }
dt, dd small { font-size: 14px; font-weight: 400; color: var(--soft) }
dd { margin: 0; font-size: 22px; font-weight: 600; font-variant-numeric: tabular-nums }
dd small { display: block }
h3 { margin: 28px 0 0; font-size: 17px; break-after: avoid }
.outlook dl { display: block }
.outlook dl div { display: grid; grid-template-columns: 5.5em 1fr; padding: 2px 0; border: 0 }
.outlook dt, .outlook dd { font-size: 16px }
.outlook dd { min-width: 0; font-weight: 400 }
figure { margin: 18px 0; print-color-adjust: exact; break-inside: avoid; container-type: inline-size }
figure svg { display: block; width: min(100%, 620px); height: auto }
@container (min-width: 500px) { figure svg { --chart-type: 9.5px } }
figcaption { display: flex; flex-wrap: wrap; gap: 2px 18px; margin-top: 8px; font-size: 14px; color: var(--soft) }
figcaption b { margin-right: 6px }
.name { display: inline-block; max-width: 100%; white-space: normal; overflow-wrap: anywhere }
.whole { white-space: nowrap }
sub { line-height: 0 }
/* A container query cannot read a variable, but its em is the container's: so 1em is set to the width that the table needs. */
.table { margin: 14px 0; overflow-x: auto; container: table / inline-size; font-size: calc(var(--needs) * .875ch) }
.table + .table { margin-top: 26px }
table { width: 100%; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums }
th, td { padding: 5px 0 5px 1.5ch; border-bottom: 1px solid var(--line); text-align: left }
th { font-weight: 600; color: var(--soft); vertical-align: bottom }
:is(th, td):first-child { padding-left: 0 }
tr { break-inside: avoid }
.n { text-align: right }
table:has(.name) th.n { width: 1% }
td.n { white-space: nowrap }
.remark { font-size: 12px; color: var(--soft) }
@container table (width < 1em) {
  table, thead, tbody, tr { display: block }
  thead { break-after: avoid }
  tr { padding: 6px 0; border-bottom: 1px solid var(--line) }
  tr :is(th, td) { display: inline; padding: 0; border: 0; text-align: left }
  tr .n:has(+ :not([data-label])), tr td[data-label] { margin-right: 1.5ch }
  tr td[data-label] { display: inline-block; white-space: normal }
  td[data-label]::before { content: attr(data-label) ": "; font-size: 12px; color: var(--soft) }
  /* A name ends its line. So does a remark such as "exact", which speaks of the cells before it. */
  td:not([data-label]):has(+ [data-label])::after { content: ""; display: block }
  tr th[data-label], tr td[data-label]:empty { display: none }
}
summary { padding: 3px 0; font-size: 14px; color: var(--accent); cursor: pointer }
pre { max-height: 12em; padding: 10px 14px; overflow: auto; background: var(--panel); font-size: 13px; white-space: pre-wrap; overflow-wrap: anywhere; user-select: all }
footer { margin-top: 40px; font-size: 13px; color: var(--soft) }
@media (max-width: 480px) {
  main { padding: 24px 16px }
  h1 { font-size: 24px }
  .verdict { margin-top: 16px; padding: 4px 12px }
  .verdict .lead, dd { font-size: 17px }
  dl div { padding: 8px 12px }
}
@media print { main { padding: 0 } .table { overflow: visible } pre { max-height: none } details:not([open]) { display: none } }
`;
