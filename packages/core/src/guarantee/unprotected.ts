import { unlessNoAnswer, type Run } from "../lp/backend/run";
import { pointOf, type Vertex } from "../lp/basis/vertex";
import { ProgramBuilder } from "../lp/program/builder";
import { matrixByRows, sizeOf, type Basis, type LinearProgram } from "../lp/program/program";
import { optimumOf } from "../lp/solve/solve";
import { MOST, WORK } from "../numeric/budgets";
import { vectorOf } from "../numeric/sparse";
import { marginsAt, type UncertainProblem } from "../uncertainty/radii/radii";
import { holdRowsCertain } from "../uncertainty/radii/transform";
import { uncertainRows } from "../uncertainty/radii/uncertain-rows";
import { Candidates } from "./candidates";
import { counterpartOf, roughly, type Counterpart } from "./counterpart";
import { guaranteeProgram } from "./guarantee-program";

/**
 * Rows that no plan can protect at a level: once they are certain, the rest have a guarantee.
 *
 * In the guarantee's LP each uncertain limit gets an elastic variable, at a cost of one for its whole
 * margin, while it must still hold for the nominal data. The limits that use theirs are the answer.
 * Costs are then raised on those that used little, which leaves fewer (reweighted ℓ₁).
 */
export async function unprotectedRows<T>(
  run: Run<T>,
  problem: UncertainProblem<T>,
  optimum: Vertex<T>,
  alpha: T,
  decided: readonly number[] = [],
): Promise<number[]> {
  const { field } = problem;
  run.assertAffords(WORK.unprotectedGrowth * sizeOf(problem.program));
  run.report({ phase: "finding what cannot be protected" });
  const { crossed } = counterpartOf(problem, alpha);
  if (crossed.length > 0) {
    const rest = holdRowsCertain(problem, crossed);
    return crossed.concat(await unprotectedRows(run, rest, optimum, alpha, decided));
  }
  const { counterpart, elastic } = withElasticLimits(problem, alpha);
  const candidates = new Candidates(problem, alpha, decided);
  const small = sizeOf(problem.program) <= MOST.guarantee.smallModel;
  const inverses = candidates.inverses(small ? [candidates.startAt(optimum)] : []);
  const dense = await candidates.ofBases(run, inverses);
  const { program, least } = guaranteeProgram(field, counterpart, candidates.unit().concat(dense));

  const { x } = pointOf(field, problem.program, optimum);
  const [atPlan, atOnes] = [x, vectorOf(field, x.length, () => field.one)].map((at) =>
    marginsAt(problem, at, alpha),
  );
  const margins = elastic.map(({ row }) => atPlan[row] || atOnes[row] || 1);
  let shares: number[] = elastic.map(() => 1);
  let fewest: number[] | undefined;
  for (let round = 0, start: Basis | undefined; round < MOST.guarantee.reweightings; round++) {
    const cost = field.vector(program.cost.length);
    elastic.forEach(({ column }, k) => {
      const price = 1 / (margins[k] * (shares[k] + LITTLE));
      cost[least[column]] = roughly(field, price);
    });
    const solving = optimumOf(run, { ...program, cost }, { start });
    const vertex = await (fewest ? unlessNoAnswer(solving) : solving);
    if (!vertex) break;
    start = vertex.basis;
    shares = elastic.map(
      ({ column }, k) => field.toNumber(vertex.value[least[column]]) / margins[k],
    );
    const rows = [...new Set(elastic.filter((_, k) => shares[k] > 0).map(({ row }) => row))];
    if (fewest && rows.length >= fewest.length) break;
    fewest = rows;
    if (rows.length <= 1) break;
  }
  return fewest as number[];
}

/** The share of its margin below which a limit's cost rises no further. */
const LITTLE = 0.1;

type ElasticLimit = Counterpart<unknown>["limits"][number] & { readonly column: number };

/** The counterpart with an elastic column for each uncertain limit, and that limit's nominal row. */
function withElasticLimits<T>(
  problem: UncertainProblem<T>,
  alpha: T,
): { counterpart: Counterpart<T>; elastic: ElasticLimit[] } {
  const { field } = problem;
  const [worst, nominal] = [alpha, field.zero].map((level) => counterpartOf(problem, level));
  const isUncertain = new Set(uncertainRows(problem).all);
  const builder = new ProgramBuilder(field);
  const { colLower, colUpper, rowLower } = worst.program;
  for (let j = 0; j < colLower.length; j++) builder.addColumn(field.zero, colLower[j], colUpper[j]);
  const copy = (from: LinearProgram<T>, at: number): number => {
    const { start, index, value } = matrixByRows(field, from);
    const row = builder.addRow(from.rowLower[at], Infinity);
    for (let k = start[at]; k < start[at + 1]; k++) builder.set(row, index[k], value[k]);
    return row;
  };
  for (let at = 0; at < rowLower.length; at++) copy(worst.program, at);
  const elastic = worst.limits.flatMap((limit, at) => {
    if (!isUncertain.has(limit.row)) return [];
    const column = builder.addColumn(field.zero, field.zero, Infinity);
    builder.set(at, column, field.one);
    copy(nominal.program, at);
    return { ...limit, column };
  });
  const limits = [...worst.limits, ...elastic];
  return { counterpart: { program: builder.build(), limits, crossed: [] }, elastic };
}
