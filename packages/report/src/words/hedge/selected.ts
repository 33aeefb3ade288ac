import type { Hedge } from "@lpsens/core";
import { maxOf } from "@lpsens/core/internal";
import { number } from "../../numbers";
import { figures, heading, note, table, words, type Block } from "../blocks";
import { shortName } from "../names";
import { meanOf, type HedgedScenario } from "./terms";

const MOST_SHOWN = 8;

export function selectedNames({ scenarios }: Hedge): string[] {
  const { values, todayValues } = scenarios.find((each) => each.values ?? each.todayValues) ?? {};
  return Object.keys(values ?? todayValues ?? {});
}

interface Followed extends Record<"today" | "hedged", Spread> {
  readonly name: string;
  readonly size: number;
}

interface Spread {
  readonly mean?: number;
  readonly greatest?: number;
  readonly isUsed: boolean;
}

/** The selected variables under both plans. Of many, those that have the largest means. */
export function followedBlocks(hedge: Hedge): Block[] {
  const { scenarios } = hedge;
  const names = selectedNames(hedge);
  const followed = (
    name: string,
    of: (values: Readonly<Record<string, number>>) => number,
  ): Followed => {
    const [today, hedged] = (["todayValues", "values"] as const).map((plan) => {
      const valueIn = (each: HedgedScenario): number | undefined => each[plan] && of(each[plan]);
      const values = scenarios.flatMap((each) => valueIn(each) ?? []);
      return {
        mean: meanOf(scenarios, valueIn),
        greatest: values.length > 0 ? maxOf(values) : undefined,
        isUsed: values.some(Boolean),
      };
    });
    return { name, today, hedged, size: Math.abs(today.mean ?? 0) + Math.abs(hedged.mean ?? 0) };
  };
  const all = names.map((name) => followed(name, (values) => values[name]));
  if (all.length === 0) return [];
  const used = all.filter(({ today, hedged }) => today.isUsed || hedged.isUsed);
  const isMany = all.length > MOST_SHOWN;
  const shown = isMany
    ? [
        followed("Their sum", (values) => names.reduce((sum, name) => sum + values[name], 0)),
        ...used.sort((a, b) => b.size - a.size).slice(0, MOST_SHOWN),
      ]
    : all;
  const rows = shown.map(({ name, today, hedged }) => [
    shortName(name),
    ...[today.mean, hedged.mean, today.greatest, hedged.greatest].map((value) =>
      value === undefined ? "" : number(value),
    ),
  ]);
  const titles = ["Mean today", "Mean hedged", "Greatest today", "Greatest hedged"];
  const notes = [
    isMany &&
      `Of the ${number(all.length)} selected, ${number(all.length - used.length)} are always 0. The CSV has them all.`,
    scenarios.some(({ values, todayValues }) => !values || !todayValues) &&
      "Only the scenarios in which a plan has an optimum count for it.",
    "Where the optimum is not unique, these are the values of one optimal solution.",
  ].filter(Boolean);
  return [
    heading("The selected variables"),
    ...(rows.length > 0 ? [table([words("Variable"), ...titles.map(figures)], rows)] : []),
    note(notes.join(" ")),
  ];
}
