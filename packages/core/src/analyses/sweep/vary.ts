import { refuseAt } from "../../model/errors";
import type { Model } from "../../model/model";
import { checkKeys, quote } from "../../model/suggest";
import { addScalars, compareScalars, toDouble, type Scalar } from "../../numeric/literals/scalars";
import { buildParameters, parameterWarnings } from "../../uncertainty/parameters/build-parameters";
import { parameterMoves } from "../../uncertainty/parameters/moves";
import { endOf } from "../../uncertainty/parameters/ranges";
import {
  findHeading,
  resolveHeading,
  thetaOf,
  type Heading,
} from "../../uncertainty/scenarios/heading";
import type { SweepOptions, Varied } from "./types";

export interface Question {
  readonly heading: Heading;
  /** Of θ, which is the change from the heading's nominal value. */
  readonly range: readonly [Scalar, Scalar];
  readonly vary: Varied;
  readonly warnings: readonly string[];
}

const PLACE = { path: "vary" };
/** The last `=` that two dots follow. A name may have either. */
const RANGE = /^(.*)=([^=]*?)\.\.([^=]*)$/s;

/** @throws InputError unless `vary` names one thing, and a range of it. */
export function questionOf(model: Model, options: SweepOptions<unknown>): Question {
  const parameters = options?.parameters ? buildParameters(model, options.parameters) : [];
  const isName = (text: string): boolean => !!findHeading(model, parameters, text, PLACE);
  const { name, low, high } = partsOf(options?.vary, isName);
  const heading = resolveHeading(model, parameters, name, PLACE);
  const { kind, target, nominal } = heading;
  if (kind !== "parameter" && (low === undefined || high === undefined))
    refuseAt(
      "vary",
      `only a parameter has a range of its own; write one, such as ${quote(`${name}=${nominal === 0 ? "0..10" : "-50%..50%"}`)}`,
    );
  const ends = [low, high].map((end, k) =>
    end === undefined ? endOf(heading, k - 0.5) : thetaOf(heading, end, PLACE),
  );
  // A rise by some percent lowers a negative number.
  const [from, to] = ends.sort(compareScalars);
  if (compareScalars(from, to) === 0)
    refuseAt("vary", `the two ends of the range of ${quote(name)} are the same`);
  const [first, last] = [from, to].map((theta) => toDouble(addScalars(nominal, theta)));
  if (!Number.isFinite(last - first)) refuseAt("vary", "the range is too wide for doubles");
  const move = kind === "parameter" && {
    move: { ...parameterMoves(model, [heading])[0], name: target },
  };
  return {
    heading,
    range: [from, to],
    vary: { name, kind, target, nominal: toDouble(nominal), low: first, high: last, ...move },
    warnings: parameterWarnings(
      parameters.filter((each) => kind === "parameter" && each.name === target),
    ),
  };
}

function partsOf(
  vary: SweepOptions["vary"],
  isName: (text: string) => boolean,
): Exclude<SweepOptions["vary"], string> {
  if (typeof vary === "object" && typeof vary?.name === "string") {
    checkKeys(vary, ["name", "low", "high"], PLACE);
    return vary;
  }
  if (typeof vary !== "string")
    refuseAt("vary", 'expected what to vary, such as "cost:steel=-50%..50%"');
  if (!vary.includes("=") || isName(vary)) return { name: vary.trim() };
  const [, name, low, high] = RANGE.exec(vary)?.map((part) => part.trim()) ?? [];
  // In 1...5 the third dot may belong to either number.
  if (!name || !low || !high || vary.includes("...", vary.lastIndexOf("=")))
    refuseAt(
      "vary",
      `expected NAME=LOW..HIGH, such as "demand=-10%..25%", but found ${quote(vary)}`,
    );
  return { name, low, high };
}
