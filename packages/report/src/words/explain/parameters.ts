// Parameters that the page offers, each with a command that needs no file.
import { isPlainName, keepFlag, suggested } from "../advice";
import { paragraph, type Block } from "../blocks";
import { nameList } from "../names";
import { heldTogether } from "./outlook";
import type { Story } from "./story";
import { swingsOf } from "./tornado";

/** In bytes. */
const ROOM_FOR_NAMES = 72;

export function asParameter(story: Story): Block[] {
  const { rows, loss } = heldTogether(story) ?? {};
  if (!rows) return [];
  const rules = rows.map((row) => ruleFlag(story, rows[0], row, "RHS"));
  const line = rules.every(Boolean) ? withParameters(story, rules as string[]) : [];
  const which = `the limits of ${nameList(rows, undefined, ROOM_FOR_NAMES)}`;
  return [
    paragraph(
      `If ${which} err as one, it stays feasible, and worsens by ${loss}. Name them as a parameter${line.length > 0 ? ":" : "."}`,
    ),
    ...line,
  ];
}

/** An owner with capacities to choose is best served by the three plans, and those need a parameter. */
export function commonCause(story: Story): Block[] {
  const { plan, kept, parameters } = story.result;
  const { part, row = "cost", column = "RHS" } = swingsOf(story).swings[0]?.driver?.block ?? {};
  if (kept || parameters || story.isTerse || !part || part === "bounds") return [];
  const [keep, rule] = [
    keepFlag(plan?.firstStage ?? []),
    ruleFlag(story, part === "b" ? row : column, row, column),
  ];
  const line = keep && rule ? withParameters(story, [keep, rule]) : [];
  const text =
    "To hedge what cannot wait, name each cause of errors with its size, such as the first above:";
  return line.length > 0 ? [paragraph(text), ...line] : [];
}

/** @param after The family after which the parameter is named. */
function ruleFlag(story: Story, after: string, ...cells: string[]): string | undefined {
  const [name] = /[a-z]\w*[a-z]|[a-z]/i.exec(after) ?? ["cause"];
  const level = story.levelFlag.split(" ")[1];
  return level.endsWith("%") && cells.every(isPlainName)
    ? `--parameter '${name}=${cells.join()},${level}'`
    : undefined;
}

/** Parameters say what moves, so the flags of a pattern are dropped. */
function withParameters({ report }: Story, flags: readonly string[]): Block[] {
  const explain = report.commands?.explain?.filter((word) => !OF_PATTERN.test(word));
  return suggested(
    { ...report, commands: explain && { explain: [...explain, ...flags] } },
    "explain",
  );
}

const OF_PATTERN = /^--(pattern|bounds|only|certain)/;
