// A link holds its draft after the #, which a browser sends to no server.
import { gzipSync, strFromU8, strToU8 } from "fflate";
import { attachedTo, parseDraft, type Draft } from "../work/draft";

const PREFIX = "#v1=";
/** Longer links are cut by mail and chat programs. This also bounds what a link can unpack to. */
const LONGEST = 8000;

/** Undefined when the draft is too large for a link, or has files. */
export function toHash(draft: Draft): string | undefined {
  if (attachedTo(draft).length > 0) return undefined;
  const packed = gzipSync(strToU8(JSON.stringify({ ...draft, exports: undefined })), {
    level: 9,
    mtime: 0,
  });
  const base64 = btoa(strFromU8(packed, true));
  const hash = PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return hash.length <= LONGEST ? hash : undefined;
}

export const holdsDraft = (hash: string): boolean => hash.startsWith(PREFIX);

/** Undefined when the link is damaged, which its checksum tells. */
export async function fromHash(hash: string): Promise<Draft | undefined> {
  if (hash.length > LONGEST) return undefined;
  try {
    const base64 = hash.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
    const packed = new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]);
    const unpacked = packed.stream().pipeThrough(new DecompressionStream("gzip"));
    return parseDraft(await new Response(unpacked).text());
  } catch {
    return undefined;
  }
}
