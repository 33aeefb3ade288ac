import type { DiffPart } from "@lpsens/core";
import type { ChangedData, ChangedStructure, ModelChange } from "@lpsens/core/internal";
import { count, number, signed } from "../../numbers";
import { blockName } from "../contributors";
import { andList, nameList, shortName } from "../names";

/** In bytes. */
const ROOM_FOR_NAMES = 70;
/** How many changes a sentence names. */
export const MOST_TOLD = 4;

const ALL = { A: "coefficients", b: "right-hand sides", c: "costs", bounds: "bounds" };
const STEPS: Record<ChangedStructure["step"], string> = {
  "added columns": "addition of",
  "removed columns": "removal of",
  "added rows": "addition of the row",
  "removed rows": "removal of the row",
  "rewritten rows": "new form of the row",
  bounds: "bounds of",
  integrality: "integrality of",
  sense: "objective's sense",
};

/** Such as `costs of build(*)`, or `addition of wind`. */
export function changeName(change: ModelChange): string {
  if ("step" in change) {
    const { step, count: size, names } = change;
    const plural = step.endsWith("rows") && size > 1 ? "s" : "";
    return `${STEPS[step]}${plural} ${nameList(step.endsWith("columns") ? subjectsOf(names) : names, undefined, ROOM_FOR_NAMES)}`.trim();
  }
  const { row, column, part } = change;
  // A model without names has only its kinds of data.
  if ([row, column].every((label) => label === undefined || label === "*")) return ALL[part];
  return blockName({ part, row: row && shortName(row), column: column && shortName(column) });
}

/** Such as `battery` for `size(battery)` and `charge(*,battery)`, where the last indices say it in fewer words. */
function subjectsOf(names: readonly string[]): readonly string[] {
  const indices = names.map((name) => /[(,[](\p{L}[^(),[\]]*)[)\]][^)\]]*$/u.exec(name)?.[1] ?? "");
  const subjects = new Set(indices);
  return subjects.has("") || 2 * subjects.size > names.length ? names : [...subjects];
}

export function partName(part: DiffPart): string {
  const { kind, steps, switches } = part;
  if (kind === "block") return changeName(part as ChangedData);
  if (kind === "constant") return "objective's constant";
  if (kind === "gap") return "stretch with no optimum";
  if (steps) return steps.map(changeName).join(" and the ");
  if (!switches) return "jump in the optimum";
  if (switches.length > MOST_TOLD) return `switch of ${count(switches.length, "integer decision")}`;
  const values = switches.map(({ name, to }) => `${name} = ${number(to)}`);
  return `switch to ${nameList(values, undefined, ROOM_FOR_NAMES)}`;
}

/** Such as `40 → 46`, `168 numbers, +3%`, or `≤ 70 → free`. */
export function howChanged(change: Partial<ChangedData> | ChangedStructure): string {
  const { count: size = 1 } = change;
  const noun = "step" in change ? (change.step.endsWith("rows") ? "row" : "column") : "number";
  return [size > 1 && count(size, noun), moveOf(change)].filter(Boolean).join(", ");
}

function moveOf(change: Partial<ChangedData> | ChangedStructure): string | undefined {
  if ("step" in change)
    return change.limits && [change.limits.from, change.limits.to].map(limitsInWords).join(" → ");
  const { from, to, shares } = change;
  if (from !== undefined && to !== undefined) return apart(from, to).join(" → ");
  return shares && [...new Set(shares.map((share) => `${signed(100 * share, 3)}%`))].join(" to ");
}

function limitsInWords([lower, upper]: readonly [number, number]): string {
  if (lower === upper) return `= ${number(lower)}`;
  if (lower > -Infinity)
    return upper < Infinity ? `${number(lower)} to ${number(upper)}` : `≥ ${number(lower)}`;
  return upper < Infinity ? `≤ ${number(upper)}` : "free";
}

/** With as many digits as it takes to tell the two apart. */
export function apart(from: number, to: number): string[] {
  let digits = 6;
  while (digits < 15 && number(from, digits) === number(to, digits)) digits++;
  return [number(from, digits), number(to, digits)];
}

/** Such as `the cost of gas (40 → 46) and the addition of wind`. */
export function changeList(changes: readonly ModelChange[]): string {
  const told = changes.slice(0, MOST_TOLD).map((change) => {
    const how = howChanged(change);
    const name = changeName(change);
    const isEntry = "part" in change && change.part === "A" && name !== ALL.A;
    const noun = isEntry ? `coefficient${change.count > 1 ? "s" : ""} of ` : "";
    return `the ${noun}${name}${how && ` (${how})`}`;
  });
  if (changes.length > MOST_TOLD) told.push(count(changes.length - MOST_TOLD, "more change"));
  return andList(told);
}
