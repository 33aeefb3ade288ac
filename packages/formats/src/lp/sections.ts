import type { Names } from "../build/names";
import { isRelation, type Lexer } from "./lexer";

export type Section =
  | "constraints"
  | "lazy"
  | "cuts"
  | "bounds"
  | "integers"
  | "integers up to 1"
  | "binaries"
  | "end"
  | "semi-continuous variables"
  | "partial integers"
  | "SOS constraints"
  | "general constraints"
  | "piecewise-linear objectives";

type Spellings = Partial<Record<Section, string>>;

const SPELLINGS: Spellings = {
  constraints: "subject to|subj to|such that|st|s.t.|st.|s.t|subjectto|suchthat",
  lazy: "lazy constraints",
  cuts: "user cuts",
  bounds: "bounds|bound",
  integers: "general|generals|gen|integer|integers|int",
  binaries: "binary|binaries|bin",
  end: "end",
  "semi-continuous variables": "semi|semis|semi-continuous",
  "SOS constraints": "sos|sos1|sos2",
  "general constraints": "general constraints|general constraint|gencons|genconstrs",
  "piecewise-linear objectives": "pwlobj|pwl",
};

/** What Xpress adds, or means otherwise. */
const XPRESS_SPELLINGS: Spellings = {
  constraints: "subject|such",
  lazy: "delayed rows",
  cuts: "model cuts",
  integers: "gens",
  "integers up to 1": "integer|integers|int|ints",
  binaries: "bins",
  "semi-continuous variables": "semicontinuous|s.c.|s.i.",
  "partial integers": "partial integer|partial integers|p.i.",
};

interface Vocabulary {
  readonly keywords: ReadonlyMap<string, Section>;
  readonly openingWords: ReadonlySet<string>;
}

/** Of two tables with one spelling, the later wins. */
function vocabularyOf(...tables: Spellings[]): Vocabulary {
  const keywords = new Map<string, Section>();
  for (const [section, spellings] of tables.flatMap((table) => Object.entries(table))) {
    for (const spelling of spellings.split("|")) keywords.set(spelling, section as Section);
  }
  const openingWords = new Set(Array.from(keywords.keys(), (keyword) => keyword.split(" ")[0]));
  return { keywords, openingWords };
}

const USUAL = vocabularyOf(SPELLINGS);
const XPRESS = vocabularyOf(SPELLINGS, XPRESS_SPELLINGS);
const LONGEST_WORD = 15;

export const SENSE_WORD = /^(max|min)(imi[sz]e|imum)?$/i;

export function listsIntegers(section: Section | undefined): boolean {
  return section === "integers" || section === "integers up to 1" || section === "binaries";
}

/** Whether some reader would take this name for a keyword. */
export function isKeyword(name: string): boolean {
  return (
    USUAL.openingWords.has(name.toLowerCase()) || SENSE_WORD.test(name) || /^free$/i.test(name)
  );
}

/**
 * The section that starts at the current token, and how many tokens its keyword has. Keywords are
 * not reserved: `bin` in `bin + x >= 1` or `end: x <= 2` is a name, as what follows it shows.
 */
export function sectionAt(lexer: Lexer, columns: Names): [Section, number] | undefined {
  const { token, next } = lexer;
  if (token.kind !== "name" || token.end - token.start > LONGEST_WORD) return undefined;
  const word = lexer.text().toLowerCase();
  const { keywords, openingWords } = lexer.writer === "Xpress" ? XPRESS : USUAL;
  if (!openingWords.has(word)) return undefined;
  const following = next.kind === "name" ? lexer.text(next).toLowerCase() : "";
  const pair = keywords.get(`${word} ${following}`);
  if (pair) return [pair, 2];
  const section = keywords.get(word);
  if (!section || isRelation(next.kind)) return undefined;
  if (next.first) return [section, 1];
  if (next.kind === ":") return word === "s.t." ? [section, 1] : undefined;
  if (section === "semi-continuous variables" && next.kind === "-" && next.start === token.end) {
    return [section, 3];
  }
  const signed = next.kind === "+" || next.kind === "-";
  const takesSign =
    (section === "constraints" || section === "bounds") && !columns.has(lexer.text());
  return following === "free" || (signed && !takesSign) ? undefined : [section, 1];
}
