import type { VNode } from "vue";
import { BACKENDS, METHODS, PATTERNS, type BLANK } from "../work/draft";
import { draft } from "./store";

type Blank = typeof BLANK;
type KeyOf<Value> = { [Key in keyof Blank]: Blank[Key] extends Value ? Key : never }[keyof Blank];

const inputOf = (event: Event): HTMLInputElement => event.target as HTMLInputElement;
const store = (key: KeyOf<string>) => (event: Event) =>
  Object.assign(draft, { [key]: inputOf(event).value });

function field(key: string, label: string, control: VNode): VNode {
  return (
    <div class={["field", `field-${key}`]}>
      <label for={`draft-${key}`}>{label}</label>
      {control}
    </div>
  );
}

function choice(key: KeyOf<string>, label: string, options: Record<string, string>): VNode {
  return field(
    key,
    label,
    <select id={`draft-${key}`} value={draft[key]} onChange={store(key)}>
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
        onChange={(event) => (draft[key] = inputOf(event).checked)}
      />
      {label}
    </label>
  );
}

/** @param single False where all backends run, and no curve is drawn. */
export function mainFields(single: boolean): VNode {
  return (
    <div class="fields">
      {choice("pattern", "Pattern of errors", PATTERNS)}
      {choice("method", "Method", METHODS)}
      {single && choice("backend", "Backend", BACKENDS)}
    </div>
  );
}

export function moreFields(single: boolean): VNode {
  return (
    <div class="fields">
      <fieldset>
        <legend>Uncertain data</legend>
        {tick("A", "Coefficients")}
        {tick("b", "Right-hand sides")}
        {tick("c", "Costs")}
      </fieldset>
      {entry("certain", "Rows and columns held certain", "such as balance_*, labour")}
      {tick("certainIntegers", "Hold whole-number coefficients certain")}
      {tick("relax", "Relax integer variables")}
      {entry("timeLimit", "Seconds for each step")}
      {single && entry("levels", "Levels α of the curve", "such as 1% 2% 5%")}
    </div>
  );
}
