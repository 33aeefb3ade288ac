import type { Options } from "tsup";

/** The build that every library shares: ES modules with bundled types. */
export function library(entry: Options["entry"] = ["src/index.ts"]): Options {
  return { entry, format: "esm", target: "es2022", dts: true, clean: true, silent: true };
}
