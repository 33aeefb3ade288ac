import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { writeApiReference } from "./api";
import { MANUAL, PAGES, ROOT, SITE } from "./paths";

/** Files that the site hands out as they are. */
const PUBLIC: Record<string, string> = {
  examples: join(MANUAL, "examples"),
  data: join(MANUAL, "data"),
  "logo.svg": join(SITE, "src/theme/logo.svg"),
  "licences/lpsens.txt": join(ROOT, "LICENSE"),
  "licences/glpk.js.txt": join(SITE, "node_modules/glpk.js/LICENSE"),
  "licences/highs.txt": join(SITE, "node_modules/highs/LICENSE"),
};

/** Gathers the pages outside docs/, so that nothing generated lands in the manual. */
export async function stagePages(): Promise<void> {
  rmSync(PAGES, { recursive: true, force: true });
  cpSync(MANUAL, PAGES, { recursive: true, preserveTimestamps: true });
  cpSync(join(SITE, "licences.md"), join(PAGES, "licences.md"));
  for (const [name, source] of Object.entries(PUBLIC))
    cpSync(source, join(PAGES, "public", name), { recursive: true, dereference: true });
  await writeApiReference(join(PAGES, "api"));
}
