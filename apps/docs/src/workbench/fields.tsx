import type { VNode } from "vue";
import {
  BACKENDS,
  BOUNDS,
  errorsIn,
  hasErrors,
  isRate,
  METHODS,
  PATTERNS,
  TOTALS,
} from "../work/draft";
import type { BLANK, Purpose } from "../work/draft";
import { draft, set } from "./store";

type Blank = typeof BLANK;
type KeyOf<Value> = { [Key in keyof Blank]: Blank[Key] extends Value ? Key : never }[keyof Blank];

const inputOf = (event: Event): HTMLInputElement => event.target as HTMLInputElement;
const store = (key: KeyOf<string>) => (event: Event) => set({ [key]: inputOf(event).value });

export function field(key: string, label: string, control: VNode): VNode {
  return (
    <div key={key} class={["field", `field-${key}`]}>
      <label for={`draft-${key}`}>{label}</label>
      {control}
    </div>
  );
}

/** The options of a key that is true or false are named "true" and "false". */
function choice(key: keyof Blank, label: string, options: Record<string, string>): VNode {
  const choose = (event: Event): void => {
    const { value } = inputOf(event);
    set({ [key]: typeof draft[key] === "boolean" ? value === "true" : value });
  };
  return field(
    key,
    label,
    <select id={`draft-${key}`} value={String(draft[key])} onChange={choose}>
      {Object.entries(options).map(([value, text]) => (
        <option value={value}>{text}</option>
      ))}
    </select>,
  );
}

function entry(key: KeyOf<string>, label: string, hint = ""): VNode {
  return field(
    key,
    label,
    <input
      id={`draft-${key}`}
      type="text"
      spellcheck={false}
      autocapitalize="off"
      placeholder={hint}
      value={draft[key]}
      onInput={store(key)}
    />,
  );
}

function tick(key: KeyOf<boolean>, label: string): VNode {
  return (
    <label class="tick">
      <input
        type="checkbox"
        checked={draft[key]}
        onChange={(event) => set({ [key]: inputOf(event).checked })}
      />
      {label}
    </label>
  );
}

const INTEGERS = {
  false: "Keep them whole",
  true: "Relax them: allow fractions",
};

function usualLevel(purpose: Purpose): string {
  if (errorsIn(purpose, draft) === "parameters" || draft.pattern === "rules")
    return "1: as written";
  return draft.pattern === "absolute" ? "0.01" : "1%";
}

/** The fields that only one report has. */
const OWN_FIELDS: Partial<Record<Purpose, () => VNode[]>> = {
  decisions: () => [
    entry("within", "Plans within", "0% of the optimum"),
    choice("by", "Range of", TOTALS),
  ],
  sweep: () => [
    entry("vary", "What to vary", "a parameter, cost:NAME=-50%..50% or rhs:NAME=0..80"),
    entry("select", "Selection of decisions to draw", "the main ones; or such as build(*)"),
  ],
  hedge: () => [entry("risk", "Judge a plan by", "mean; or worst, or a worst share such as 10%")],
  repair: () => [
    entry("mayGive", "Selection of limits that may give way", "all; or such as cap_*, budget"),
    entry("mayNotGive", "Limits held certain", "none; or such as demand_*"),
  ],
};

function keepField(purpose: Purpose): VNode {
  const isAboutErrors = purpose !== "sweep" && purpose !== "diff";
  return entry(
    "keep",
    `Decisions to keep ${isAboutErrors ? "once errors show" : "as first planned"}`,
    `${purpose === "hedge" ? "" : "none; or "}such as build(*), cap_*`,
  );
}

export function mainFields(purpose: Purpose): VNode {
  const { paper, ...offered } = PATTERNS;
  const patterns = draft.pattern === "paper" ? { ...offered, paper } : offered;
  const hasLevel =
    hasErrors(purpose) && !isRate(purpose) && errorsIn(purpose, draft) !== "scenarios";
  return (
    <div class="fields">
      {hasErrors(purpose) && choice("pattern", "Pattern of errors", patterns)}
      {hasLevel && entry("level", "Size of the errors", usualLevel(purpose))}
      {isRate(purpose) && choice("method", "Method", METHODS)}
      {OWN_FIELDS[purpose]?.()}
      {purpose !== "repair" && keepField(purpose)}
    </div>
  );
}

function errorFields(): VNode[] {
  return [
    <fieldset>
      <legend>Uncertain data</legend>
      {tick("A", "Coefficients")}
      {tick("b", "Right-hand sides")}
      {tick("c", "Costs")}
    </fieldset>,
    choice("bounds", "Bounds of the variables", BOUNDS),
    entry("certain", "Rows and columns held certain", "such as balance_*, labour"),
    tick("certainIntegers", "Hold whole-number coefficients certain"),
  ];
}

export function moreFields(purpose: Purpose): VNode {
  return (
    <div class="fields">
      {errorsIn(purpose, draft) === "radii" && errorFields()}
      {choice("relax", "Integer variables", INTEGERS)}
      {purpose === "measure" && entry("levels", "Sizes of error on the curve", "such as 1% 2% 5%")}
      {purpose !== "compare" && choice("backend", "Backend", BACKENDS)}
      {entry("timeLimit", `Time limit, in seconds${isRate(purpose) ? " for each step" : ""}`)}
    </div>
  );
}
