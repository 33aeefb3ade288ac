// Words for what a parameter does to the data.
import type { ParameterMove } from "@lpsens/core";
import { count, number, percent, signed } from "../numbers";
import { shortName } from "./names";

const MOST_MOVES = 8;
const LONGEST_NAME = 30;
const NOUNS = { A: "coefficient", b: "limit", c: "cost", bounds: "bound" };

/** Such as `gas price 5% (12 costs), maintenance 0.5 (1 bound)`. */
export function movesAt(moves: readonly ParameterMove[], alpha: number, most = MOST_MOVES): string {
  const told = moves.slice(0, most).map((move) => {
    const data = count(move.count, move.part ? NOUNS[move.part] : "number");
    return `${shortName(move.name, LONGEST_NAME)} ${sizeOfMove(move, alpha)} (${data})`;
  });
  const rest = moves.length - told.length;
  return told.join(", ") + (rest > 0 ? ` and ${number(rest)} more` : "");
}

/** Such as `5%`, or with a range of its own `-5% to +40%`. */
export function sizeOfMove(move: ParameterMove, alpha: number): string {
  const { range, commonShare = 1 } = move;
  if (!range) return sizeOfUnit(move, alpha);
  const ends = [range.low, range.high].map((end) => valueOfParameter(move, alpha * end));
  const span = (commonShare < 0 ? ends.reverse() : ends).join(" to ");
  return move.commonShare ? span : `${span} times ${sizeOfUnit(move, 1)}`;
}

/** θ as a change of the data where they all move by one share, and else in units. */
export function valueOfParameter(move: ParameterMove | undefined, theta: number): string {
  return move?.commonShare ? `${signed(100 * move.commonShare * theta, 4)}%` : signed(theta, 4);
}

/** As a share or as an amount. The one with fewer digits is taken for the one that was written. */
function sizeOfUnit({ share, amount }: ParameterMove, alpha: number): string {
  const digits = (value: number): number =>
    Number(value.toPrecision(12)).toExponential().indexOf("e");
  const isShare = share !== undefined && (digits(share) <= digits(amount) || digits(amount) > 5);
  return isShare ? percent(alpha * share, 3) : number(alpha * amount, 3);
}
