// Builds the site. Options: --base /SUB/PATH/, and --serve with --port N.
import { parseArgs } from "node:util";
import { build } from "vitepress";
import { distOf, SITE } from "./paths";
import { serve } from "./serve";
import { stagePages } from "./stage";

function refuse(message: string): never {
  console.error(`lpsens: ${message}`);
  process.exit(2);
}

function readOptions(): { base: string; port?: number } {
  const { values } = parseArgs({
    options: {
      base: { type: "string", default: "/" },
      serve: { type: "boolean" },
      port: { type: "string", default: "4173" },
    },
  });
  if (!/^[\w/-][\w./-]*$/.test(values.base)) throw new Error("--base takes a path, as in /lpsens/");
  if (!/^\d+$/.test(values.port) || Number(values.port) > 65535)
    throw new Error("--port takes a number from 0 to 65535");
  return {
    base: `/${values.base}/`.replace(/\/+/g, "/"),
    port: values.serve ? Number(values.port) : undefined,
  };
}

const { base, port } = await Promise.resolve()
  .then(readOptions)
  .catch((error: Error) => refuse(error.message));
const outDir = distOf(base);
await stagePages();
await build(SITE, { base, outDir }).catch((error: Error) => refuse(error.message));
if (port === undefined) console.log(`The site is in ${outDir}`);
else console.log(`The site is at ${(await serve(outDir, base, port)).url} (Ctrl+C stops it)`);
