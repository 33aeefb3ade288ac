import { unlessNoAnswer, type Run } from "../../lp/backend/run";
import { OptimalSets } from "../../lp/faces/optimal-sets";
import type { Problem } from "../../lp/program/problem";
import { setBounds, withOwnBounds } from "../../lp/program/program";
import type { Optimal } from "../../lp/solved-problem";
import { withColumnsKept } from "../../model/kept";
import type { Model } from "../../model/model";
import { namedColumns } from "../../model/named";
import { SHARE } from "../../numeric/budgets";
import { scalarAt } from "../../numeric/literals/numbers";
import { parseScalar, type Scalar } from "../../numeric/literals/scalars";
import { leftToAdapt } from "./first-stage";
import type { Nominal } from "./types";

type Solved<T> = Optimal<T> & { readonly run: Run<T>; readonly header: Nominal };

/** The columns that the option `keep` names. */
export function keptColumns(model: Model, keep: readonly string[] | undefined): number[] {
  return keep === undefined ? [] : namedColumns(model, keep, "keep");
}

/** The same solve with some columns kept, and a header that tells of them. */
export async function withKept<T, S extends Solved<T>>(
  solved: S & Optimal<T>,
  columns: readonly number[],
): Promise<S> {
  if (columns.length === 0) return solved;
  const { kept, warnings } = await describeKept(solved, columns);
  const header = { ...solved.header, kept, warnings: solved.header.warnings.concat(warnings) };
  return { ...pinnedAtOptimum(solved, columns), header };
}

/**
 * The same solve with some columns fixed where the optimum has them. They sit exactly on kinks, so
 * the program takes their values in the field's own precision, and only the model has them rounded.
 */
export function pinnedAtOptimum<T, S extends Solved<T>>(
  solved: S & Optimal<T>,
  columns: readonly number[],
): S {
  if (columns.length === 0) return solved;
  const { optimum, sets, read } = solved;
  const { field, model: given } = solved.problem;
  const scalarOf = (value: T): Scalar =>
    field.exact ? (parseScalar(field.format(value)) as Scalar) : field.toNumber(value);
  const model = withColumnsKept(
    given,
    new Map(columns.map((j) => [j, scalarOf(optimum.value[j])])),
  );
  const pinned = (problem: Problem<T>): Problem<T> => {
    const program = withOwnBounds(problem.program);
    const { colLower, colUpper } = problem.model;
    // Bounds that errors have crossed stay so.
    for (const j of columns.filter((j) => scalarAt(colLower, j) === scalarAt(colUpper, j)))
      setBounds(program, j, optimum.value[j], optimum.value[j]);
    return { ...problem, program };
  };
  const problem = pinned({ ...solved.problem, model });
  return {
    ...solved,
    unkept: { solved: { problem: solved.problem, optimum, sets, read }, columns },
    problem,
    sets: new OptimalSets(field, problem.program, optimum),
    read: (derived: Model) => pinned(read(derived)),
  };
}

/** Today's values of some columns, and what a user who keeps them should know. */
export async function describeKept<T>(
  { run, problem: { field, model }, optimum, sets, doubt }: Solved<T>,
  columns: readonly number[],
): Promise<Required<Pick<Nominal, "kept" | "warnings">>> {
  const values = columns.map((j) => ({
    name: model.colNames[j],
    value: field.toNumber(optimum.value[j]) + 0,
  }));
  const stage = run.share(SHARE.uniqueness);
  const unique = doubt
    ? undefined
    : await unlessNoAnswer(sets.primal().isSinglePoint(stage, columns));
  return {
    kept: { values, ...(unique !== undefined && { unique }) },
    warnings: (unique === false ? [OTHERS] : []).concat(leftToAdapt(model, columns)),
  };
}

const OTHERS =
  "other optimal plans give the kept decisions other values, and may fare better or worse";
