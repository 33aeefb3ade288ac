import type { GLPK as BrowserGlpk } from "glpk.js";
import type { GLPK as NodeGlpk } from "glpk.js/node";

/** glpk.js solves in this thread in Node, and in a worker of its own in a browser. */
export type Glpk = NodeGlpk | BrowserGlpk;

const MISSING =
  "The glpk backend needs the package glpk.js, which is under the GPL-3.0 and so is installed " +
  "separately: npm install glpk.js";

/** Imports glpk.js only now, so that its licence binds only those who use it. */
export async function loadGlpk(): Promise<Glpk> {
  const library = await importLibrary().catch((cause: Error & { code?: string }) => {
    throw cause.code === "ERR_MODULE_NOT_FOUND" ? new Error(MISSING, { cause }) : cause;
  });
  return library.default();
}

function importLibrary(): Promise<{ default(): Promise<Glpk> }> {
  if (!globalThis.process?.versions?.node) return import("glpk.js");
  // In a variable, so that a bundler for the browser does not follow it.
  const nodeEntry = "glpk.js/node";
  return import(/* @vite-ignore */ /* webpackIgnore: true */ nodeEntry);
}

export function closeGlpk(glpk: Glpk): void {
  // The shared WebAssembly stays, for the next worker.
  if ("terminate" in glpk) glpk.terminate(false);
}
