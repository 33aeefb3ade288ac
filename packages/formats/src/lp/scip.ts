// SCIP writes names as they are: `ship(0, 1)`, `north-east`, even `4`. Its layout shows where each
// one ends, since every term is a signed coefficient, a space and a name.

const NUMBER = String.raw`[+-][\d.]+(?:e[+-]?\d+)?`;
const LINE_END = String.raw`[ \t\r]*(?:\n|\\|$)`;
const NAME = String.raw`[^\s\\<>=+-][^\n\\]{0,254}?`;

const sticky = (...forms: string[]): RegExp => new RegExp(forms.join("|"), "y");
/** A row's label, or the variable after a coefficient. A sign that stands alone ends a name too. */
const IN_ROWS = sticky(
  String.raw`(?<=\n )${NAME}(?=:\s+(?:${NUMBER}|[<>]?=)\s)`,
  String.raw`(?<=\s${NUMBER} )${NAME}(?= +(?:${NUMBER}|[+-]|[<>]?=)\s|${LINE_END})`,
);
/** `name free`, `name <= upper`, `lower <= name`, or `lower <= name <= upper`. */
const IN_BOUNDS = sticky(
  String.raw`(?<=\n )(?![\d.e+-]+ [<>]?= )${NAME}(?= (?:free|[<>]?= \S+)${LINE_END})`,
  String.raw`(?<=\n [\d.e+inf-]+ <= )${NAME}(?=(?: <= \S+)?${LINE_END})`,
);
const KEYWORD = /Bounds|Binaries|Generals|End/y;
const REST_OF_LINE = /[^\n\r\\]{1,256}/y;

/** Finds the names in SCIP's LP files. It must be asked at the start of every token, in order. */
export class ScipNames {
  private section = "";
  private readonly seen = new Set<string>();

  constructor(private readonly match: (pattern: RegExp, at: number) => string | undefined) {}

  nameAt(at: number, isUnindented: boolean): string | undefined {
    if (isUnindented) {
      this.section = this.match(KEYWORD, at) ?? this.section;
      return undefined;
    }
    if (this.section === "Binaries" || this.section === "Generals") return this.listedAt(at);
    const name = this.match(this.section === "Bounds" ? IN_BOUNDS : IN_ROWS, at);
    if (name !== undefined) this.seen.add(name);
    return name;
  }

  /** In a list only spaces part the names, so this takes the longest that has been seen. */
  private listedAt(at: number): string | undefined {
    const rest = this.match(REST_OF_LINE, at) ?? "";
    for (let end = rest.length; end > 0; end = rest.lastIndexOf(" ", end - 1)) {
      if (this.seen.has(rest.slice(0, end))) return rest.slice(0, end);
    }
    return undefined;
  }
}
