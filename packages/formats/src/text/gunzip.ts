import { InputError } from "@lpsens/core";
import { Gunzip } from "fflate";
import { LIMITS } from "../limits";
import { tooLarge } from "./messages";

/** Deflate expands at most 1032-fold, so one step overshoots the limit by 17 MB at most. */
const STEP = 2 ** 14;

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** Unpacks in steps, to stop at the size limit, and verifies the checksum of every member. */
export function gunzip(packed: Uint8Array): Uint8Array {
  const chunks: Uint8Array[] = [];
  const members = [{ packedStart: 0, start: 0 }];
  let size = 0;
  const stream = new Gunzip((chunk) => {
    size += chunk.length;
    if (size > LIMITS.bytes) throw tooLarge();
    chunks.push(chunk);
  });
  stream.onmember = (packedStart) => members.push({ packedStart, start: size });
  try {
    for (let at = 0; at < packed.length; at += STEP) {
      stream.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
    }
  } catch (error) {
    throw error instanceof InputError ? error : damaged();
  }
  const bytes = concatenate(chunks, size);
  const view = new DataView(packed.buffer, packed.byteOffset, packed.length);
  members.forEach(({ start }, k) => {
    const next = members[k + 1] ?? { packedStart: packed.length, start: size };
    if (next.packedStart < 18) throw damaged();
    const checksum = view.getInt32(next.packedStart - 8, true);
    const length = view.getUint32(next.packedStart - 4, true);
    if (length !== next.start - start) throw damaged();
    if (checksum !== crc32(bytes.subarray(start, next.start))) throw damaged();
  });
  return bytes;
}

function damaged(): InputError {
  return new InputError("the gzip data are damaged or cut short");
}

function concatenate(chunks: readonly Uint8Array[], size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** fflate skips the checksum, and a flipped bit can unpack to a valid model with other numbers. */
function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc;
}
