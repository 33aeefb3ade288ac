import { createReadStream, fstatSync, statSync, type BigIntStats } from "node:fs";
import { readFile } from "node:fs/promises";
import { asRefusal, Refusal } from "../errors";

let blockingReads = 0;

/** True while a named pipe or a device is being read. Node cannot exit until such a read ends. */
export function isBlocked(): boolean {
  return blockingReads > 0;
}

/** The bytes of a file, or of standard input for `-`. */
export async function readInput(file: string): Promise<Uint8Array> {
  try {
    if ((await checkReadable(file)) === "file") return await readFile(file);
    return await (file === "-" ? readBounded(process.stdin) : readDevice(file));
  } catch (error) {
    throw asRefusal(error);
  }
}

/** Throws unless it is a file within the limit of size, or a stream, which can be read only once. */
export async function checkReadable(file: string): Promise<"file" | "stream"> {
  const stats = statOf(file);
  if (stats.isDirectory()) throw new Refusal("it is a folder, not a file");
  if (file === "-" || !stats.isFile()) return "stream";
  await checkSize(Number(stats.size));
  return "file";
}

/** 0 where it is not known. */
export function sizeOf(file: string): number {
  try {
    return Number(statOf(file).size);
  } catch {
    return 0;
  }
}

/**
 * In BigInts, because a plain stat of a pipe stays in a buffer that Node's module loader consults,
 * and the next import then fails to follow links in node_modules.
 */
export function statOf(file: string): BigIntStats {
  return file === "-" ? fstatSync(0, { bigint: true }) : statSync(file, { bigint: true });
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
