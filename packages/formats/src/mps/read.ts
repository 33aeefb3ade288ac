import { InputError, type Model, type Sense } from "@lpsens/core";
import { ModelBuilder, notLinear, type IntegerHandling } from "../build/model-builder";
import { fault, quote } from "../text/messages";
import { countedColumns } from "../tools/column-count";
import { writerOf } from "../tools/writer";
import { BoundsReader } from "./bounds";
import { Lines } from "./lines";
import { asLpSolveMeant } from "./lp-solve";
import { RowsReader } from "./rows";

const SECTIONS = new Set(
  "NAME OBJSENSE OBJSENS OBJNAME ROWS LAZYCONS USERCUTS COLUMNS RHS RANGES BOUNDS ENDATA".split(
    " ",
  ),
);
const SECTIONS_WITH_VALUE = new Set(["OBJSENSE", "OBJSENS", "OBJNAME"]);

const REFUSED_SECTIONS = new Map([
  ["QUADOBJ", "quadratic objectives"],
  ["QMATRIX", "quadratic objectives"],
  ["QSECTION", "quadratic terms"],
  ["QCMATRIX", "quadratic constraints"],
  ["CSECTION", "conic constraints"],
  ["SOS", "SOS constraints"],
  ["SETS", "SOS constraints"],
  ["INDICATORS", "indicator constraints"],
  ["GENCONS", "general constraints"],
  ["PWLOBJ", "piecewise-linear objectives"],
  ["PWLNAM", "piecewise-linear constraints"],
  ["PWLCON", "piecewise-linear constraints"],
  ["SCENARIOS", "multiple scenarios"],
]);

/** What parts the fields of a line: any white space, their positions, or two spaces. */
type Layout = "free" | "fixed" | "wide";

/**
 * Reads free MPS, which covers most fixed files too. Blank fields and names with spaces fail that
 * reading, and the file is then read by position. SCIP widens the fields to fit such names, so its
 * layout comes first in its files. If both readings fail, the one that got further is told.
 */
export function readMps(text: string, integers: IntegerHandling): Model {
  const layouts: Layout[] = writerOf(text) === "SCIP" ? ["wide", "free"] : ["free", "fixed"];
  const first = new MpsReader(text, integers, layouts[0]);
  try {
    return first.read();
  } catch (firstError) {
    if (!(firstError instanceof InputError) || first.reached === Infinity) throw firstError;
    const second = new MpsReader(text, integers, layouts[1]);
    try {
      return second.read();
    } catch (secondError) {
      throw second.reached > first.reached ? secondError : firstError;
    }
  }
}

class MpsReader {
  private readonly lines: Lines;
  private readonly builder: ModelBuilder;
  private readonly rows: RowsReader;
  private readonly bounds: BoundsReader;
  private section = "";
  private readonly seen = new Set<string>();
  private declaredSense?: Sense;
  private commentedSense?: Sense;
  private atEnd = false;
  private columnName = "";
  private column = -1;
  private inIntegerBlock = false;

  constructor(
    private readonly text: string,
    integers: IntegerHandling,
    private readonly layout: Layout,
  ) {
    this.lines = new Lines(text);
    this.builder = new ModelBuilder(integers);
    this.rows = new RowsReader(this.lines, this.builder);
    this.bounds = new BoundsReader(this.lines, this.builder, countedColumns(text));
  }

  /** The line that reading got to; Infinity once every line is understood. */
  get reached(): number {
    return this.atEnd ? Infinity : this.lines.number;
  }

  read(): Model {
    const { lines, builder } = this;
    while (this.section !== "ENDATA" && lines.next()) {
      if (lines.isComment) this.readComment();
      else if (!this.readHeader()) this.readData();
    }
    this.atEnd = true;
    for (const needed of ["ENDATA", "ROWS", "COLUMNS"]) {
      if (this.seen.has(needed)) continue;
      const reason = needed === "ENDATA" ? "ends before ENDATA" : `has no ${needed} section`;
      throw fault(`the file ${reason}`, Math.max(lines.number, 1));
    }
    this.readTail();
    this.rows.finish();
    const sense = this.declaredSense ?? this.commentedSense;
    builder.sense = sense ?? "min";
    const isLpSolve = writerOf(this.text) === "lp_solve";
    this.bounds.finish(isLpSolve ? Infinity : 1);
    const model = builder.finish();
    return isLpSolve ? asLpSolveMeant(model, this.text, sense !== undefined) : model;
  }

  /** PuLP states the sense only in a comment. */
  private readComment(): void {
    if (this.seen.has("ROWS")) return;
    const word = /^\*\s*SENSE\s*:\s*(max|min)/i.exec(this.lines.rest(0))?.[1];
    if (word) this.commentedSense = word.toLowerCase() as Sense;
  }

  /** Indentation alone does not tell: some files indent headers, and others do not indent data. */
  private readHeader(): boolean {
    const { lines } = this;
    const inBody = this.seen.has("ROWS");
    if (inBody && lines.indented && lines.count > 1) return false;
    if (lines.count > 1 && this.builder.rows.has(lines.field(0))) return false;
    const word = lines.field(0).toUpperCase();
    const short = lines.count <= 2 || lines.opensComment(1);
    const refused = REFUSED_SECTIONS.get(word);
    if (refused && (short || word === "CSECTION")) {
      throw fault(notLinear(`${refused} (section ${word})`), lines.number);
    }
    if (!SECTIONS.has(word)) return false;
    if (inBody && lines.count > 1 && (!short || this.seen.has(word))) return false;
    this.section = word;
    this.seen.add(word);
    if (word === "NAME") this.builder.name = lines.rest(1).split(/\s\s|\t/, 1)[0];
    else if (SECTIONS_WITH_VALUE.has(word) && lines.count > 1) this.readValue(1);
    return true;
  }

  private readData(): void {
    const { lines, section } = this;
    if (SECTIONS_WITH_VALUE.has(section)) return this.readValue(0);
    if (section === "" || section === "NAME" || (lines.count === 1 && !lines.indented)) {
      throw fault(`expected an MPS section, but found ${quote(lines.rest(0))}`, lines.number);
    }
    if (this.layout === "fixed") lines.splitFixed();
    if (this.layout === "wide") lines.splitWide(section === "ROWS" || section === "BOUNDS" ? 1 : 0);
    if (section === "COLUMNS") this.readColumn();
    else if (section === "BOUNDS") this.bounds.read();
    else if (section === "RHS" || section === "RANGES") this.rows.readLimits(section);
    else this.rows.declare(section === "USERCUTS");
  }

  private readValue(field: number): void {
    const value = this.lines.rest(field);
    if (this.section === "OBJNAME") return this.rows.chooseObjective(value);
    const word = /^(max|min)(imi[sz]e|imum)?$/i.exec(value)?.[1];
    if (!word) throw fault(`OBJSENSE is MAX or MIN, not ${quote(value)}`, this.lines.number);
    this.declaredSense = word.toLowerCase() as Sense;
  }

  /** column row value [row value] */
  private readColumn(): void {
    const { lines, builder } = this;
    const count = this.rows.countBeforeComment(1);
    if (count >= 3 && this.readMarker()) return;
    const name = lines.field(0) || this.columnName;
    if (name === "" || (count !== 3 && count !== 5)) {
      throw fault("expected a column, then one or two pairs of a row and a number", lines.number);
    }
    if (name !== this.columnName) {
      this.columnName = name;
      this.column = builder.column(name, lines.number);
      if (this.inIntegerBlock) this.bounds.markInteger(this.column);
    }
    this.rows.readEntry(this.column, 1);
    if (count === 5) this.rows.readEntry(this.column, 3);
  }

  private readMarker(): boolean {
    const { lines } = this;
    if (!lines.endsWithWord) return false;
    const match = /(?:^|\s)['"]?MARKER['"]?\s+['"]?([A-Z]+)['"]?$/i.exec(lines.rest(1));
    const kind = match?.[1].toUpperCase();
    if (kind?.startsWith("SOS")) throw fault(notLinear("SOS constraints"), lines.number);
    if (kind !== "INTORG" && kind !== "INTEND") return false;
    this.inIntegerBlock = kind === "INTORG";
    return true;
  }

  /** Some writers put the quadratic part after ENDATA, as a second block. */
  private readTail(): void {
    const { lines } = this;
    let first = 0;
    while (lines.next()) {
      if (lines.isComment) continue;
      first ||= lines.number;
      const refused = lines.count <= 2 && REFUSED_SECTIONS.get(lines.field(0).toUpperCase());
      if (refused) throw fault(notLinear(refused), lines.number);
    }
    if (first) this.builder.warnings.add("tails", "the text after ENDATA is ignored", first);
  }
}
