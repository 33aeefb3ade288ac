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
dl div { flex: 1 1 210px; min-width: 0; padding: 10px 16px; border: 1px solid var(--line); border-radius: 6px; break-inside: avoid }
dt, dd small { font-size: 14px; font-weight: 400; color: var(--soft) }
dd { margin: 0; font-size: 22px; font-weight: 600; font-variant-numeric: tabular-nums }
dd small { display: block }
.plain th.n { width: 1% }
@media (min-width: 600px) { .plain th.n { padding-left: 24px; white-space: nowrap } }
h3 { margin: 28px 0 0; font-size: 17px; break-after: avoid }
.plain .table + .table { margin-top: 26px }
.outlook dl { display: block }
.outlook dl div { display: grid; grid-template-columns: 5.5em 1fr; padding: 2px 0; border: 0 }
.outlook dt, .outlook dd { font-size: 16px }
.outlook dd { min-width: 0; font-weight: 400 }
figure { margin: 18px 0; overflow-x: auto; break-inside: avoid; container-type: inline-size }
figure svg { display: block; width: min(100%, 620px); height: auto }
@container (min-width: 500px) { figure svg { --chart-type: 9.5px } }
figcaption { display: flex; flex-wrap: wrap; gap: 2px 18px; margin-top: 8px; font-size: 14px; color: var(--soft) }
figcaption b { margin-right: 6px }
.table { margin: 14px 0; overflow-x: auto }
table { width: 100%; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums }
th, td { padding: 5px 8px; border-bottom: 1px solid var(--line); text-align: left }
th { font-weight: 600; color: var(--soft) }
.n { text-align: right; white-space: nowrap }
th.n { white-space: normal }
.plain td:nth-child(-n + 2):not(.n) { overflow-wrap: anywhere }
sub { line-height: 0 }
.remark { font-size: 12px; white-space: nowrap; color: var(--soft) }
summary { padding: 3px 0; font-size: 14px; color: var(--accent); cursor: pointer }
pre { max-height: 12em; padding: 10px 14px; overflow: auto; background: var(--panel); font-size: 13px; white-space: pre-wrap; overflow-wrap: anywhere; user-select: all }
footer { margin-top: 40px; font-size: 13px; color: var(--soft) }
@media (max-width: 480px) { main { padding: 24px 16px } }
@media print { main { padding: 0 } pre { max-height: none } details:not([open]) { display: none } }
`;
