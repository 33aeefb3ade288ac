import { onBeforeUnmount } from "vue";
import type { Ending, Input, JobName, Update } from "./messages";

const LOST =
  "the solver could not be downloaded, or ran out of memory. Reload the page to try again";

/** Runs one job at a time in a worker. A new job takes the place of one that still runs. */
export class Runner {
  private worker: Worker | undefined;
  private abandon: (() => void) | undefined;

  /** Resolves with undefined when the job is cancelled. */
  run<Name extends JobName>(
    job: Name,
    input: Input<Name>,
    onUpdate?: (update: Update) => void,
  ): Promise<Ending<Name> | undefined> {
    if (this.abandon) this.cancel();
    this.worker ??= new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    const { worker } = this;
    return new Promise((resolve) => {
      const end = (ending: Ending<Name>): void => {
        this.abandon = undefined;
        // A worker remembers a failed download, and a broken solver stays broken.
        if ("failure" in ending && ending.failure.source === "page") this.cancel();
        resolve(ending);
      };
      this.abandon = () => resolve(undefined);
      worker.onmessage = ({ data }: MessageEvent<Update | Ending<Name>>) =>
        "result" in data || "failure" in data ? end(data) : onUpdate?.(data);
      worker.onerror = (event) => {
        event.preventDefault();
        end({ failure: { source: "page", message: event.message || LOST } });
      };
      worker.postMessage({ job, input });
    });
  }

  /** Ends the worker and those it started, so it needs no help from a solver that hangs. */
  cancel(): void {
    if (this.worker) this.worker.onmessage = this.worker.onerror = null;
    this.worker?.terminate();
    this.abandon?.();
    this.worker = this.abandon = undefined;
  }
}

/** A runner that ends with its component. */
export function useRunner(): Runner {
  const runner = new Runner();
  onBeforeUnmount(() => runner.cancel());
  return runner;
}
