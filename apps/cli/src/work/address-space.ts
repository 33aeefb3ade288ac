// When `ulimit -v` denies Node a thread or more heap, it dies with a native trace that no handler
// sees. So the workers are given limits that they reach first, and those end in an error.
import { readFileSync } from "node:fs";
import type { ResourceLimits } from "node:worker_threads";

/** In MiB, like every size in this file. */
const CODE = 32;
const YOUNG_HEAP = 48;
const LEAST_HEAP = 32;
/** The C library reserves 64 for each thread that allocates, and Node has ten of its own. */
const SHARED = 640;
const THREAD = CODE + YOUNG_HEAP + 128;
/** Node's own limit is the lower one beyond this. */
const AMPLE_HEAP = 4096;

/** Undefined where the address space is no concern. It throws if that many workers do not fit. */
export function limitsOfWorkers(count: number): ResourceLimits | undefined {
  const limit = numberIn("limits", /^Max address space +(\d+)/m) / 2 ** 20;
  if (Number.isNaN(limit)) return undefined;
  const used = numberIn("status", /^VmSize:\s+(\d+) kB/m) / 2 ** 10 + SHARED;
  // The other half is for typed arrays and WebAssembly, which lie outside the heap.
  const heap = Math.floor(((limit - used) / count - THREAD) / 2);
  if (!(heap < AMPLE_HEAP)) return undefined;
  if (heap < LEAST_HEAP) {
    const needed = Math.ceil(used + count * (THREAD + 2 * LEAST_HEAP));
    throw new Error(
      `out of memory: \`ulimit -v\` allows ${Math.floor(limit)} MiB, and lpsens needs about ` +
        `${needed} to start. Lift the limit${count > 1 ? ", or use fewer --jobs" : ""}`,
    );
  }
  return {
    codeRangeSizeMb: CODE,
    maxYoungGenerationSizeMb: YOUNG_HEAP,
    maxOldGenerationSizeMb: heap,
  };
}

/** NaN where there is no such number, or no /proc. */
function numberIn(file: string, line: RegExp): number {
  try {
    return Number(line.exec(readFileSync(`/proc/self/${file}`, "utf8"))?.[1]);
  } catch {
    return NaN;
  }
}
