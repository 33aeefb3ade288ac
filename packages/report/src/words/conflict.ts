import type { Conflict, ConflictLimit, Derivative } from "@lpsens/core";
import { count, number } from "../numbers";
import { paragraph, type Block } from "./blocks";
import { bytes, foldedList, nameList, shortName, type Member } from "./names";

/** After `jump` or `turns-infeasible`: what is to blame, why, and what to do about it. */
export function conflictBlocks(derivative: Derivative): Block[] {
  const { rows = [], bounds = [], conflict } = derivative;
  if (!conflict) return noRoom(derivative);
  const covered = new Set(conflict.limits.map(({ row, column }) => row ?? `bound:${column}`));
  const isAll = [...rows, ...bounds].every((name) => covered.has(name));
  return [
    ...(isAll ? [] : noRoom(derivative)),
    paragraph(`${isAll ? "Why" : "One conflict among them"}: ${reasonOf(conflict)}`),
    paragraph(`What next: ${remedy(conflict)}`),
  ];
}

export function reasonOf(conflict: Conflict): string {
  return [cause(conflict), ...condition(conflict), ...effect(conflict)].join(" ");
}

/** Such as `3 rows and 1 bound`. */
export function rowsAndBounds(rows: number, bounds: number): string {
  const counts = [count(rows, "row"), count(bounds, "bound")];
  return bounds === 0 ? counts[0] : rows === 0 ? counts[1] : counts.join(" and ");
}

function noRoom({ rows = [], bounds = [], families }: Derivative): Block[] {
  const names = [...rows, ...bounds];
  if (names.length === 0) return [];
  const these =
    names.length > 1
      ? `These ${rowsAndBounds(rows.length, bounds.length)} have`
      : `This ${rows.length > 0 ? "row" : "bound"} has`;
  return [paragraph(`${these} no room to move: ${nameList(names, families)}.`)];
}

function cause({ limits: all, asked, allowed, dependent }: Conflict): string {
  const limits = all.filter(({ shut }) => !shut);
  const [asks, allows, links] = (["asks", "allows", "links"] as const).map((wanted) =>
    limits.filter(({ role }) => role === wanted),
  );
  if (limits.length === 1) return `nothing in ${listed(limits)} is free to move.`;
  if (asks.length === 0 || allows.length === 0) {
    if (dependent) return `${listed(limits)} are dependent equalities: each follows from the rest.`;
    return `${listed(limits)} can only be met exactly, with nothing to spare.`;
  }
  const isWeighted = [...asks, ...allows].some(({ weight }) => number(weight) !== "1");
  const totals = `${number(asked)} against ${number(allowed)}${isWeighted ? " in common units" : ""}`;
  // A variable's own sign goes without saying.
  const rows = links.filter(({ row }) => row !== undefined);
  const through = rows.length > 0 ? ` They meet through ${listed(rows)}.` : "";
  if (dependent) {
    return `dependent equalities fix the same amount twice, by ${listed(asks)} and again by ${listed(allows)}: ${totals}.${through}`;
  }
  const ask = asks.length > 1 ? "together ask" : "asks";
  const allow = allows.length > 1 ? "allow" : "allows";
  return `${listed(asks)} ${ask} for exactly what ${listed(allows)} ${allow}: ${totals}.${through}`;
}

function condition({ limits }: Conflict): string[] {
  const shut = limits.filter(({ shut }) => shut);
  if (shut.length === 0) return [];
  return [
    `That is so once errors in other rows have forced ${foldedList(named(shut, "column"))} to 0.`,
  ];
}

function effect({ forces }: Conflict): string[] {
  if (!forces) return [];
  const [column, value] = [shortName(forces.column), number(forces.value)];
  return [`An error in a coefficient of ${column} there can force it from ${value} to 0.`];
}

export function remedy({ loosen, dependent, limits }: Conflict): string {
  const { row, column = "", side, value, equality } = loosen;
  const name = shortName(row ?? column);
  const isSeveral = limits.length > 1;
  const hold = isSeveral
    ? "these are exact by definition, hold them certain"
    : "it is exact by definition, hold it certain";
  const beyond = `${side === "upper" ? "above" : "below"} ${number(value)}`;
  // Equalities are most often balances, which nobody wants to loosen.
  if (dependent && row !== undefined)
    return `if ${hold}. Or drop ${name}, which follows from the rest.`;
  const limit = `the ${row === undefined ? "bound" : "limit"} of ${name}`;
  if (limits.some(({ kept }) => kept)) {
    // Loosening would not do: the next optimum may use up the new room, and be kept there.
    const steps = equality
      ? `${name} no room: let one of them adapt, or let it be missed at a price`
      : `${limit} no room: plan them with a margin, or let one of them adapt`;
    return `kept decisions leave ${steps}. If it is exact by definition, hold it certain instead.`;
  }
  if (equality && value === 0) return `if ${hold}. Or let ${name} go ${beyond}.`;
  const step = equality
    ? `let ${name} go ${beyond}`
    : `${side === "upper" ? "raise" : "lower"} ${limit} ${beyond}`;
  return `${step}${isSeveral ? ", or loosen another of these limits" : ""}. If ${hold} instead.`;
}

function named(limits: readonly ConflictLimit[], kind: "row" | "column"): Member[] {
  return limits.flatMap(({ [kind]: name, family, familySize }) =>
    name === undefined ? [] : { name, family, familySize },
  );
}

function listed(limits: readonly ConflictLimit[]): string {
  const [rows, columns] = [named(limits, "row"), named(limits, "column")];
  if (columns.length === 0) return foldedList(rows);
  const plural = columns.length > 1 ? "s" : "";
  const kept = limits.filter((limit) => limit.kept).length;
  const what =
    kept === 0 ? "bound" : kept === columns.length ? "kept value" : "bounds and kept value";
  const bounds = `the ${what}${plural} of`;
  if (rows.length === 0) return `${bounds} ${foldedList(columns)}`;
  const others = foldedList(columns);
  const aside = bytes(others) <= LONGEST_ASIDE ? others : count(columns.length, "variable");
  return `${foldedList(rows)} (with ${bounds} ${aside})`;
}

/** In bytes. */
const LONGEST_ASIDE = 60;
