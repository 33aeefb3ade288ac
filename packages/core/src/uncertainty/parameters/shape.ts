import { isFixed, type LinearProgram } from "../../lp/program/program";
import { isFiniteLimit, limitSign, type Field } from "../../numeric/field";
import { columnSigns } from "../radii/column-signs";
import type { UncertainProblem } from "../radii/radii";
import type { Direction } from "./direction";

/** What can be told, without solving, of the optimum as a function of one parameter. */
export interface Shape {
  /** +1 if raising it can only do harm, whatever the others are; −1 if lowering it can; else 0. */
  readonly harmful: number;
  /**
   * Whether the worst value is at an end. That is so when it moves limits alone, or one column that
   * keeps its sign: a mix of the plans at the two ends is then feasible for each value between.
   */
  readonly isWorstAtEnd: boolean;
  /** Whether the best value is at an end, as it is when it moves costs alone. */
  readonly isBestAtEnd: boolean;
  /** The way in which the least change crosses the two limits of an equality, or 0. */
  readonly crosses: number;
}

/**
 * @param enclosing A problem whose radii enclose the parameters.
 * @param mayGo Whether the parameter's range lets it rise, for +1, or fall, for −1.
 */
export function shapeOf<T>(
  field: Field<T>,
  program: LinearProgram<T>,
  direction: Direction<T>,
  enclosing: UncertainProblem<T>,
  mayGo: (way: number) => boolean,
): Shape {
  const signs = columnSigns(enclosing);
  const isConstant = (column: number): boolean => isFixed(field, enclosing.program, column);
  const isZero = (column: number): boolean =>
    isConstant(column) && limitSign(field, enclosing.program.colLower[column]) === 0;
  const harms = new Set<number>();
  const columns = new Set<number>();
  const widening = new Map<number, T>();
  for (const change of direction) {
    if ("column" in change && isZero(change.column)) continue;
    const sign = field.sign(change.by);
    columns.add("column" in change && !isConstant(change.column) ? change.column : LIMITS);
    if (change.of === "offset") harms.add(sign);
    else if (change.of === "cost") harms.add(sign * signs[change.column]);
    else if (change.of === "entry") {
      const [hasLower, hasUpper] = [program.rowLower, program.rowUpper].map((limits) =>
        Number(isFiniteLimit(limits[change.row])),
      );
      harms.add(sign * signs[change.column] * (hasUpper - hasLower));
    } else {
      const { of, variable, by } = change;
      harms.add(of === "lower" ? sign : -sign);
      if (!isFixed(field, program, variable)) continue;
      const sum = widening.get(variable) ?? field.zero;
      widening.set(variable, of === "lower" ? field.sub(sum, by) : field.add(sum, by));
    }
  }
  const [[harmful = 1], [column = LIMITS]] = [harms, columns];
  return {
    harmful: harms.size <= 1 ? harmful + 0 : 0,
    isWorstAtEnd: columns.size <= 1 && (column === LIMITS || signs[column] !== 0),
    isBestAtEnd: direction.every(({ of }) => of === "cost" || of === "offset"),
    crosses:
      [...widening.values()].map((by) => -field.sign(by)).find((way) => way !== 0 && mayGo(way)) ??
      0,
  };
}

/** The limits, the constant and the fixed columns act as one more column, whose value is 1. */
const LIMITS = -1;
