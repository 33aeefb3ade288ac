import { unlessNoAnswer, type Run } from "../lp/backend/run";
import { isFiniteLimit, type Field } from "../numeric/field";
import { Tracked } from "../numeric/tracked/tracked";
import { hadCloseCall } from "../numeric/tracked/watched";
import type { Case, Reaction, Recourse, Task } from "./recourse";

/**
 * Several threads that solve the scenarios of one model. One leads the search, and the others only
 * answer it. What passes between them is plain data.
 */
export interface Team {
  /** For the leader: offers some cases to the others. */
  offer(task: object, cases: readonly object[]): Offer;
  /** For the others: answers the cases that they take, until the leader has finished. */
  serve(answer: Answer): Promise<void>;
}

type Answer = (task: object, one: object) => Promise<object | undefined>;

export interface Offer {
  /** Takes the position of the next case that nobody has taken. */
  take(): number;
  /** Another thread's answer to a case, if it has come. */
  answerTo(position: number): object | undefined;
  withdraw(): void;
}

/** Solves all cases, with the team's help if there is one. The leader does what the others leave undone. */
export async function solveCases<T>(
  run: Run<T>,
  { recourse, team }: { readonly recourse: Recourse<T>; readonly team?: Team },
  phase: string,
  task: Task<T>,
  cases: readonly Case[],
): Promise<Reaction<T>[]> {
  const { field } = run;
  const total = cases.length;
  const offer =
    total > 1
      ? team?.offer({ ...task, plan: task.plan?.map((x) => toPlain(field, x)) }, cases)
      : undefined;
  const reactions = new Array<Reaction<T>>(total);
  const solve = async (done: number): Promise<Reaction<T>> => {
    run.report({ phase, done, total });
    return recourse.solve(run, task, cases[done]);
  };
  try {
    if (offer)
      for (let k = offer.take(); k < total; k = offer.take()) reactions[k] = await solve(k);
    for (let k = 0; k < total; k++) {
      const answer = offer?.answerTo(k) as Reaction<Plain> | undefined;
      reactions[k] ??= answer ? converted(answer, (x) => fromPlain(field, x)) : await solve(k);
    }
  } finally {
    offer?.withdraw();
  }
  return reactions;
}

/** Leaves to the leader every case that raises a doubt, since only its run can act on that. */
export function answerForLeader<T>(given: Run<T>, recourse: Recourse<T>): Answer {
  const { field } = given;
  return async (offered: Task<Plain>, one: Case) => {
    const run = given.apart();
    const task = { ...offered, plan: offered.plan?.map((x) => fromPlain(field, x)) };
    const reaction = await unlessNoAnswer(recourse.solve(run, task, one));
    const isClear = run.reasons.length === 0 && !hadCloseCall(field);
    return reaction && isClear ? converted(reaction, (x) => toPlain(field, x)) : undefined;
  };
}

/** A fraction as text, or the three parts of a tracked number. */
type Plain = string | Tracked;

function toPlain<T>(field: Field<T>, value: T): Plain {
  return field.exact ? field.format(value) : (value as Tracked);
}

function fromPlain<T>(field: Field<T>, plain: Plain): T {
  return typeof plain === "string"
    ? field.parse(plain)
    : (new Tracked(plain.hi, plain.lo, plain.error) as T);
}

function converted<A, B>(
  { value, violation, slope, selected, ...rest }: Reaction<A>,
  convert: (a: A) => B,
): Reaction<B> {
  return {
    ...rest,
    value: isFiniteLimit(value) ? convert(value) : value,
    violation: violation === undefined ? undefined : convert(violation),
    ...{ slope: slope?.map(convert), selected: selected?.map(convert) },
  };
}
