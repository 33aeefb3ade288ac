import type {
  ChangedData,
  ChangedStructure,
  ChangedValue,
  DiffPart,
  ModelChange,
} from "@lpsens/core";
import { count, number, signed } from "../../numbers";
import { blockName } from "../contributors";
import { nameList, shortName } from "../names";

/** Such as `costs of build(*)`, or `adding wind`. */
export function changeName(change: ModelChange): string {
  if (!("step" in change)) {
    const { row, column, part } = change;
    // A model without names has only its kinds of data.
    if ([row, column].every((label) => label === undefined || label === "*")) return ALL[part];
    return blockName({ part, row: row && shortName(row), column: column && shortName(column) });
  }
  if (change.step === "sense") return "the objective's sense";
  return `${STEPS[change.step]} ${nameList(change.names, undefined, ROOM_FOR_NAMES)}`;
}

/** In bytes. */
const ROOM_FOR_NAMES = 70;
const ALL = { A: "coefficients", b: "right-hand sides", c: "costs", bounds: "bounds" };
const STEPS: Record<Exclude<ChangedStructure["step"], "sense">, string> = {
  "added columns": "adding",
  "removed columns": "removing",
  "added rows": "adding the rows",
  "removed rows": "removing the rows",
  "rewritten rows": "rewriting the rows",
  bounds: "the bounds of",
  integrality: "the integrality of",
};

export function partName(part: DiffPart): string {
  if (part.kind === "block") return changeName(part as ChangedData);
  if (part.kind === "constant") return "the objective's constant";
  const steps = part.steps?.map(changeName).join("; ");
  if (part.kind === "step") return steps ?? part.name;
  if (steps) return `the last of the way, with ${steps}`;
  return part.kind === "jump" ? `a ${part.name}` : part.name;
}

/** Such as `40 → 46`, or `168 numbers, +3%`. */
export function howChanged({ count: size = 1, from, to, shares }: Partial<ChangedData>): string {
  const many = size > 1 ? count(size, "number") : "";
  if (from !== undefined && to !== undefined)
    return [many, fromTo({ from, to })].filter(Boolean).join(", ");
  if (!shares) return many;
  const [least, greatest] = shares.map((share) => `${signed(100 * share, 3)}%`);
  return `${many}, ${least === greatest ? least : `${least} to ${greatest}`}`;
}

/** With as many digits as it takes to tell the two apart. */
export function fromTo({ from, to }: Pick<ChangedValue, "from" | "to">): string {
  return apart(from, to).join(" → ");
}

export function apart(from: number, to: number): string[] {
  let digits = 6;
  while (digits < 15 && number(from, digits) === number(to, digits)) digits++;
  return [number(from, digits), number(to, digits)];
}

/** Such as `the cost of gas (40 → 46) and adding wind`. */
export function changeList(changes: readonly ModelChange[]): string {
  const told = changes.slice(0, MOST_TOLD).map((change) => {
    return "step" in change ? changeName(change) : `${withArticle(change)} (${howChanged(change)})`;
  });
  if (changes.length > MOST_TOLD) told.push(count(changes.length - MOST_TOLD, "more change"));
  const last = told.pop() as string;
  return told.length > 0 ? `${told.join(", ")} and ${last}` : last;
}

export const MOST_TOLD = 4;

export function withArticle(change: ChangedData): string {
  const name = changeName(change);
  if (change.part !== "A" || name === ALL.A) return `the ${name}`;
  return `the coefficient${change.count > 1 ? "s" : ""} of ${name}`;
}
