import { meets } from "../../guarantee/guarantees";
import { plannedBox, withLeastChange } from "../../guarantee/least-change";
import { ILL_CONDITIONED, NoAnswer, type Reason } from "../../lp/backend/reasons";
import { unlessNoAnswer } from "../../lp/backend/run";
import { pointOf } from "../../lp/basis/vertex";
import { modelObjective } from "../../lp/program/problem";
import { withColumnsFreed } from "../../model/kept";
import { SHARE } from "../../numeric/budgets";
import { reSolved } from "../../parametric/re-solve";
import { columnSigns } from "../../uncertainty/radii/column-signs";
import { describeEnd } from "../../worst-case/describe";
import type { WorstCase } from "../../worst-case/record";
import { doubtAt } from "../../worst-case/search";
import { worstCostOf } from "../../worst-case/uncertainty-set";
import type { SolvedModel } from "../solve/solved-model";
import { decidedIntegers } from "./integers";
import { obstacles } from "./obstacles";
import { plannedValues } from "./plan";
import { Planner, type PlanQuestion } from "./planner";
import { roundedPlan } from "./rounded-plan";
import type { Protection } from "./types";

type PlanFields = Omit<Partial<Protection>, "rational"> & { rational?: { guarantee: string } };

const NOT_BEST: Reason = {
  code: "method",
  message: "a plan that is adjusted in other ways may do better",
};

const NOT_FOUND: Reason = {
  code: "method",
  message:
    "no data were found that rule a plan out, so one that is adjusted in other ways may exist",
};

const NO_RELAXATION: Reason = {
  code: "method",
  message: "the model was not solved with the kept integers relaxed",
};

/** @param known The record of this very model under these errors, if it has been searched. */
export async function bestPlan<T>(
  solved: SolvedModel<T>,
  {
    withObstacles = true,
    ...asked
  }: Omit<PlanQuestion<T>, "integers"> & { withObstacles?: boolean },
  known?: WorstCase<T>,
): Promise<PlanFields> {
  const { run, problem, optimum } = solved;
  const { field, model } = problem;
  const { level, decided } = asked;
  const none = (reason?: Reason): PlanFields => ({
    guarantee: model.sense === "min" ? Infinity : -Infinity,
    kind: reason ? "bound" : "exact",
    ...run.disclose(reason),
  });
  const whole = decidedIntegers(model, decided);
  const integers = new Map(whole.map((j) => [j, optimum.value[j]]));
  const relaxed =
    whole.length === 0
      ? solved
      : await unlessNoAnswer(reSolved(solved, run, withColumnsFreed(model, whole)));
  if (!relaxed) return none(NO_RELAXATION);
  const planner = new Planner(relaxed, { ...asked, integers }, known);
  const doubt = doubtAt(planner.record.set.interval, level);
  if (doubt) return none(doubt);

  const planned = await planner.best(run);
  const { box: guarantee, failure, isFinal, attained, proved = true } = planned;
  const names = whole.map((j) => model.colNames[j]);
  const chosen = names.length > 0 && { chosenIntegers: { names, proved } };
  if (!guarantee) {
    if (failure) return { ...none(failure), ...chosen };
    const found = withObstacles ? await obstacles(run, planner, level) : {};
    const isRuledOut = isFinal || (found.breaks && found.breaks.kind !== "estimate");
    return { ...none(isRuledOut ? undefined : NOT_FOUND), ...found, ...chosen };
  }

  const bound = worstCostOf(field, planned) as T;
  const end = describeEnd(run, problem, { value: bound });
  if (end.kind !== "exact") return none(ILL_CONDITIONED);
  const isBest =
    isFinal || (!attained.doubt && meets(field, relaxed.optimum, attained.value as T, bound));
  const { x } = pointOf(field, problem.program, optimum);
  const signs = columnSigns(planner.record.set.interval.problem);
  run.report({ phase: "finding the plan that changes least" });
  const nearest = await unlessNoAnswer(
    withLeastChange(run.share(SHARE.protectedPlan), guarantee, x, signs),
  );
  try {
    const box = nearest ?? guarantee;
    const values = await plannedValues(run, solved, plannedBox(field, box, x.length), decided);
    const { plan, addedCost } = await roundedPlan(
      run,
      box,
      guarantee.vertex.basis,
      values.plan ?? [],
    );
    return {
      ...{ guarantee: end.value, kind: isBest ? "exact" : "bound" },
      ...(!isBest && run.disclose(failure ?? NOT_BEST)),
      ...(end.rational && { rational: { guarantee: end.rational.value } }),
      ...(!attained.doubt && {
        attained: field.toNumber(modelObjective(problem, attained.value as T)),
      }),
      ...values,
      plan,
      roundedGuarantee: field.toNumber(modelObjective(problem, field.add(bound, addedCost))),
      ...chosen,
      warnings: nearest ? [] : ["a plan with the same guarantee may change less"],
    };
  } catch (error) {
    if (!(error instanceof NoAnswer)) throw error;
    return none(error);
  }
}
