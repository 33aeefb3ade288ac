import { on } from "node:events";
import { receiveMessageOnPort, type MessagePort } from "node:worker_threads";
import type { Team } from "@lpsens/core/commands";

/** The leader's message. `next` is shared memory: the position of the first case that nobody has taken. */
interface Offered {
  readonly id: number;
  readonly task: object;
  readonly cases: readonly object[];
  readonly next: Int32Array;
}

type Answered = readonly [id: number, position: number, answer: object];

/** Workers that talk through ports: the leader has one to each of the others. */
export function teamOver(ports: readonly MessagePort[]): Team {
  let offers = 0;
  /** The answers so far to each offer that is still open. */
  const open = new Map<number, Map<number, object>>();
  let serving: Promise<void> | undefined;
  return {
    offer(task, cases) {
      const id = offers++;
      const next = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
      for (const port of ports) port.postMessage({ id, task, cases, next } satisfies Offered);
      const answers = new Map<number, object>();
      open.set(id, answers);
      return {
        take: () => Atomics.add(next, 0, 1),
        answerTo(position) {
          for (const port of ports) {
            for (let got; (got = receiveMessageOnPort(port));) {
              const [of, at, answer] = got.message as Answered;
              open.get(of)?.set(at, answer);
            }
          }
          return answers.get(position);
        },
        withdraw() {
          open.delete(id);
          Atomics.store(next, 0, cases.length);
        },
      };
    },
    serve: (answer) => (serving ??= serve(ports[0], answer)),
  };
}

/** Tells the others that no more offers will come. */
export function disband(ports: readonly MessagePort[]): void {
  for (const port of ports) port.postMessage(null);
}

async function serve(port: MessagePort, answer: Parameters<Team["serve"]>[0]): Promise<void> {
  for await (const [offered] of on(port, "message")) {
    if (!offered) return;
    const { id, task, cases, next } = offered as Offered;
    for (let k; (k = Atomics.add(next, 0, 1)) < cases.length;) {
      const given = await answer(task, cases[k]);
      if (given) port.postMessage([id, k, given] satisfies Answered);
    }
  }
}
