import type { Basis } from "../lp/program/program";
import { positionsWhere } from "../numeric/sparse";
import type { Moved } from "../parametric/parametric-lp";
import type { ListedScenario } from "../uncertainty/scenarios/scenario-list";
import type { Risk } from "./risk";
import type { TwoStageProgram } from "./two-stage-program";

/**
 * The deterministic equivalent: the kept columns first, then a copy of all the others for each
 * scenario. Its optimum plus `shift` is the least `risk`; without one it only asks for a feasible plan.
 */
export function extensiveForm<T>(
  stages: TwoStageProgram<T>,
  scenarios: readonly ListedScenario[],
  risk?: Risk<T>,
): Moved<T> & { readonly integers: readonly number[] } {
  const { field } = stages.problem;
  const { kept } = stages.data;
  const { adapting } = stages;
  const builder = stages.firstStage(stages.keptBounds(scenarios));
  // The mean goes straight into the costs, which spares the LP a dense row for each scenario.
  const above = risk && !risk.isMean ? risk.addTo(builder) : undefined;
  const keptCost = kept.map(() => field.zero);
  const integers = [...stages.keptIntegers];
  const ofAdapting = stages.adaptingIntegers;
  const isFirst = new Set(stages.firstRows);
  let shift = field.zero;

  for (const [s, { theta }] of scenarios.entries()) {
    const moved = stages.at(theta);
    const { cost, matrix, rowLower, rowUpper, colLower, colUpper } = moved.program;
    const weight = risk?.isMean ? risk.weights[s] : field.zero;
    const rows = Int32Array.from(rowLower, (lower, i) =>
      isFirst.has(i) ? -1 : builder.addRow(lower, rowUpper[i]),
    );
    const total = above ? builder.addRow(moved.shift, Infinity) : -1;
    for (const column of above?.[s] ?? []) builder.set(total, column, field.one);
    const copy = (j: number, column: number): void => {
      if (above) builder.set(total, column, field.neg(cost[j]));
      for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        const row = rows[matrix.index[k]];
        if (row >= 0) builder.set(row, column, matrix.value[k]);
      }
    };
    kept.forEach((j, p) => {
      keptCost[p] = field.add(keptCost[p], field.mul(weight, cost[j]));
      copy(j, p);
    });
    for (const p of ofAdapting) integers.push(builder.columnCount + p);
    for (const j of adapting)
      copy(j, builder.addColumn(field.mul(weight, cost[j]), colLower[j], colUpper[j]));
    shift = field.add(shift, field.mul(weight, moved.shift));
  }
  const program = builder.build();
  keptCost.forEach((cost, p) => (program.cost[p] = cost));
  return { program, shift, integers };
}

/**
 * A start for the extensive form of the mean, from each scenario's optimal basis with a plan of its
 * own. The kept columns are basic in all of those and only once here, so a backend must complete it.
 */
export function extensiveBasis<T>(stages: TwoStageProgram<T>, bases: readonly Basis[]): Basis {
  const { adapting, firstRows, data, problem } = stages;
  const { cost, rowLower } = problem.program;
  const isFirst = new Set(firstRows);
  const laterRows = positionsWhere(rowLower.length, (i) => !isFirst.has(i));
  const [first] = bases;
  return Uint8Array.from([
    ...data.kept.map((j) => first[j]),
    ...bases.flatMap((basis) => adapting.map((j) => basis[j])),
    ...firstRows.map((i) => first[cost.length + i]),
    ...bases.flatMap((basis) => laterRows.map((i) => basis[cost.length + i])),
  ]);
}
