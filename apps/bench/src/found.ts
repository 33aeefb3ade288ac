import type { Analysis } from "@lpsens/core";
import type { Found } from "./data";

export function foundIn({ derivative }: Analysis): Found {
  if (!derivative) return { verdict: "failed", kind: null, dw: null, dr: null };
  const { verdict, kind, dw, dr } = derivative;
  return { verdict, kind, dw, dr };
}

/** How far one result is from another: 0 to 1, and 1 for different verdicts. */
export function difference(a: Found, b: Found): number {
  if (a.verdict !== b.verdict || a.dw === null || b.dw === null) return 1;
  return a.dw === b.dw ? 0 : Math.abs(a.dw - b.dw) / Math.max(a.dw, b.dw);
}

/** Results this close are the same. */
export const AGREEMENT = 1e-6;
