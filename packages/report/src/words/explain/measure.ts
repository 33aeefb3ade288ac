import type { Contributors, DatumContribution } from "@lpsens/core";
import { foldLikeItems } from "@lpsens/core/internal";
import { number } from "../../numbers";
import { finalDerivative } from "../analysis";
import { leadsWithBlocks } from "../blame";
import { figures, note, table, words, type Block } from "../blocks";
import { datumName, direction, directionTitle, share } from "../contributors";
import { sizeOfMove } from "../moves";
import { shortName } from "../names";
import type { Story } from "./story";
import { groupName } from "./tornado";

const LONGEST_NAME = 60;

export function measureBlocks(story: Story): Block[] {
  return story.result.parameters ? ofParameters(story) : ofData(story);
}

function ofData(story: Story): Block[] {
  const { analysis, totals = [] } = story.result;
  const derivative = analysis?.derivative && finalDerivative(analysis.derivative);
  const contributors = derivative?.contributors;
  const isMeasured = ({ part, column = "", value }: Group): boolean =>
    value !== 0 && !(part === "A" && totals.includes(column));
  const data = contributors?.data.filter(isMeasured) ?? [];
  if (!analysis || !contributors || data.length === 0) return [];
  const groups = groupsOf(story, contributors)
    .filter((group) => isMeasured(group) && !data.some(({ value }) => value === group.value))
    .slice(0, Math.ceil(story.most / 2));
  const runs = runsOf(data).filter(
    (run) =>
      run.length === 1 || groups.every((block) => share(block.share) !== share(totalShare(run))),
  );
  const held = derivative === analysis.derivative ? "" : ", the fragile rows aside";
  const tied = contributors.unique ? "" : "; one alone may not hurt";
  const shares = derivative.kind === "exact" ? "Shares" : "Estimated shares";
  return [
    table(
      [figures("Share"), words("Numbers"), figures("Now"), words(directionTitle(contributors))],
      [
        ...groups.map((block) => [
          share(block.share),
          groupName(story, block, story.room(LONGEST_NAME)),
          "",
          "",
        ]),
        ...runs.slice(0, story.most - groups.length).map(([first, ...like]) => {
          const others = like.length > 0 ? ` and ${number(like.length)} like it` : "";
          return [
            share(totalShare([first, ...like])),
            nameOf(story, first, story.room(LONGEST_NAME - others.length)) + others,
            number(first.nominal),
            direction(first),
          ];
        }),
      ],
    ),
    note(`${shares} of the worst loss from very small errors${held}${tied}.`),
  ];
}

type Group = Omit<NonNullable<Contributors["blocks"]>[number], "name">;

/** Families where the names show them, and else the parts, if the drivers were grouped so. */
function groupsOf({ result }: Story, contributors: Contributors): readonly Group[] {
  const { analysis, plan, drivers } = result;
  if (!analysis || plan?.flux) return [];
  if (leadsWithBlocks(analysis, contributors)) return contributors.blocks ?? [];
  if (!drivers?.parameters?.some(({ block }) => (block?.row ?? block?.column) === "*")) return [];
  const parts = Object.entries(contributors.parts) as [Group["part"], number][];
  const total = parts.reduce((sum, [, value]) => sum + value, 0);
  return parts
    .map(([part, value]) => ({ part, value, share: value / total }))
    .sort((a, b) => b.value - a.value);
}

/** Shares within this part of the largest among them count as the same. */
const SPREAD = 0.1;

/** Data whose names differ only in their digits, and that do about the same harm, take one line. */
function runsOf(data: readonly DatumContribution[]): DatumContribution[][] {
  const largest = new Map<string, number>();
  const keyOf = (datum: DatumContribution): string => {
    const name = datumName(datum).replace(/\d+/g, "") + datum.harmful;
    if (datum.share < (1 - SPREAD) * (largest.get(name) ?? Infinity))
      largest.set(name, datum.share);
    return `${name} ${largest.get(name)}`;
  };
  return foldLikeItems(data, keyOf).sort((a, b) => totalShare(b) - totalShare(a));
}

function totalShare(run: readonly DatumContribution[]): number {
  return run.reduce((sum, datum) => sum + datum.share, 0);
}

function nameOf(story: Story, datum: DatumContribution, most: number): string {
  if (datum.part !== "bounds") return groupName(story, datum, most);
  const column = shortName(datum.column ?? "", most - "lower bound of ".length);
  return datumName({ ...datum, column });
}

/** By the loss that each causes alone. One that alone breaks the model goes first. */
function ofParameters(story: Story): Block[] {
  const { drivers, moves = [], alpha } = story.result;
  const harms = (drivers?.parameters ?? [])
    .flatMap(({ name, points = [] }) => {
      const losses = points.map(({ status, objective = story.objective }) =>
        status === "infeasible"
          ? Infinity
          : story.isWorse(objective)
            ? Math.abs(objective - story.objective)
            : 0,
      );
      const ways = points.filter((_, k) => losses[k] > 0).map(({ theta }) => story.moved(theta));
      return ways.length > 0 ? { name, loss: losses.reduce((a, b) => Math.max(a, b)), ways } : [];
    })
    .sort((a, b) => b.loss - a.loss || 0);
  // One parameter is all of the loss, as the section on drivers has shown.
  if (harms.length === 0 || drivers?.count === 1) return [];
  const total = harms.reduce((sum, { loss }) => sum + (loss < Infinity ? loss : 0), 0);
  const some = drivers?.count === drivers?.parameters?.length ? "" : " leading";
  return [
    table(
      [figures("Share"), words("Parameter"), figures("Off by"), words("Hurts if")],
      harms.slice(0, story.most).map(({ name, loss, ways }) => {
        const move = moves.find((each) => each.name === name);
        return [
          loss < Infinity ? share(loss / total) : "breaks it",
          shortName(name, story.room(LONGEST_NAME)),
          move ? sizeOfMove(move, alpha) : "",
          ways.join(" or "),
        ];
      }),
    ),
    note(`Shares of the sum of the losses that each${some} parameter causes alone.`),
  ];
}
