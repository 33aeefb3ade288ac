import { unlessNoAnswer, type Run } from "../../lp/backend/run";
import { isKept, keptIn, withColumnsFreed } from "../../model/kept";
import { SHARE } from "../../numeric/budgets";
import { compareLimits } from "../../numeric/field";
import { toElement } from "../../numeric/literals/numbers";
import type { Evaluated, HedgeSearch, Hedging } from "../../two-stage/hedge-search";
import type { Team } from "../../two-stage/team";
import { describeEnd, describeWorst } from "../../worst-case/describe";
import type { RangeEnd } from "../../worst-case/types";
import { Corners } from "../hedge/corners";
import { describeHedge } from "../hedge/describe";
import { judgementOf } from "../hedge/found";
import { startingFrom, type Source } from "../hedge/source";
import type { Hedge } from "../hedge/types";
import type { Protection } from "../protect/types";
import type { SolvedModel } from "../solve/solved-model";
import type { ExplainQuestion, Stages } from "./stages";
import type { ComparedPlan, Explanation } from "./types";

// Today's values of the kept decisions beside those that do best on average, and at worst.

type Compared = Pick<Explanation, "hedge" | "plans">;

/** Over a list, the protected plan is the hedge for the worst scenario. */
export function plansOverScenarios<T>(stages: Stages<T>, source: Source): Promise<Compared> {
  return withHedge(stages, { source }, async ({ solved, hedging, hedge, judge, hedged }) => {
    const { run } = solved;
    const { problem } = judge.stages;
    const outlook = ({ reactions }: Evaluated<T>): Pick<ComparedPlan, "mean" | "worst"> => {
      const values = reactions.map(({ value }) => value);
      const worst = values.reduce((a, b) => (compareLimits(run.field, b, a) > 0 ? b : a));
      const scenario = judge.scenarios[values.indexOf(worst)].name;
      return {
        mean: describeEnd(run, problem, { value: judge.risk.of(values) }).value,
        worst: { ...describeEnd(run, problem, { value: worst }), scenario },
      };
    };
    const found = await source.find(solved, { ...hedging, share: 0 });
    const { kind, plan } = await describeHedge(run, found, { withForesight: false });
    const safest = kind === "exact" ? found.search.best : undefined;
    return [
      { name: "today", ...outlook(judge.today as Evaluated<T>), values: todaysValues(hedge) },
      { name: "hedged", ...outlook(hedged), values: valuesOf(hedge.plan) },
      ...(safest
        ? [{ name: "protected", ...outlook(safest), values: valuesOf(plan) } as const]
        : []),
    ];
  });
}

/** Over parameters, the same fresh draws give each plan's mean, and the corners its worst case. */
export function plansOverParameters<T>(
  stages: Stages<T>,
  source: Source,
  { errors, level, team }: ExplainQuestion,
  known: { readonly worst?: RangeEnd; readonly protection?: Protection },
): Promise<Compared> {
  return withHedge(stages, { source, team }, async ({ solved, hedge, judge, hedged }) => {
    const { run } = solved;
    const { field } = run;
    const { problem, data } = judge.stages;
    const corners = new Corners(solved, judge.stages, errors, level);
    const worstFor = async (plan: readonly T[]): Promise<RangeEnd | undefined> => {
      const found = await unlessNoAnswer(corners.worstFor(run.share(SHARE.attained), plan));
      return found && describeWorst(run, problem, found.worst);
    };
    const isToday = hedged === judge.today;
    const plans: ComparedPlan[] = [
      { name: "today", mean: hedge.today, worst: known.worst, values: todaysValues(hedge) },
      {
        ...{ name: "hedged", mean: hedge.value, values: valuesOf(hedge.plan) },
        worst: isToday ? known.worst : await worstFor(hedged.plan),
      },
    ];
    const { plan: whole, kind, guarantee, kept } = known.protection ?? {};
    if (!whole || guarantee === undefined || kept?.given) return plans;
    const values = valuesOf(data.kept.map((j) => whole[j]));
    const plan = values.map(({ value, rounded = value }) => toElement(field, rounded));
    const judged = await unlessNoAnswer(judge.evaluate(run, plan));
    const worst =
      kind === "exact" ? ({ value: guarantee, kind, guarantee } as const) : await worstFor(plan);
    const mean = judged && describeEnd(run, problem, judged).value;
    return [...plans, { name: "protected", mean, worst, values }];
  });
}

interface Found<T> {
  readonly solved: SolvedModel<T>;
  readonly hedging: Hedging<T>;
  readonly hedge: Hedge;
  /** The scenarios that judge a plan, and the hedged one in them. */
  readonly judge: HedgeSearch<T>;
  readonly hedged: Evaluated<T>;
}

/** Finds the best plan on average. Integers that are not kept adapt only where they do on the rest of the page. */
async function withHedge<T>(
  stages: Stages<T>,
  { source, team }: { readonly source: Source; readonly team?: Team },
  compare: (found: Found<T>) => Promise<ComparedPlan[]>,
): Promise<Compared> {
  const found = await stages.run("hedge", undefined, async (given) => {
    const run: Run<T> = given.run.endingEarly(SHARE.explain.afterHedge * given.run.seconds);
    const { solved, start } = keptFreed({ ...given, run }, source.parameters);
    const hedging = { ...start, share: 1, team };
    const found = await source.find(solved, hedging);
    const { fractions, proved, ...findings } = await describeHedge(run, found, {
      withForesight: false,
    });
    const { rational, fixedIntegers, freeIntegers } = given.header;
    const { data, keptIntegers } = start.recourse.stages;
    const { solver } = freeIntegers ?? fixedIntegers ?? {};
    const hedge: Hedge = {
      ...{ ...given.header, kept: undefined, command: "hedge", risk: "mean" },
      ...{ ...source.about, ...findings, rational: rational && { ...rational, ...fractions } },
      ...(solver && {
        freeIntegers: { count: data.integers.length, kept: keptIntegers.length, solver, proved },
      }),
    };
    const { search: judge, hedged } = judgementOf(found);
    if (!hedged || !judge.today) return { hedge };
    return { hedge, plans: await compare({ solved, hedging, hedge, judge, hedged }) };
  });
  return found ?? {};
}

/** The model with its kept decisions free again, and where a hedge starts. */
export function keptFreed<T>(
  given: SolvedModel<T>,
  parameters: Source["parameters"],
): { solved: SolvedModel<T>; start: ReturnType<typeof startingFrom<T>> } {
  const kept = keptIn(given.problem.model);
  const unkept = { ...given, ...given.unkept?.solved, unkept: undefined };
  const { model } = unkept.problem;
  const integers = (model.integers ?? []).filter(
    (j) => given.header.freeIntegers ?? isKept(given.problem.model, j),
  );
  const solved = {
    ...unkept,
    problem: unkept.read(withColumnsFreed(model, [...kept, ...integers])),
  };
  return { solved, start: startingFrom(solved, { parameters, kept, integers }) };
}

function valuesOf(plan: ComparedPlan["values"] = []): ComparedPlan["values"] {
  return plan.map(({ name, value, rounded }) => ({ name, value, ...(rounded && { rounded }) }));
}

function todaysValues({ plan = [] }: Hedge): ComparedPlan["values"] {
  return plan.map(({ name, nominal: value }) => ({ name, value }));
}
