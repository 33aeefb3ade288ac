import type { Box } from "../../guarantee/least-change";
import type { Run } from "../../lp/backend/run";
import type { Vertex } from "../../lp/basis/vertex";
import { modelObjective } from "../../lp/program/problem";
import { setBounds, withOwnBounds } from "../../lp/program/program";
import { optimumOf } from "../../lp/solve/solve";
import type { Optimal } from "../../lp/solved-problem";
import { withWrittenBounds } from "../../model/kept";
import type { Model } from "../../model/model";
import { compareLimits } from "../../numeric/field";
import { positionsWhere } from "../../numeric/sparse";
import { TOLERANCE } from "../../numeric/tolerances";
import { familiesOf } from "../../uncertainty/families/families";
import { namedLimits } from "../solve/named-limits";
import type { PlannedFamily, PlannedValue, Protection } from "./types";

/** A protected box as a plan, with its values for the data as written. */
export async function plannedValues<T>(
  run: Run<T>,
  { problem, optimum, read }: Optimal<T>,
  { lower, upper }: Box<T>,
  decided: readonly number[],
): Promise<Pick<Protection, "plan" | "families" | "asWritten" | "ifNothingErrs">> {
  const { field, model } = problem;
  const written = withWrittenBounds(model);
  const { colLower, colUpper } = written === model ? problem.program : read(written).program;
  const within = (isHeld: (column: number) => boolean): Promise<Vertex<T>> => {
    const program = withOwnBounds(problem.program);
    // A box is summed from parts, so it may reach beyond a bound that no part can.
    for (const j of positionsWhere(lower.length, isHeld)) {
      const least = compareLimits(field, lower[j], colLower[j]) < 0 ? colLower[j] : lower[j];
      const greatest = compareLimits(field, upper[j], colUpper[j]) > 0 ? colUpper[j] : upper[j];
      setBounds(program, j, least, greatest);
    }
    return optimumOf(run, program, { start: optimum.basis });
  };
  const { value, objective } = await within(() => true);
  const isKept = new Set(decided);
  const plan = model.colNames.map((name, j): PlannedValue => {
    // Numbers that are tied are shown as one, so that a reader can tell them with `===`.
    const tied = (number: T, ...known: T[]): T =>
      known.find((other) => field.compare(number, other) === 0) ?? number;
    const least = tied(lower[j], optimum.value[j]);
    const greatest = tied(upper[j], least, optimum.value[j]);
    const ends = {
      value: tied(value[j], least, greatest, optimum.value[j]),
      lower: least,
      upper: greatest,
    };
    return {
      name,
      nominal: field.toNumber(optimum.value[j]) + 0,
      ...(namedLimits(field, ends) as Pick<PlannedValue, keyof typeof ends | "rational">),
      ...(isKept.has(j) && { kept: true }),
    };
  });
  const isDecided = (j: number): boolean =>
    decided.length > 0 ? isKept.has(j) : field.compare(lower[j], upper[j]) === 0;
  const adapting = plan.every((_, j) => isDecided(j)) ? { objective } : await within(isDecided);
  const [asWritten, ifNothingErrs] = [objective, adapting.objective].map((minimum) =>
    field.toNumber(modelObjective(problem, minimum)),
  );
  return { asWritten, ifNothingErrs, plan, families: familiesIn(model, plan) };
}

function familiesIn({ colNames, cost }: Model, plan: readonly PlannedValue[]): PlannedFamily[] {
  const { labels, sizes, of } = familiesOf(colNames);
  const families = labels.map((label, k) => ({
    ...{ label, size: sizes[k], changed: 0, adjusted: 0 },
    ...{ nominal: 0, value: 0, lower: 0, upper: 0 },
  }));
  const [costs, shares, terms] = [0, 0, 0].map(() => new Float64Array(labels.length));
  plan.forEach((entry, j) => {
    const { nominal, lower, upper } = entry;
    const family = families[of[j]];
    for (const key of ["nominal", "value", "lower", "upper"] as const) family[key] += entry[key];
    terms[of[j]] += Math.abs(nominal) + Math.abs(entry.value);
    if (lower < upper) family.adjusted++;
    else if (lower !== nominal) family.changed++;
    const reach = Math.max(upper - nominal, nominal - lower);
    costs[of[j]] += Math.abs(cost.values[j]) * reach;
    shares[of[j]] += reach;
  });
  // Flows in both directions can cancel, and a change between two rounding errors means nothing.
  families.forEach((family, k) => {
    for (const key of ["nominal", "value"] as const)
      if (Math.abs(family[key]) <= TOLERANCE.cancelled * terms[k]) family[key] = 0;
  });
  return positionsWhere(families.length, (k) => families[k].changed + families[k].adjusted > 0)
    .sort((a, b) => costs[b] - costs[a] || shares[b] - shares[a])
    .map((k) => families[k]);
}
