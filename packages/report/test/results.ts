export const nominal = {
  schemaVersion: 1,
  backend: "highs",
  status: "optimal",
  sense: "min",
  size: { rows: 2, columns: 1, nonzeros: 2 },
  objective: 2690.0129,
  warnings: [],
};

export function analysis(derivative = {}, rest = {}) {
  const dw = derivative.dw ?? 179279.61;
  const exact = {
    verdict: "finite",
    kind: "exact",
    method: "auto",
    dw,
    dr: 24.2171,
    lower: dw,
    upper: dw,
  };
  return { ...nominal, pattern: "relative", derivative: { ...exact, ...derivative }, ...rest };
}

/** A report with `name` wherever a user's text can stand. */
export function named(name) {
  const part = { name, value: 2, share: 1 };
  const datum = {
    part: "A",
    row: name,
    column: name,
    nominal: -1.5,
    harmful: "down",
    value: 2,
    share: 1,
  };
  const contributors = {
    unique: true,
    parts: { A: 2, b: 0, c: 0 },
    data: [datum],
    rows: [part],
    columns: [part],
  };
  const heldCertain = { rows: [name], derivative: analysis({ dw: 2, contributors }).derivative };
  const price = {
    name,
    kind: "exact",
    left: -Infinity,
    right: -2.5,
    differs: true,
    from: 0,
    to: 1,
  };
  const end = (value, kind = "exact") => ({ value, kind });
  const curve = [
    { alpha: 0.01, best: end(2600), worst: end(2790), tangent: 2785 },
    {
      alpha: 0.02,
      best: end(-Infinity),
      worst: { ...end(3000, "attained"), reason: name },
      tangent: 2880,
    },
  ];
  return {
    title: name,
    uncertainty: name,
    heldCertainHint: name,
    analysis: analysis(
      { verdict: "turns-infeasible", dw: Infinity, rows: [name], heldCertain },
      { warnings: [name] },
    ),
    prices: { ...nominal, rows: [price], columns: [price], complete: true },
    range: { ...nominal, pattern: "relative", ...curve[1], curve },
  };
}
