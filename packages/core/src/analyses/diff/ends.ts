import type { Reason } from "../../lp/backend/reasons";
import { BasisStatus, type Basis } from "../../lp/program/program";
import type { Rounding } from "../../numeric/tracked/tracked";
import type { Station } from "../../parametric/between/between";
import type { Differences } from "../../uncertainty/differences/differences";
import { withSteps } from "../../uncertainty/differences/steps";
import type { SolvedModel } from "../solve/solved-model";

/** What is kept of a model's own solve, whichever arithmetic it took. */
export interface OwnOptimum {
  readonly objective: number;
  readonly plan: readonly number[];
  readonly basis: Basis;
  readonly rounding?: Rounding;
  readonly doubt?: Reason;
}

/** The optimum of one of the two models, with a value for each column of their union. */
export interface End extends Station {
  readonly plan: Float64Array;
}

export function ownOptimum<T>(
  solved: SolvedModel<T> & { readonly rounding?: Rounding },
): OwnOptimum {
  const { problem, optimum, header, rounding, doubt } = solved;
  const plan = problem.model.colNames.map((_, j) => problem.field.toNumber(optimum.value[j]) + 0);
  return { objective: header.objective as number, plan, basis: optimum.basis, rounding, doubt };
}

export function endOf(
  { union, steps, constant }: Differences,
  own: OwnOptimum,
  which: "old" | "new",
): End {
  const isOld = which === "old";
  const { integers = [], colNames, rowNames } = withSteps(union.model, isOld ? [] : steps);
  const n = colNames.length;
  const plan = new Float64Array(n);
  const basis = new Uint8Array(n + rowNames.length).fill(BasisStatus.basic, n);
  (isOld ? union.ofOld : union.ofNew).forEach((v, theirs) => {
    if (v < 0) return;
    basis[v] = own.basis[theirs];
    if (v < n) plan[v] = own.plan[theirs];
  });
  return {
    ...{ plan, basis, objective: own.objective - (isOld ? 0 : constant.by) },
    integers: new Map(integers.map((j) => [j, plan[j]])),
  };
}
