// The original MPS cannot say "maximise". GAMS Convert negates the objective; GLPK just drops the word.
import type { Model } from "@lpsens/core";
import { maxOf } from "@lpsens/core/internal";
import { headOf, writerOf } from "./writer";

const GAMS_NEGATED = /^[*\\]\s*original\s+model\s+was\s+maximi[sz]ing/im;
const GAIN =
  /profit|revenue|income|benefit|margin(?!al)|utility|welfare|return|yield|gain|npv|max/i;
const LOSS = /cost|loss|min/i;
/** If this share of the costed columns is of no use to a minimum, it is hardly meant as one. */
const USELESS_SHARE = 1 / 3;

export function negatedMaximumWarnings(text: string): string[] {
  // Convert's statistics come first, so the comment may be anywhere before the rows.
  const rows = text.search(/^ROWS/m);
  if (!GAMS_NEGATED.test(rows < 0 ? headOf(text) : text.slice(0, rows))) return [];
  return [
    "GAMS Convert wrote a maximum as the minimum of its negative, and it is read as written: the plan is the same, but the optimum has the opposite sign",
  ];
}

/** For an MPS file whose reader was given no sense. */
export function droppedMaximumWarnings(model: Model, text: string): string[] {
  if (model.sense === "max" || writerOf(text) !== "GLPK" || /^\s*OBJSENS/m.test(text)) return [];
  if (!looksLikeMaximum(model)) return [];
  return [
    'GLPK writes no sense in MPS, so this is read as a minimum, but it looks like a maximum; say which with --sense max or --sense min (in the library, sense: "max")',
  ];
}

function looksLikeMaximum(model: Model): boolean {
  if (LOSS.test(model.objectiveName)) return false;
  if (GAIN.test(model.objectiveName)) return true;
  const costed = [...model.colNames.keys()].filter((j) => model.cost.values[j] > 0);
  const useless = costed.filter((j) => onlyUsesUp(model, j));
  if (costed.length === 0) return false;
  if (model.cost.values.some((c) => c < 0)) return readsAsProfit(model);
  return useless.length >= USELESS_SHARE * costed.length || mayIdle(model);
}

/**
 * Costs of both signs are sales and purchases. Sales are the fewer, and have the highest price, so
 * they are positive in a profit and negative in a cost.
 */
function readsAsProfit({ cost: { values } }: Model): boolean {
  const [plus, minus] = [1, -1].map((sign) => values.map((c) => sign * c).filter((c) => c > 0));
  return plus.length <= minus.length && maxOf(plus) >= maxOf(minus);
}

/** Whether more of this column brings every row closer to its limit. */
function onlyUsesUp({ matrix, rowLower, rowUpper, colLower, colUpper }: Model, j: number): boolean {
  for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
    const helped = matrix.value.values[k] > 0 ? rowLower : rowUpper;
    if (Number.isFinite(helped.values[matrix.index[k]])) return false;
  }
  return colLower.values[j] < colUpper.values[j];
}

/** Whether x = 0 is feasible, so that nothing has to be paid for. */
function mayIdle({ rowLower, rowUpper, colLower, colUpper }: Model): boolean {
  return (
    [rowLower, colLower].every(({ values }) => values.every((limit) => limit <= 0)) &&
    [rowUpper, colUpper].every(({ values }) => values.every((limit) => limit >= 0))
  );
}
