import { refuseAt } from "../../model/errors";
import type { Model } from "../../model/model";
import { namedData, type NamedData } from "../../model/named";
import type { PatternSpec } from "./spec";

export const PARTS = ["A", "b", "c", "bounds"] as const;
export type Part = (typeof PARTS)[number];

/** The data that are held certain, whatever their radii. */
export interface Held extends Omit<NamedData, "parts"> {
  readonly parts: Set<Part>;
  /** The entries of A that are whole numbers. */
  readonly wholeEntries: boolean;
}

export function heldCertain(model: Model, spec: PatternSpec): Held {
  const leftOut = partsLeftOut(spec.only ?? PARTS);
  const named = namedData(model, spec.certain ?? [], "certain");
  const parts = new Set([...leftOut, ...named.parts]);
  return { ...named, parts, wholeEntries: spec.certainIntegers ?? false };
}

function partsLeftOut(only: readonly Part[]): Part[] {
  if (!Array.isArray(only) || only.length === 0 || only.some((part) => !PARTS.includes(part))) {
    refuseAt("only", "expected a list of one or more of A, b, c and bounds");
  }
  return PARTS.filter((part) => !only.includes(part));
}
