import type { Explanation } from "@lpsens/core";
import { finalDerivative } from "../words/analysis";
import { splitBy } from "../words/contributors";

/** One line for each figure. `heldCertain` is true where it needs the fragile rows held certain. */
export function explanationRecords(explanation: Explanation): object[] {
  const { status, objective, heldCertain } = explanation;
  const sections = {
    plan: planRecords(explanation),
    drivers: tornadoRecords(explanation),
    outlook: [
      ...outlookRecords(explanation),
      ...outlookRecords(heldCertain ?? {}).map((record) => ({ ...record, heldCertain: true })),
    ],
    scenarios: (explanation.range?.scenarios ?? []).map(
      ({ name, status: item, objective: value }) => ({
        item,
        name,
        value,
        kind: explanation.simulation?.kind,
      }),
    ),
    headings: (explanation.scenarioList?.headings ?? []).map(
      ({ kind: item, heading: name, nominal: value }) => ({ item, name, value }),
    ),
    measure: measureRecords(explanation),
    fragility: fragilityRecords(explanation),
    action: actionRecords(explanation),
    plans: planComparison(explanation),
    repair: (explanation.repair?.changes ?? []).map(({ side: item, name, to: value }) => ({
      ...{ item, name, value, kind: explanation.repair?.kind },
    })),
    "cut-short": explanation.cutShort.map((item) => ({ item })),
  };
  const records = Object.entries(sections).flatMap(([section, some]) =>
    some.map((record) => ({ status, objective, section, heldCertain: false, ...record })),
  );
  return records.length > 0 ? records : [{ status }];
}

function planRecords({ plan }: Explanation): object[] {
  if (!plan) return [];
  const { decisions, limits, kind } = plan;
  return [
    ...decisions.map(({ name, value }) => ({ item: "value", name, value, kind })),
    ...decisions.flatMap(({ name, lower, upper }) =>
      lower === undefined
        ? []
        : Object.entries({ least: lower, greatest: upper }).map(([item, value]) => ({
            item,
            name,
            value,
            kind,
          })),
    ),
    ...limits.map(({ name, part, price }) => ({ item: `${part}-price`, name, value: price, kind })),
  ];
}

function tornadoRecords({ drivers }: Explanation): object[] {
  return (drivers?.parameters ?? []).flatMap(({ name, points = [] }) =>
    points.map(({ theta: alpha, status: item, objective: value, kind }) => ({
      item,
      name,
      alpha,
      value,
      kind,
    })),
  );
}

function outlookRecords({ range, simulation }: NonNullable<Explanation["heldCertain"]>): object[] {
  const { alpha, kind, samples, infeasible, quantiles = [] } = simulation ?? {};
  const { curve = [], breaks, safeUpTo } = range ?? {};
  const sampled = [
    ...(simulation?.scenarioList
      ? Object.entries({ mean: simulation.mean, sd: simulation.sd })
      : []),
    ...(simulation ? Object.entries({ samples, infeasible }) : []),
    ...quantiles.map(({ probability, value }) => [`quantile-${probability}`, value]),
  ];
  return [
    ...sampled.map(([item, value]) => ({ item, alpha, value, kind })),
    ...(["best", "worst"] as const).flatMap((item) => {
      const end = range?.[item];
      return end?.scenario === undefined ? [] : { ...end, item, name: end.scenario };
    }),
    ...curve.flatMap((point) =>
      (["best", "worst"] as const).map((item) => ({
        ...{ item, alpha: point.alpha },
        ...(point[item].computed === false ? { kind: "not-computed" } : point[item]),
      })),
    ),
    ...curve.flatMap(({ alpha, worst: { guarantee: value } }) =>
      Number.isFinite(value) ? { item: "guarantee", alpha, value, kind: "bound" } : [],
    ),
    ...(safeUpTo === undefined ? [] : [{ item: "safe", alpha: safeUpTo, kind: "bound" }]),
    ...(breaks
      ? [{ ...breaks, item: "breaks", name: breaks.rows.concat(breaks.bounds ?? []).join("; ") }]
      : []),
  ];
}

function measureRecords({ analysis }: Explanation): object[] {
  if (!analysis?.derivative) return [];
  const { contributors, kind } = finalDerivative(analysis.derivative);
  return (["family", "datum"] as const).flatMap((by) =>
    (contributors ? splitBy(contributors, by) : []).map(({ name, share }) => ({
      ...{ item: `${by}-share`, name, value: share, kind },
      heldCertain: analysis.derivative?.heldCertain !== undefined,
    })),
  );
}

function fragilityRecords({ analysis }: Explanation): object[] {
  const { verdict: item, kind, jump: value, rows = [], bounds = [] } = analysis?.derivative ?? {};
  if (item === undefined || item === "finite") return [];
  return [{ item, name: [...rows, ...bounds].join("; "), value, kind }];
}

function planComparison({ plans = [], hedge, otherIntegers }: Explanation): object[] {
  const kind = hedge?.sampling ? "estimate" : "exact";
  return [
    ...plans.flatMap(({ name: plan, mean, worst, values }) => [
      { item: `${plan}-mean`, value: mean, kind },
      { item: `${plan}-worst`, value: worst?.value, kind: worst?.kind },
      ...values.map(({ name, value }) => ({ item: `${plan}-value`, name, value })),
    ]),
    ...(otherIntegers?.changes ?? []).map(({ name, value }) => ({
      item: "other-integer",
      name,
      value,
    })),
  ];
}

/** The largest changes of the protected plan, and all that was held certain. */
function actionRecords({ protection, changes = [], heldCertain, alpha }: Explanation): object[] {
  const { guarantee, asWritten, kind, plan: planned } = protection ?? {};
  const { rows = [], bounds = [], asOne = [] } = heldCertain ?? {};
  const totals = planned ? Object.entries({ guarantee, "as-written": asWritten }) : [];
  return [
    ...totals.map(([item, value]) => ({ item, alpha, value, kind })),
    ...changes.map(({ name, value }) => ({ item: "protected-value", name, alpha, value, kind })),
    ...[...rows, ...bounds].map((name) => ({ item: "held", name, alpha })),
    ...asOne.flatMap(({ name, points }) =>
      points.map(({ theta, objective: value, kind }) => ({
        item: "held-as-one",
        name,
        alpha: theta,
        value,
        kind,
      })),
    ),
  ];
}
