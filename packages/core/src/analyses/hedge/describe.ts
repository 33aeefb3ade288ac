import { asReason, ILL_CONDITIONED, type ReasonCode } from "../../lp/backend/reasons";
import { unlessNoAnswer, type Run } from "../../lp/backend/run";
import { modelObjective } from "../../lp/program/problem";
import { isFiniteLimit, type Limit } from "../../numeric/field";
import { toDouble } from "../../numeric/literals/scalars";
import { hasSixDigits } from "../../numeric/tracked/tracked";
import { scenariosInConflict } from "../../two-stage/conflict";
import type { Reaction } from "../../two-stage/recourse";
import { roundedHedge } from "../../two-stage/rounded-plan";
import type { Nominal } from "../solve/types";
import { standardErrors } from "./draws";
import { judgementOf, type Corner, type Hedged } from "./found";
import type { Hedge, Measure } from "./types";

export type Findings = Omit<Hedge, keyof Nominal | "command" | "risk" | "over"> & {
  readonly reasonCode?: ReasonCode;
  readonly fractions: Partial<Record<Measure, string>>;
  readonly proved: boolean;
};

/** Finishes what the result needs besides the plan, as far as the time allows, and gives its public form. */
export async function describeHedge<T>(
  run: Run<T>,
  found: Hedged<T>,
  { withForesight = true } = {},
): Promise<Findings> {
  const { field } = run;
  const { search, fresh } = found;
  const { search: judge, hedged } = judgementOf(found);
  const { problem, data } = search.stages;
  const { today, select = [] } = search.hedging;
  const { colNames } = problem.model;
  let isSharp = true;
  const figure = (value: T): number => (
    (isSharp &&= hasSixDigits(field, value)),
    field.toNumber(value) + 0
  );
  const objective = (value: Limit<T> | undefined): number | undefined => {
    if (value === undefined) return undefined;
    return isFiniteLimit(value)
      ? figure(modelObjective(problem, value))
      : problem.model.sense === "min"
        ? value
        : -value;
  };

  const chosen = search.best;
  // A rounded plan may do a hair better or worse, so the figures stay those of the exact one.
  const rounded = chosen && (await unlessNoAnswer(roundedHedge(run, search, chosen)));
  const failure = withForesight
    ? await judge.foresee(run).then(() => undefined, asReason)
    : undefined;
  const isHopeless = search.bound === Infinity;
  const conflict = isHopeless ? await scenariosInConflict(run, search) : undefined;
  const measures = {
    value: isHopeless ? Infinity : hedged?.value,
    bound:
      fresh && !isHopeless
        ? undefined
        : search.isClosed
          ? (chosen?.value ?? Infinity)
          : search.bound,
    today: judge.today?.value,
    foresight: judge.foresight?.value,
  };
  const valuesOf = ({ selected }: Partial<Reaction<T>> = {}): Record<string, number> | undefined =>
    selected && Object.fromEntries(select.map((j, k) => [colNames[j], figure(selected[k])]));
  const scenarios = judge.scenarios.map(({ name, weight, at }: Corner, s) => {
    const [own, todays, foreseen] = [hedged, judge.today, judge.foresight].map(
      (each) => each?.reactions[s],
    );
    isSharp &&= ![own, todays, foreseen].some((each) => each?.isDoubtful);
    return {
      ...{ name, weight: toDouble(weight), at },
      ...{
        hedged: objective(own?.value),
        today: objective(todays?.value),
        foresight: objective(foreseen?.value),
      },
      ...{ values: valuesOf(own), todayValues: valuesOf(todays) },
    };
  });
  const plan = chosen?.plan.map((value, p) => ({
    ...{
      name: colNames[data.kept[p]],
      nominal: figure(field.compare(value, today[p]) === 0 ? value : today[p]),
      value: figure(value),
      cost: problem.model.cost.values[data.kept[p]],
      rounded: rounded?.[p],
    },
    ...(field.exact && { rational: { value: field.format(value) } }),
  }));
  const entries = Object.entries(measures);
  const figures = Object.fromEntries(entries.map(([key, value]) => [key, objective(value)]));

  const sampling = found.draws &&
    chosen &&
    hedged && {
      ...{ ...found.draws, inSample: objective(chosen.value) as number },
      corners: search.scenarios.flatMap(({ at }: Corner, s) =>
        at ? { at, breaksToday: search.today?.reactions[s].value === Infinity } : [],
      ),
      ...standardErrors(scenarios, toDouble(search.hedging.share), problem.model.sense),
    };

  const doubt = isSharp ? (isHopeless ? undefined : found.doubt) : ILL_CONDITIONED;
  const stopped = search.isClosed ? undefined : found.stopped;
  const kind = doubt || (fresh && !isHopeless) ? "estimate" : search.isClosed ? "exact" : "bracket";
  return withoutUndefined({
    kind: plan || isHopeless ? kind : undefined,
    ...run.disclose(stopped ?? doubt ?? failure),
    ...{
      solvedBy: found.method,
      ...figures,
      plan: plan?.map(withoutUndefined),
      scenarios: scenarios.map(withoutUndefined),
    },
    sampling,
    inConflict: conflict?.map((s) =>
      withoutUndefined({ name: search.scenarios[s].name, at: (search.scenarios[s] as Corner).at }),
    ),
    fractions: Object.fromEntries(
      entries.flatMap(([key, value]) =>
        field.exact && value !== undefined && isFiniteLimit(value)
          ? [[key, field.format(modelObjective(problem, value))]]
          : [],
      ),
    ),
    proved: search.proved && judge.proved,
  });
}

function withoutUndefined<Value extends object>(value: Value): Value {
  return Object.fromEntries(
    Object.entries(value).filter(([, each]) => each !== undefined),
  ) as Value;
}
