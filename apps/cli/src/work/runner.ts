import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { Settings } from "../args/settings";
import { sizeOf } from "../io/read";
import { limitsOfWorkers } from "./address-space";
import type * as Table from "./analysis-of";
import type { Job, Outcome } from "./job";

/**
 * Does jobs in workers, since a solve cannot be interrupted from its own thread, and a model that
 * fills the heap then takes only its worker down. A lone tiny file on HiGHS stays in this thread.
 */
export interface Runner {
  run(job: Job): Promise<Outcome>;
}

/** Beside this file once both are bundled. */
const WORKER = new URL("./worker.js", import.meta.url);

/** A file this small is solved by HiGHS in less time than a worker takes to start. */
const TINY_BYTES = 16_384;

/** Loads all of core, so it is asked only where the choice of a runner depends on it. */
const table = (): Promise<typeof Table> => import("./analysis-of");

export async function startRunner(settings: Settings): Promise<Runner> {
  const { jobs, shares, files, backends } = settings;
  if (jobs > 1) return startPool(jobs);
  if (shares > 1 && (await table()).canShare(settings)) {
    const [pool, { runInShares }] = await Promise.all([startPool(shares), import("./shared-run")]);
    return { run: (job) => runInShares(pool, job, shares) };
  }
  const size = files.length === 1 && files[0] !== "-" ? sizeOf(files[0]) : 0;
  const isTiny = size > 0 && size <= TINY_BYTES && backends.join() === "highs";
  // The size of a file says nothing of how long a search for integers takes.
  if (!isTiny || (await table()).mayTakeIntegers(settings)) return new LoneWorker();
  return { run: (await import("./worker")).default };
}

async function startPool(size: number): Promise<Runner> {
  const { Tinypool } = await import("tinypool");
  const threads = { minThreads: size, maxThreads: size, resourceLimits: limitsOfWorkers(size) };
  const pool = new Tinypool({ filename: WORKER.href, ...threads });
  // A worker that dies rejects its job and is replaced.
  pool.on("error", () => undefined);
  return { run: (job) => pool.run(job, { transferList: [...(job.ports ?? [])] as never[] }) };
}

/** One job at a time needs no pool, and starts sooner without one. */
class LoneWorker implements Runner {
  private readonly resourceLimits = limitsOfWorkers(1);
  private worker: Worker | undefined = this.start();

  async run(job: Job): Promise<Outcome> {
    const worker = (this.worker ??= this.start());
    worker.postMessage(job);
    const [outcome] = await once(worker, "message");
    return outcome;
  }

  private start(): Worker {
    const options = { workerData: "alone", resourceLimits: this.resourceLimits };
    return new Worker(WORKER, options).on("error", () => (this.worker = undefined));
  }
}
