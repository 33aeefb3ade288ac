import { NoAnswer, OutOfTime } from "../../lp/backend/reasons";
import { pointOf } from "../../lp/basis/vertex";
import { modelObjective } from "../../lp/program/problem";
import { isFiniteLimit } from "../../numeric/field";
import { TOLERANCE } from "../../numeric/tolerances";
import { errorOf, type Tracked } from "../../numeric/tracked/tracked";
import { withRelativeRadii, worstRate } from "../../uncertainty/radii/radii";
import type { Finding, IntervalProgram } from "../finding/finding";
import type { Witness } from "../finding/types";
import { solveScenario } from "./solve-scenario";
import { trialLevels } from "./trials";

/**
 * Checks a finding by the definition: solves its scenario at a small level α, and at smaller ones
 * while curvature or a near-tie hides the derivative. It disagrees only when the last two levels
 * agree on another slope, or the smallest one that doubles can resolve is still far off.
 */
export async function checkWitness<T>(
  interval: IntervalProgram<T>,
  finding: Finding<T>,
): Promise<Witness | undefined> {
  const { run, problem, optimum } = interval;
  if (!finding.scenario) return undefined;
  run.report({ phase: "checking the worst scenario" });
  const seen: Witness[] = [];
  let inconclusive: Witness | undefined;
  const relative = withRelativeRadii(problem);
  const point = finding.point ?? pointOf(problem.field, problem.program, optimum);
  // How fast the optimum moves with a relative error in all the data.
  const isKnown = relative === problem && finding.point;
  const terms = problem.field.toNumber(isKnown ? (finding.value as T) : worstRate(relative, point));
  for (const level of trialLevels(problem, finding, { relative, terms })) {
    let trial = await tryLevel(interval, finding, level, seen.at(-1), { isQuick: true, terms });
    if (isLostInRounding(trial))
      trial = await tryLevel(interval, finding, level, seen.at(-1), { isQuick: false, terms });
    if (trial.agrees)
      return withBend(
        trial,
        seen[0],
        finding.verdict === "finite" && problem.field.sign(finding.value as T) > 0,
      );
    if (trial.status === "limit") return trial;
    if (trial.inconclusive) inconclusive = trial;
    else seen.push(trial);
    // At a smaller level, the change in the optimum would be smaller still beside its rounding
    // error.
    if (isLostInRounding(trial)) break;
  }
  const [last, before] = [seen.at(-1), seen.at(-2)];
  if (!last) return inconclusive;
  const measure = ({ alpha, slope = 0 }: Witness): number =>
    finding.verdict === "jump" ? slope * alpha : slope;
  const isNear = (other: number): boolean =>
    Math.abs(measure(last) - other) <= TOLERANCE.bend * Math.abs(other);
  const isSteady =
    before?.status === last.status && (finding.value === undefined || isNear(measure(before)));
  const staysFar =
    inconclusive &&
    isLostInRounding(inconclusive) &&
    !isNear(problem.field.toNumber(finding.value as T));
  return isSteady || staysFar ? last : { ...last, inconclusive: true };
}

function isLostInRounding({ inconclusive, status }: Witness): boolean {
  return inconclusive === true && status === "optimal";
}

async function tryLevel<T>(
  { run, problem, optimum }: IntervalProgram<T>,
  finding: Finding<T>,
  level: string,
  previous: Witness | undefined,
  { isQuick, terms }: { readonly isQuick: boolean; readonly terms: number },
): Promise<Witness> {
  const { field } = problem;
  const alpha = Number(level);
  const [claim, upper] = [finding.value, finding.upper ?? finding.value].map((limit) =>
    limit === undefined ? 0 : isFiniteLimit(limit) ? field.toNumber(limit as T) : Infinity,
  );
  // The loss that is claimed, and how far from it the scenario's may be.
  const per = finding.verdict === "jump" ? 1 : alpha;
  const margin = (finding.verdict === "jump" ? 10 : 1) * TOLERANCE.witness * claim * per;
  try {
    // A relative error in the data that moves the optimum by far less than the margin.
    const slack =
      !isQuick || finding.scenario?.fixedByRadii
        ? 0
        : Math.min(TOLERANCE.roundedData.error, (0.1 * margin) / terms || 0);
    const solved = await solveScenario(
      run,
      problem,
      finding,
      finding.scenario as NonNullable<Finding<T>["scenario"]>,
      field.exact ? field.parse(level) : field.fromNumber(alpha),
      slack,
    );
    const { status } = solved;
    if (status !== "optimal")
      return { alpha, status, agrees: status === "infeasible" && finding.value === undefined };
    const loss = field.sub(solved.objective, optimum.objective);
    const lost = field.exact ? field.toNumber(loss) : (loss as Tracked).hi;
    const found = {
      alpha,
      status,
      objective: field.toNumber(modelObjective(problem, solved.objective)),
      slope: lost / alpha,
    };
    if (finding.value === undefined) return { ...found, agrees: false };
    if (claim === 0 && upper === 0) {
      // No relative test can confirm a slope of zero. A measured slope that shrinks in proportion
      // to α comes of a loss of order α², and does confirm it.
      const shrinks =
        previous?.slope !== undefined &&
        found.slope / alpha <= (2 * previous.slope) / previous.alpha;
      return field.sign(loss) === 0
        ? { ...found, slope: 0, agrees: true }
        : { ...found, agrees: shrinks };
    }
    const miss = Math.max(claim * per - lost, lost - upper * per);
    if (miss <= margin) return { ...found, agrees: true };
    const isUnclear = miss <= (isQuick ? 1 : TOLERANCE.clearMiss) * errorOf(field, loss);
    return { ...found, agrees: false, ...(isUnclear && { inconclusive: true }) };
  } catch (error) {
    if (!(error instanceof NoAnswer)) throw error;
    return {
      alpha,
      status: error instanceof OutOfTime ? "limit" : "error",
      agrees: false,
      inconclusive: true,
    };
  }
}

function withBend(last: Witness, first: Witness | undefined, isRate: boolean): Witness {
  const { slope: dw = 0 } = last;
  if (!isRate || first?.slope === undefined || Math.abs(first.slope - dw) <= TOLERANCE.bend * dw)
    return last;
  return { ...last, bend: { alpha: first.alpha, slope: first.slope } };
}
