// Files are too large for sessionStorage, so the browser's cache carries them over a reload.
import { attachedTo, type Attached, type Draft } from "../work/draft";
import type { Handed } from "../work/messages";

const inMemory = new Map<string, Blob>();
/** In milliseconds. Nothing tells when a tab has closed, so its copies go by their age. */
const LIFETIME = 24 * 3600 * 1000;

const addressOf = (id: string): string => `/held/${encodeURIComponent(id)}`;

/** The cache may be full, forbidden or absent. A reload then asks for the file again. */
async function withCache<R>(work: (cache: Cache) => Promise<R>): Promise<R | undefined> {
  try {
    return await work(await caches.open("lpsens-files"));
  } catch {
    return undefined;
  }
}

export function attach(file: File): Attached {
  const id = `${Date.now()}-${Math.random()}`;
  inMemory.set(id, file);
  void withCache((cache) => cache.put(addressOf(id), new Response(file)));
  return { id, name: file.name, size: file.size };
}

export async function withContents(draft: Draft): Promise<Handed> {
  const contents: Record<string, Blob | undefined> = {};
  for (const { id } of attachedTo(draft))
    contents[id] =
      inMemory.get(id) ??
      (await withCache(async (cache) => (await cache.match(addressOf(id)))?.blob()));
  return { ...draft, contents };
}

export function forgetOldFiles(drafts: readonly Draft[]): void {
  const inUse = drafts.flatMap(attachedTo).map(({ id }) => id);
  void withCache(async (cache) => {
    for (const request of await cache.keys()) {
      const id = request.url.replace(/.*\//, "");
      if (parseInt(id) < Date.now() - LIFETIME && !inUse.includes(id)) await cache.delete(request);
    }
  });
}
