import { splitRate } from "./contributors/split";
import { isFiniteLimit } from "./field";
import type { Finding, Task } from "./finding";
import { forcedTies } from "./lp/ties";
import { oneBasis } from "./methods/one-basis";
import { radiiNorm, type UncertainProblem } from "./model/uncertainty";
import type { Method } from "./options";
import type { Derivative, HeldCertain, Witness } from "./result";
import { NoAnswer } from "./run";
import { checkWitness } from "./witness/check";

/** A finding as far as it can be trusted, with the check of its scenario. */
export interface Checked<T> {
  readonly finding: Finding<T>;
  readonly witness?: Witness;
}

/**
 * Runs a method and its witness. With no answer, the finding is the one-basis estimate.
 * @param doubt A reason, known beforehand, why nothing can be more than an estimate.
 */
export async function findAndCheck<T>(
  task: Task<T>,
  find: () => Finding<T> | Promise<Finding<T>>,
  doubt?: string,
): Promise<Checked<T>> {
  const undecided = (reason: string): Finding<T> => ({
    ...oneBasis(task),
    verdict: "undecided",
    reason,
    point: undefined,
  });
  let finding: Finding<T>;
  try {
    finding = await find();
  } catch (error) {
    if (!(error instanceof NoAnswer)) throw error;
    return { finding: undecided(error.message) };
  }
  const { field } = task.problem;
  if (finding.value !== undefined && field.toNumber(finding.value) === Infinity) {
    return { finding: undecided("the result is beyond the range of doubles; rescale the model") };
  }
  if (
    finding.kind !== "estimate" &&
    forcedTies(task.optimum).some(finding.restsOn ?? (() => true))
  ) {
    finding = { ...finding, kind: "estimate", reason: FORCED_TIE };
  }
  const witness = await checkWitness(task.run, task.problem, task.optimum, finding);
  const isRefuted = witness?.agrees === false && !["limit", "error"].includes(witness.status);
  const reason = doubt ?? (isRefuted && !field.exact ? DISAGREES : undefined);
  if (reason === undefined) return { finding, witness };
  if (finding.verdict !== "finite") return { finding: undecided(reason), witness };
  return { finding: { ...finding, kind: "estimate", reason }, witness };
}

const FORCED_TIE =
  "the data miss a tie only in their last digits, and it is taken as one; " +
  "the exact backend reads them as typed";

const DISAGREES =
  "re-solving the worst scenario gives another value: the optimum has near-ties or is " +
  "ill-conditioned, so the derivative holds at best for levels too small for doubles; " +
  "the exact backend can settle it";

/** The public form of a finding. After `jump` or `turns-infeasible` it goes on to `heldCertain`. */
export async function describe<T>(
  task: Task<T>,
  method: Method,
  { finding, witness }: Checked<T>,
): Promise<Derivative> {
  const { problem } = task;
  const { field } = problem;
  const { verdict, kind, value, reason, blamed, details } = finding;
  const number = value === undefined ? Infinity : field.toNumber(value);
  const dw = verdict === "jump" ? Infinity : number;
  const upper = finding.upper ?? Infinity;
  const heldCertain = await goOn(task, method, finding);
  return {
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
    ...(reason !== undefined && { reason }),
    ...(blamed && { rows: rowNames(problem, blamed) }),
    ...(witness && { witness }),
    ...(finding.point && {
      contributors: splitRate(problem, finding.point, finding.unique ?? false, task.options.top),
    }),
    ...details,
    ...(heldCertain && { heldCertain }),
  };
}

async function goOn<T>(
  task: Task<T>,
  method: Method,
  { holdCertain }: Finding<T>,
): Promise<HeldCertain | undefined> {
  if (!holdCertain || task.options.heldCertain === false) return undefined;
  try {
    const { rows, problem, find } = await holdCertain(task.run);
    const held = { ...task, problem };
    const derivative = await describe(held, method, await findAndCheck(held, find));
    return { rows: rowNames(problem, rows), derivative };
  } catch (error) {
    if (error instanceof NoAnswer) return undefined;
    throw error;
  }
}

function rowNames<T>({ model }: UncertainProblem<T>, rows: readonly number[]): string[] {
  return rows.toSorted((a, b) => a - b).map((i) => model.rowNames[i]);
}
