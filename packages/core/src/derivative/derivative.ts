import { ILL_CONDITIONED, NoAnswer, type Reason } from "../lp/backend/reasons";
import { unlessNoAnswer } from "../lp/backend/run";
import { isFiniteLimit } from "../numeric/field";
import { hasSixDigits } from "../numeric/tracked/tracked";
import { unwatched } from "../numeric/tracked/watched";
import { nameRows } from "../uncertainty/bounds/bound-rows";
import { foldRows } from "../uncertainty/families/fold";
import { radiiNorm, type UncertainProblem } from "../uncertainty/radii/radii";
import { conflictBehind } from "./conflict/conflict";
import { splitRate } from "./contributors/split";
import type { Finding, IntervalProgram } from "./finding/finding";
import type { Derivative, HeldCertain, Method, Witness } from "./finding/types";
import { METHODS } from "./methods";
import { oneBasis } from "./methods/one-basis";
import { checkWitness } from "./witness/check";
import { tryQuotedLevel } from "./witness/quoted-level";

/** A derivative with what lies behind it, from which a search at a finite level starts. */
export interface FoundDerivative<T> {
  readonly problem: UncertainProblem<T>;
  readonly finding: Finding<T>;
  readonly derivative: Derivative;
  /** The same for `derivative.heldCertain`. */
  readonly held?: FoundDerivative<T>;
  readonly heldRows?: readonly number[];
}

/** The derivative by the method that the options name. */
export async function findDerivative<T>(interval: IntervalProgram<T>): Promise<FoundDerivative<T>> {
  const { method = "auto" } = interval.options;
  const checked = await findAndCheck(interval, () => METHODS[method](interval));
  return describeFinding(interval, method, checked);
}

/** A finding as far as it can be trusted, with the check of its scenario. */
interface Checked<T> {
  readonly finding: Finding<T>;
  readonly witness?: Witness;
}

/** Runs a method and its witness. With no answer, the finding is the one-basis estimate. */
async function findAndCheck<T>(
  interval: IntervalProgram<T>,
  find: () => Finding<T> | Promise<Finding<T>>,
): Promise<Checked<T>> {
  const undecided = (reason: Reason): Finding<T> => ({
    ...oneBasis(interval),
    verdict: "undecided",
    reason,
    point: undefined,
  });
  let finding: Finding<T>;
  try {
    finding = await find();
  } catch (error) {
    if (!(error instanceof NoAnswer)) throw error;
    return { finding: undecided(error) };
  }
  const { field } = interval.problem;
  if (finding.value !== undefined && field.toNumber(finding.value) === Infinity) {
    return { finding: undecided(OUT_OF_RANGE) };
  }
  const lacksDigits = finding.value !== undefined && !hasSixDigits(field, finding.value);
  const witness = await unwatched(field, () => checkWitness(interval, finding));
  // A check that is inconclusive has still measured another slope, which puts the finding in doubt.
  const isRefuted =
    witness?.agrees === false &&
    (!witness.inconclusive || witness.slope !== undefined) &&
    !field.exact;
  const reason =
    interval.doubt ?? (lacksDigits ? ILL_CONDITIONED : isRefuted ? DISAGREES : undefined);
  if (reason === undefined) return { finding, witness };
  if (finding.verdict !== "finite") return { finding: undecided(reason), witness };
  return { finding: { ...finding, kind: "estimate", reason }, witness };
}

const OUT_OF_RANGE: Reason = {
  code: "out-of-range",
  message: "the result is beyond the range of doubles; rescale the model",
};

const DISAGREES: Reason = {
  code: "rounding",
  message:
    "re-solving the worst scenario gives another value: the optimum has near-ties or is " +
    "ill-conditioned, so the derivative holds at best for levels too small for doubles; " +
    "the exact backend can settle it",
};

/** The public form of a finding. After `jump` or `turns-infeasible` it goes on to `heldCertain`. */
async function describeFinding<T>(
  interval: IntervalProgram<T>,
  method: Method,
  { finding, witness }: Checked<T>,
): Promise<FoundDerivative<T>> {
  const { run, problem } = interval;
  const { field } = problem;
  const { verdict, kind, value, reason, blamed, details } = finding;
  const number = value === undefined ? Infinity : field.toNumber(value);
  const dw = verdict === "jump" ? Infinity : number;
  const upper = finding.upper ?? Infinity;
  const conflict =
    interval.options.heldCertain === false ? undefined : await conflictBehind(interval, finding);
  const { heldCertain, ...held } = await withRowsHeldCertain(interval, method, finding);
  const trial = await tryQuotedLevel(interval, finding);
  const derivative: Derivative = {
    verdict,
    kind,
    method,
    dw,
    dr: dw === 0 ? 0 : dw / radiiNorm(problem),
    lower: kind === "exact" || kind === "bracket" ? dw : 0,
    upper: {
      exact: dw,
      "upper-bound": dw,
      estimate: Infinity,
      bracket: isFiniteLimit(upper) ? field.toNumber(upper as T) : Infinity,
    }[kind],
    ...(verdict === "jump" && { jump: number }),
    ...(field.exact &&
      value !== undefined && {
        rational: { [verdict === "jump" ? "jump" : "dw"]: field.format(value) },
      }),
    ...run.disclose(reason),
    ...(blamed && nameRows(problem.model, blamed)),
    ...(blamed && { families: foldRows(problem.model, blamed) }),
    ...(conflict && { conflict }),
    ...(witness && { witness }),
    ...(trial && { trial }),
    ...(finding.point && {
      contributors: splitRate(
        problem,
        finding.point,
        finding.unique ?? false,
        interval.options.top,
      ),
    }),
    ...details,
    ...(heldCertain && { heldCertain }),
  };
  return { problem, finding, derivative, ...held };
}

async function withRowsHeldCertain<T>(
  interval: IntervalProgram<T>,
  method: Method,
  { holdCertain }: Finding<T>,
): Promise<Pick<FoundDerivative<T>, "held" | "heldRows"> & { heldCertain?: HeldCertain }> {
  if (!holdCertain || interval.options.heldCertain === false) return {};
  const found = await unlessNoAnswer(holdCertain(interval.run));
  if (!found) return {};
  const { rows, problem, find } = found;
  const steady = { ...interval, problem };
  const held = await describeFinding(steady, method, await findAndCheck(steady, find));
  const names = { ...nameRows(problem.model, rows), families: foldRows(problem.model, rows) };
  return { held, heldRows: rows, heldCertain: { ...names, derivative: held.derivative } };
}
