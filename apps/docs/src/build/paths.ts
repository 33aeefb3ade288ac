import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const SITE = fileURLToPath(new URL("../..", import.meta.url));
export const ROOT = join(SITE, "../..");
export const MANUAL = join(ROOT, "docs");
/** What VitePress renders: a copy of the manual, and the pages that are generated. */
export const PAGES = join(SITE, ".vitepress/pages");

/** Where the site for a base path is built: dist/root for /, and dist/under-a-b for /a/b/. */
export function distOf(base: string): string {
  const name = base === "/" ? "root" : `under${base.slice(0, -1).replaceAll("/", "-")}`;
  return join(SITE, "dist", name);
}
