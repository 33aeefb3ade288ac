/** The paper's problem (11) as a JSON model: max cᵀx, −e ≤ Hx ≤ e, with c = (1, −1, 1, …). */
export function hilbert(n: number): string {
  const each = <Item>(item: (k: number) => Item): Item[] =>
    Array.from({ length: n }, (_, k) => item(k));
  const rows = ["", "-"].flatMap((sign) => each((i) => each((j) => `${sign}1/${i + j + 1}`)));
  const line = (items: unknown[]): string => JSON.stringify(items).replaceAll(",", ", ");
  return `{
  "sense": "max",
  "c": ${line(each((j) => (-1) ** j))},
  "A": [
    ${rows.map(line).join(",\n    ")}
  ],
  "rowUpper": ${line(rows.map(() => 1))},
  "colLower": ${line(each(() => null))}
}
`;
}
