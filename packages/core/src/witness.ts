import type { Finding } from "./finding";
import { positionsWhere } from "./linalg/sparse";
import { restrict } from "./lp/blocks";
import { solveProgram, type Solved } from "./lp/solve";
import type { Vertex } from "./lp/vertex";
import { modelObjective } from "./model/problem";
import { radiiNorm, withPattern, type UncertainProblem } from "./model/uncertainty";
import type { Verdict, Witness } from "./result";
import { NoAnswer, OutOfTime, type Run } from "./run";
import { scenarioProgram } from "./scenario/program";
import { TOLERANCE } from "./tolerances";

/** The first level moves the optimum by about this share of the terms it is made of. */
const FIRST_LEVEL = 1e-7;
/** The powers of ten by which the first level is changed, until the scenario agrees. */
const STEPS = {
  finite: [0, -2, -4, -6],
  jump: [2, 0, -2],
  "turns-infeasible": [4, 6],
  undecided: [],
  exact: [-2, -11, -29, -65, -137],
};
/** A slope that is off by this share at the first level is worth telling, even if a later one agrees. */
const BEND = 0.01;

/**
 * Checks a finding by the definition: solves its scenario at a small level α, and at smaller ones
 * while curvature or a near-tie hides the derivative and rounding does not.
 */
export async function checkWitness<T>(
  run: Run<T>,
  problem: UncertainProblem<T>,
  optimum: Vertex<T>,
  finding: Finding<T>,
): Promise<Witness | undefined> {
  const { field } = problem;
  const { scenario, verdict, value } = finding;
  if (!scenario) return undefined;
  run.report({ phase: "checking the worst scenario" });
  const dw = verdict === "finite" && value !== undefined ? field.toNumber(value) : undefined;
  const rounding = TOLERANCE.objective * (optimum.rounding?.objectiveNoise ?? 0);

  const seen: Witness[] = [];
  let failure: Witness | undefined;
  for (const level of levels(problem, optimum, verdict, dw, rounding)) {
    const alpha = Number(level);
    let solved: Solved<T>;
    try {
      solved = await solveScenario(run, problem, finding, scenario, field.parse(level));
    } catch (error) {
      if (!(error instanceof NoAnswer)) throw error;
      failure = { alpha, status: error instanceof OutOfTime ? "limit" : "error", agrees: false };
      if (error instanceof OutOfTime) break;
      continue;
    }
    const { status } = solved;
    if (solved.status === "optimal") {
      const slope = field.toNumber(field.sub(solved.objective, optimum.objective)) / alpha;
      const objective = field.toNumber(modelObjective(problem, solved.objective));
      const isClose = agrees(problem, finding, { alpha, slope }, rounding, seen.at(-1));
      seen.push({ alpha, status, objective, slope, agrees: isClose });
    } else {
      seen.push({ alpha, status, agrees: status === "infeasible" && value === undefined });
    }
    if (seen.at(-1)?.agrees) return withBend(seen, dw);
  }
  // One level cannot refute a derivative of zero.
  return dw === 0 && seen.length < 2 ? failure : (seen.at(-1) ?? failure);
}

function withBend(seen: readonly Witness[], dw: number | undefined): Witness {
  const [{ alpha, slope }] = seen;
  const last = seen[seen.length - 1];
  const bends = seen.length > 1 && dw && slope !== undefined && Math.abs(slope - dw) > BEND * dw;
  return bends ? { ...last, bend: { alpha, slope } } : last;
}

/** The levels to try, as text so that each reaches an exact field as a power of ten. */
function levels<T>(
  problem: UncertainProblem<T>,
  optimum: Vertex<T>,
  verdict: Verdict,
  dw: number | undefined,
  rounding: number,
): string[] {
  const first = firstExponent(problem, optimum, dw ?? 0);
  const drowned = dw ? Math.ceil(Math.log10(rounding / (10 * TOLERANCE.witness * dw))) : -Infinity;
  const steps = STEPS[problem.field.exact ? "exact" : verdict];
  const exponents = steps.map((step) => Math.max(first + step, Math.min(first, drowned)));
  return [...new Set(exponents)].map((exponent) => `1e${exponent}`);
}

async function solveScenario<T>(
  run: Run<T>,
  problem: UncertainProblem<T>,
  { verdict }: Finding<T>,
  { signs, near }: NonNullable<Finding<T>["scenario"]>,
  alpha: T,
): Promise<Solved<T>> {
  const { field } = problem;
  const { program, basisAt } = scenarioProgram(problem, signs, alpha);
  const start = basisAt(near);
  if (verdict !== "turns-infeasible") {
    return solveProgram(run, program, {
      start,
      close: true,
      slack: TOLERANCE.scenario,
      expect: "optimal",
    });
  }
  // The rows that were on rays are often infeasible by themselves, and then so is the whole.
  const rows = positionsWhere(program.rowLower.length, (i) => signs[i] !== 0);
  const inRows = new Set(rows);
  const { start: first, index } = program.matrix;
  const columns = positionsWhere(program.cost.length, (j) =>
    index.subarray(first[j], first[j + 1]).some((i) => inRows.has(i)),
  );
  const part = {
    ...restrict(field, program, { columns, rows }),
    cost: field.vector(columns.length),
  };
  const solved = await solveProgram(run, part, { expect: "infeasible" });
  if (solved.status === "infeasible") return solved;
  return solveProgram(run, program, { start, expect: "infeasible" });
}

function agrees<T>(
  { field }: UncertainProblem<T>,
  { verdict, value, upper }: Finding<T>,
  { alpha, slope }: { alpha: number; slope: number },
  rounding: number,
  previous: Witness | undefined,
): boolean {
  if (value === undefined) return false;
  const claim = field.toNumber(value);
  if (verdict === "jump")
    return Math.abs(slope * alpha - claim) <= 10 * TOLERANCE.witness * claim + rounding;
  const most =
    upper === undefined ? claim : upper === Infinity ? Infinity : field.toNumber(upper as T);
  const margin = TOLERANCE.witness * claim + rounding / alpha;
  if (slope >= claim - margin && slope <= most + margin) return true;
  // Nothing is relatively close to zero; a slope that shrinks in step with α is of second order.
  return (
    claim === 0 &&
    previous?.slope !== undefined &&
    slope / alpha <= (2 * previous.slope) / previous.alpha
  );
}

/** The exponent of the first level: −7 under the relative pattern, and to match under others. */
function firstExponent<T>(problem: UncertainProblem<T>, optimum: Vertex<T>, dw: number): number {
  const terms = optimum.rounding?.objectiveNoise ?? 0;
  const byEffect = terms / dw;
  const bySize = radiiNorm(withPattern(problem, "relative")) / radiiNorm(problem);
  const unit = byEffect > 0 && byEffect < Infinity ? Math.min(byEffect, 1e3 * bySize) : bySize;
  return Math.round(Math.log10(FIRST_LEVEL * (unit > 0 && unit < Infinity ? unit : 1)));
}
