import { InputError, type Place } from "../../model/errors";
import type { Model } from "../../model/model";
import { quote } from "../../model/suggest";
import type { Scalar } from "../../numeric/literals/scalars";
import { placeOf } from "../parameters/enclosing-radii";
import { differenceOf } from "../parameters/from-model";
import type { Change, Parameter } from "../parameters/parameter";
import { findHeading, resolveHeading, thetaOf, type Heading } from "./heading";
import { LABEL_HEADING, type PlacedScenario } from "./labels";

/** One of the parameters of a `ScenarioList`. */
interface Column {
  readonly changes: readonly Change[];
  /** The positions of the headings that each set a datum which this one moves. */
  readonly overlaps: readonly number[];
}

/** The headings and the exports of some scenarios, each as a parameter: the headings come first. */
export class ScenarioColumns {
  readonly headings: Heading[] = [];
  readonly columns: Column[];
  readonly warnings: string[] = [];
  private readonly positions = new Map<unknown, number>();
  /** The position of the heading that sets each datum. */
  private readonly setters = new Map<string, number>();

  constructor(
    private readonly model: Model,
    parameters: readonly Parameter[],
    sources: readonly PlacedScenario[],
  ) {
    const add = (text: string, place: Place): void => {
      if (this.positions.has(text)) return;
      if (LABEL_HEADING.test(text) && !findHeading(model, parameters, text, place))
        throw new InputError(
          `${quote(text)} names nothing in the model; labels belong in the first column`,
          place,
        );
      this.addHeading(resolveHeading(model, parameters, text, place, OTHER_WORDS), place);
    };
    for (const header of new Set(sources.map((source) => source.header)))
      header?.values.forEach((text) => add(text, header.place));
    for (const { values = {}, place } of sources)
      for (const text of Object.keys(values)) add(text, place);
    this.columns = this.headings.map(({ kind, changes }) => ({
      changes,
      overlaps: kind === "parameter" ? this.settersOf(changes) : [],
    }));

    const doubted = sources.flatMap((source) => this.addExport(source));
    const others = doubted.length > 1 ? ` (and ${doubted.length - 1} more such warnings)` : "";
    if (doubted.length > 0) this.warnings.push(doubted[0] + others);
  }

  /** @throws InputError for a wrong cell, or a datum that is both set and moved. */
  thetaOf({ values = {}, model, place }: PlacedScenario): Scalar[] {
    const { headings, columns, positions } = this;
    const theta = new Array<Scalar>(columns.length).fill(0);
    const given = new Set<number>();
    for (const [text, written] of Object.entries(values)) {
      if (written === undefined || written === null || written === "") continue;
      const k = positions.get(text) as number;
      theta[k] = thetaOf(headings[k], written, place);
      given.add(k);
    }
    if (model) theta[positions.get(model) as number] = 1;
    columns.forEach(({ overlaps }, k) => {
      const set = theta[k] === 0 ? undefined : overlaps.find((other) => given.has(other));
      if (set === undefined) return;
      const mover =
        k < headings.length ? `the parameter ${quote(headings[k].name)}` : "the other export";
      throw new InputError(
        `${quote(headings[set].name)} sets a number that ${mover} moves too; leave one of them empty`,
        place,
      );
    });
    return theta;
  }

  private addHeading(heading: Heading, place: Place): void {
    const { headings, setters } = this;
    const { kind, target, changes, name } = heading;
    const keys =
      kind === "parameter" ? [`parameter ${target}`] : changes.map((change) => this.keyOf(change));
    for (const key of keys) {
      const other = setters.get(key);
      if (other !== undefined) {
        const what = {
          parameter: "the parameter",
          cost: "the cost of",
          rhs: "the right-hand side of",
        }[kind];
        throw new InputError(
          `${quote(headings[other].name)} and ${quote(name)} both set ${what} ${quote(target)}`,
          place,
        );
      }
      setters.set(key, headings.length);
    }
    this.positions.set(name, headings.push(heading) - 1);
  }

  /** Keeps only its differences from the model, and gives the warnings of matching the two. */
  private addExport({ model: source, name, place }: PlacedScenario): string[] {
    if (!source || this.positions.has(source)) return [];
    const { changes, warnings } = differenceOf(
      this.model,
      typeof source === "function" ? source() : source,
      place,
    );
    this.positions.set(
      source,
      this.columns.push({ changes, overlaps: this.settersOf(changes) }) - 1,
    );
    return warnings.map(
      (warning) => `for ${name ? `the scenario ${quote(name)}` : "a scenario"}, ${warning}`,
    );
  }

  private settersOf(changes: readonly Change[]): number[] {
    if (this.setters.size === 0) return [];
    return changes.flatMap((change) => this.setters.get(this.keyOf(change)) ?? []);
  }

  private keyOf(change: Change): string {
    return `${change.of} ${placeOf(change, this.model.rowNames.length)}`;
  }
}

const OTHER_WORDS = ["weight", "probability", "model"];
