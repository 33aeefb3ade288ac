import { intervalProgramOf } from "../../derivative/finding/finding";
import { cornerPlan } from "../../guarantee/corner-plan";
import { Guarantees, meets, type BoxSolution } from "../../guarantee/guarantees";
import { plannedBox, withLeastChange } from "../../guarantee/least-change";
import { ILL_CONDITIONED, NoAnswer, type Reason } from "../../lp/backend/reasons";
import { unlessNoAnswer } from "../../lp/backend/run";
import { pointOf } from "../../lp/basis/vertex";
import { modelObjective } from "../../lp/program/problem";
import { MOST, SHARE } from "../../numeric/budgets";
import { toElement } from "../../numeric/literals/numbers";
import type { Scalar } from "../../numeric/literals/scalars";
import { Corners } from "../range/corners";
import { describeEnd, doubtOnLevel, type Search } from "../range/search";
import { worstCase } from "../range/worst";
import type { Errors } from "../solve/errors";
import type { SolvedModel } from "../solve/solved-model";
import { obstacles } from "./obstacles";
import { plannedValues } from "./plan";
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

interface Searched<T> {
  readonly guarantee?: BoxSolution<T>;
  readonly failure?: Reason;
  /** No plan is better; or with no `guarantee`, none exists. */
  readonly isFinal?: boolean;
  /** What parameters can add to the objective, where the guarantee leaves that out. */
  readonly constant?: T;
}

export async function bestPlan<T>(
  solved: SolvedModel<T>,
  errors: Errors,
  level: Scalar,
  decided: readonly number[],
): Promise<PlanFields> {
  const interval = intervalProgramOf(solved, errors.pattern, {}, level);
  const { run, problem, optimum } = interval;
  const { field, model } = problem;
  const alpha = toElement(field, level);
  const corners = errors.parameters && new Corners(solved, errors.parameters);
  const none = model.sense === "min" ? Infinity : -Infinity;
  const doubt = interval.doubt ?? doubtOnLevel(problem, alpha);
  if (doubt) return { guarantee: none, kind: "bound", ...run.disclose(doubt) };

  const search = (): Search<T> => {
    const reach = MOST.guarantee.triedFirst;
    return { run: run.share(SHARE.attained), problem, optimum, alpha, reach };
  };
  const worst = await (corners ? corners.extreme(search(), 1) : worstCase(search(), undefined));
  const guarantees = new Guarantees(problem, optimum, decided);
  const find = async (): Promise<Searched<T>> => {
    if (worst.value === Infinity) return {};
    const hardest = corners?.hardest(problem, alpha);
    if (hardest) {
      const planning = cornerPlan(run.share(SHARE.attained), hardest, decided);
      const found = await unlessNoAnswer(
        planning.then((guarantee) => ({ guarantee, isFinal: true })),
      );
      if (found) return found;
    }
    const enclosed = corners ? await worstCase(search(), undefined) : worst;
    if (enclosed.value === Infinity) return {};
    const found = await guarantees.at(run.share(SHARE.guarantee), alpha, enclosed);
    return { ...found, constant: corners?.constantAt(alpha) };
  };
  const { guarantee, failure, isFinal, constant = field.zero } = await find();
  if (!guarantee) {
    if (failure) return { guarantee: none, kind: "bound", ...run.disclose(failure) };
    const found = await obstacles(interval, corners, guarantees, level, decided);
    return isFinal || (found.breaks && found.breaks.kind !== "estimate")
      ? { guarantee: none, kind: "exact", ...found }
      : { guarantee: none, kind: "bound", ...run.disclose(NOT_FOUND), ...found };
  }

  const { x } = pointOf(field, problem.program, optimum);
  run.report({ phase: "finding the plan that changes least" });
  const nearest = await unlessNoAnswer(
    withLeastChange(run.share(SHARE.protectedPlan), guarantee, x),
  );
  const box = plannedBox(field, nearest ?? guarantee, x.length);
  const bound = field.add(box.cost, constant);
  const end = describeEnd(interval, { value: bound });
  if (end.kind !== "exact")
    return { guarantee: none, kind: "bound", ...run.disclose(ILL_CONDITIONED) };
  const isBest = isFinal || (!worst.doubt && meets(field, optimum, worst.value as T, bound));
  try {
    return {
      ...{ guarantee: end.value, kind: isBest ? "exact" : "bound" },
      ...(!isBest && run.disclose(failure ?? NOT_BEST)),
      ...(end.rational && { rational: { guarantee: end.rational.value } }),
      ...(!worst.doubt && { attained: field.toNumber(modelObjective(problem, worst.value as T)) }),
      ...(await plannedValues(run, solved, box, decided)),
      warnings: nearest ? [] : ["a plan with the same guarantee may change less"],
    };
  } catch (error) {
    if (!(error instanceof NoAnswer)) throw error;
    return { guarantee: none, kind: "bound", ...run.disclose(error) };
  }
}
