import type { Driver, DriverPoint } from "@lpsens/core";
import { maxOf } from "@lpsens/core/internal";
import { figures, note, paragraph, table, words, type Block } from "../blocks";
import { tornadoLine, TORNADO_AXIS } from "../drivers";
import { worse } from "../guarantee";
import { bytes, nameList, shortName } from "../names";
import type { Story } from "./story";

const LONGEST_NAME = 50;
/** Leaves room for what follows it, before a list would shorten it. */
const LONGEST_IN_LIST = 58;
/** In bytes, for each line that a list may have. */
const ROOM_FOR_NAMES = 22;

/** What a group of numbers does to the optimum when all of it is lower, and when it is higher. */
export interface Swing {
  readonly name: string;
  readonly driver?: Driver;
  readonly sides: readonly { readonly change?: number; readonly text: string }[];
}

type Group = NonNullable<Driver["block"]>;

/** @param most In bytes. */
export function groupName(
  story: Story,
  { part, row = "", column = "" }: Group,
  most: number,
): string {
  const noun = { A: "coefficient", b: "limit", c: story.costWord, bounds: "bound" }[part];
  if ([row, column].every((label) => /^\*?$/.test(label))) return `all ${noun}s`;
  if (part === "A") {
    const room = most - " in ".length;
    const beside = (other: string): number => Math.max(room / 2, room - bytes(other));
    return `${shortName(column, beside(row))} in ${shortName(row, beside(column))}`;
  }
  const label = part === "b" ? row : column;
  const start = `${noun}${/[*?]/.test(label) ? "s" : ""} of `;
  return start + shortName(label, most - start.length);
}

function driverName(story: Story, { name, block }: Driver, most = LONGEST_NAME): string {
  return block ? groupName(story, block, most) : shortName(name, most);
}

/** The re-solves on a side where the least change already makes the optimum jump. */
function jumpsOf({ left, right, kind, points = [] }: Driver): number[] {
  return points.flatMap(({ theta, objective }) =>
    kind === "exact" && theta !== 0 && !Number.isFinite(theta < 0 ? left : right)
      ? (objective ?? [])
      : [],
  );
}

/** A gain of this many times the largest loss is out of all proportion. */
const WINDFALL = 10;

/**
 * The groups that move the optimum, the largest swing first. Gains so large that they would dwarf
 * the other bars are set apart.
 */
export function swingsOf(story: Story): Record<"swings" | "windfalls", Swing[]> {
  const width = ({ sides }: Swing): number =>
    Number(maxOf(sides.map(({ change = 0 }) => Math.abs(change))).toPrecision(9));
  // A group that makes the optimum jump for the worse is reported in the section on fragility
  // instead.
  const all = (story.result.drivers?.parameters ?? [])
    .filter(
      (driver) =>
        story.result.scenarioList || !jumpsOf(driver).some((value) => story.isWorse(value)),
    )
    .map((driver) => ({
      name: driverName(story, driver),
      driver,
      sides: (driver.points ?? []).map((point) => sideOf(point, driver, story)),
    }))
    .filter((swing) => swing.sides.length === 2 && width(swing) > 0)
    .sort((a, b) => width(b) - width(a));
  const loss = ({ sides }: Swing): number =>
    maxOf(sides.map(({ change = 0 }) => worse(story.result) * change));
  const largest = maxOf(all.map(loss), 0);
  const usual = Math.max(largest, story.result.alpha * Math.abs(story.objective));
  const isWindfall = (swing: Swing): boolean =>
    largest > 0 && loss(swing) < largest / WINDFALL && width(swing) > WINDFALL * usual;
  return { swings: all.filter((swing) => !isWindfall(swing)), windfalls: all.filter(isWindfall) };
}

function sideOf(
  { status, objective, tangent, kind }: DriverPoint,
  driver: Driver,
  story: Story,
): Swing["sides"][0] {
  if (status === "infeasible" || status === "unbounded") return { text: status };
  // An estimated slope may hide that the least change breaks the model.
  const value = objective ?? (driver.kind === "exact" ? tangent : undefined);
  if (value === undefined) return { text: "not tried" };
  const change = story.isSame(value) ? 0 : value - story.objective;
  return { change, text: (kind === "exact" ? "" : "≈ ") + story.change(value) };
}

export function tornadoTable(story: Story): Block[] {
  const swings = swingsOf(story).swings.slice(0, story.most);
  if (swings.length === 0) return [];
  const changes = ({ sides }: Swing): number[] => sides.map(({ change = 0 }) => change);
  const widest = maxOf(swings.flatMap(changes).map(Math.abs));
  return [
    table(
      [
        words("Changing only"),
        figures(`${story.moved(-1)} (-)`),
        figures(`${story.moved(1)} (+)`),
        words(TORNADO_AXIS),
      ],
      swings.map((swing) => [
        swing.name,
        ...swing.sides.map(({ text }) => text),
        tornadoLine(changes(swing), widest),
      ]),
    ),
    ...(story.most > 1 ? [tornadoNote(swings)] : []),
  ];
}

export function tornadoNote(swings: readonly Swing[]): Block {
  const texts = swings.flatMap(({ sides }) => sides.filter(({ change }) => change !== undefined));
  const estimates = texts.filter(({ text }) => text.startsWith("≈")).length;
  const mentions = (text: string): boolean => swings.some(({ name }) => name.includes(text));
  return note(
    [
      estimates === 0
        ? "The exact change in the optimum."
        : estimates < texts.length
          ? "The change in the optimum: exact, but ≈ is an estimate, and may be far off."
          : "The change in the optimum. These are estimates, and may be far off.",
      mentions(" in ") && "“x in r” is the coefficient of x in row r.",
      mentions("*") && "* is any index.",
    ]
      .filter(Boolean)
      .join(" "),
  );
}

/** The groups whose change alone breaks the model, or does what no bar could show. */
export function abruptBlocks(story: Story): Block[] {
  const all = story.result.drivers?.parameters ?? [];
  const drawn = new Set(
    swingsOf(story)
      .swings.slice(0, story.most)
      .map(({ name }) => name),
  );
  const infeasible = all.flatMap((driver) => {
    const found = driver.points?.filter(({ status }) => status === "infeasible") ?? [];
    if (found.length === 0 || drawn.has(driverName(story, driver))) return [];
    const way = found.length > 1 ? "either way" : story.moved(Math.sign(found[0].theta));
    return `${driverName(story, driver, LONGEST_IN_LIST)} (${way})`;
  });
  const loss = (value: number): number => Math.abs(value - story.objective);
  const jumping = all
    .flatMap((driver) => {
      const worse = jumpsOf(driver).filter((value) => story.isWorse(value));
      return worse
        .sort((a, b) => loss(b) - loss(a))
        .slice(0, 1)
        .map((value) => ({ driver, value }));
    })
    .sort((a, b) => loss(b.value) - loss(a.value))
    .map(
      ({ driver, value }) =>
        `${driverName(story, driver, LONGEST_IN_LIST)} (${story.change(value)})`,
    );
  const windfalls = swingsOf(story).windfalls.map(({ name, sides }) => {
    const [widest] = sides.toSorted((a, b) => Math.abs(b.change ?? 0) - Math.abs(a.change ?? 0));
    return `${name} (${widest.text})`;
  });
  const told = (names: readonly string[], effect: string): Block[] => {
    // Only the first few groups were solved again, so the rest cannot be counted.
    const listed = nameList(names, undefined, ROOM_FOR_NAMES * Math.min(story.most, 6)).replace(
      /\d+ more$/,
      "others",
    );
    const held = story.result.freeIntegers?.count ? " and with today's integers" : "";
    return listed ? [paragraph(`Alone${held}, each of these ${effect}: ${listed}.`)] : [];
  };
  return [
    ...told(infeasible, "makes it infeasible"),
    ...told(jumping, "makes the optimum jump"),
    ...told(windfalls, "gains more than seems real"),
  ];
}
