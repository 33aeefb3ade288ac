import { createReadStream, fstatSync, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { causeOf, Refusal } from "../errors";

let blockingReads = 0;

/** True while a named pipe or a device is being read. Node cannot exit until such a read ends. */
export function isBlocked(): boolean {
  return blockingReads > 0;
}

/** The bytes of a file, or of standard input for `-`. */
export async function readInput(file: string): Promise<Uint8Array> {
  try {
    const stats = file === "-" ? fstatSync(0) : statSync(file);
    if (stats.isDirectory()) throw new Refusal("it is a folder, not a file");
    if (file === "-") return await readBounded(process.stdin);
    if (!stats.isFile()) return await readDevice(file);
    await checkSize(stats.size);
    return await readFile(file);
  } catch (error) {
    throw new Refusal(causeOf(error));
  }
}

async function readDevice(file: string): Promise<Uint8Array> {
  blockingReads++;
  try {
    return await readBounded(createReadStream(file));
  } finally {
    blockingReads--;
  }
}

async function readBounded(stream: AsyncIterable<Buffer>): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    await checkSize((size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Far below the readers' limit, so that most runs need not load them in this thread. */
const SURELY_SMALL = 2 ** 24;

async function checkSize(size: number): Promise<void> {
  if (size < SURELY_SMALL) return;
  const { LIMITS } = await import("@lpsens/formats");
  if (size > LIMITS.bytes)
    throw new Refusal(`it is larger than ${LIMITS.bytes / 2 ** 20} MiB, the limit`);
}
