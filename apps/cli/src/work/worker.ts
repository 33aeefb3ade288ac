import { BroadcastChannel, parentPort, workerData } from "node:worker_threads";
import { InputError } from "@lpsens/core";
import { causeOf, EXIT, Refusal } from "../errors";
import { PROGRESS_CHANNEL, type Job, type Outcome, type ProgressMessage } from "./job";
import { perform } from "./perform";
import { disband } from "./team";

/** Progress within one phase is passed on no more often than this. */
const PROGRESS_MS = 50;

/** The pool calls this for each job. It never rejects. */
export default async function work(job: Job): Promise<Outcome> {
  const channel = job.reportsProgress ? new BroadcastChannel(PROGRESS_CHANNEL) : undefined;
  let last = { phase: "", time: 0 };
  const onProgress = (progress: Omit<ProgressMessage, "index">): void => {
    const time = performance.now();
    if (progress.phase === last.phase && time - last.time < PROGRESS_MS) return;
    last = { phase: progress.phase, time };
    channel?.postMessage({ ...progress, index: job.index });
  };
  try {
    return await perform(job, channel && onProgress);
  } catch (error) {
    const isBadInput = error instanceof InputError || error instanceof Refusal;
    const place =
      error instanceof InputError && Object.keys(error.place).length > 0 ? error.place : undefined;
    return {
      failure: { message: causeOf(error), code: isBadInput ? EXIT.badInput : EXIT.noAnswer, place },
    };
  } finally {
    channel?.close();
    if (job.share?.index === 0) disband(job.ports ?? []);
  }
}

if (workerData === "alone") {
  parentPort?.on(
    "message",
    (job: Job) => void work(job).then((outcome) => parentPort?.postMessage(outcome)),
  );
}
