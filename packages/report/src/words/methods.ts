import type { Derivative, NamedBasis, OptimalBasis, WorstSigns, Method } from "@lpsens/core";
import { count, number, withFraction } from "../numbers";
import { facts, figures, heading, note, table, words, type Block, type Fact } from "./blocks";
import { nameList } from "./names";

const MOST_BASES = 20;

/** What the methods `bases`, `tractable` and `signs` find besides d_w. */
export function methodDetails({ bases, allBases, uniqueDual, worstSigns }: Derivative): Block[] {
  return [
    ...(uniqueDual === undefined
      ? []
      : [note(`The dual optimum is ${uniqueDual ? "" : "not "}unique.`)]),
    ...(bases?.length ? basesBlocks(bases, allBases === true) : []),
    ...(worstSigns ? signsBlocks(worstSigns) : []),
  ];
}

function basesBlocks(bases: readonly OptimalBasis[], complete: boolean): Block[] {
  const found = count(bases.length, "optimal basis", "optimal bases");
  const rows = bases
    .slice(0, MOST_BASES)
    .map((basis) => [
      withFraction(number(basis.dw, 7), basis.rational?.dw),
      number(basis.dr, 5),
      describeBasis(basis),
    ]);
  return [
    heading(complete ? found : `${found}, and perhaps more`),
    table([figures("d_w(B)"), figures("d_r(B)"), words("Basic")], rows),
    ...(bases.length > MOST_BASES
      ? [note(`These are the ${MOST_BASES} largest; the JSON result lists all.`)]
      : []),
  ];
}

function describeBasis({ columns, rows, atUpper }: NamedBasis): string {
  const basic = nameList([...columns, ...rows.map((row) => `slack of ${row}`)]) || "none";
  const upper = nameList([...atUpper.columns, ...atUpper.rows]);
  return upper ? `${basic}; at the upper limit: ${upper}` : basic;
}

function signsBlocks({ signs, scenarios, basis, optimum }: WorstSigns): Block[] {
  const signed = signs.map(({ row, sign }) => `${sign > 0 ? "+" : "-"}${row}`);
  const found: Fact[] = [["Signs", nameList(signed) || "no row is uncertain"]];
  if (basis) found.push(["Basic", describeBasis(basis)]);
  if (optimum) found.push(["Worst optimum", optimum.text]);
  return [heading(`The worst of ${count(scenarios, "sign vector")}`), facts(found)];
}

export const DERIVATIVE =
  "The worst-case derivative d_w is the rate at which the optimum gets worse as the level α grows " +
  "from zero, with every datum off in its most harmful direction. d_r is d_w over the norm of the radii.";

const METHODS: Record<Method, string> = {
  auto: "takes the worst case over all optimal solutions and prices, so it holds at a degenerate optimum too",
  nondegenerate: "uses the closed formula for a unique optimum with unique prices",
  basis: "evaluates the closed formula at one optimal basis",
  bases: "evaluates the closed formula at every optimal basis that it finds",
  tractable: "bounds the derivative by an auxiliary linear program",
  signs: "solves a scenario for every direction in which the rows can move",
};

export const methodInWords = (method: Method): string => `Method ${method}: it ${METHODS[method]}.`;
