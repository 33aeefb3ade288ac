import { InputError, type Model } from "@lpsens/core";
import type { IntegerHandling } from "../build/model-builder";
import { quote } from "../text/messages";
import { writerOf } from "../tools/writer";
import { NumberAsName } from "./gurobi";
import type { Dialect } from "./lexer";
import { LpParser } from "./parser";

/**
 * Reads the CPLEX LP format, where `a-b` is a difference, and the dialects of tools that write such
 * names as they are. The writer's signature decides. Another dialect is taken only where the first
 * makes no sense of the file and the other leaves no doubt.
 */
export function readLp(text: string, integers: IntegerHandling): Model {
  const parse = (dialect: Dialect): LpParser | InputError => {
    try {
      return new LpParser(text, integers, dialect).parse();
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  };
  const chosen = chooseReading(text, parse);
  if (chosen instanceof InputError) throw chosen;
  return chosen.finish();
}

type Parse = (dialect: Dialect) => LpParser | InputError;

function chooseReading(text: string, parse: Parse): LpParser | InputError {
  switch (writerOf(text)) {
    case "Gurobi":
      return preferGurobi(parse);
    case "SCIP":
      return unlessEdited(parse, "scip");
    case "linopy":
    case "HiGHS":
      return unlessEdited(parse, "spaced");
    case "PuLP":
      return readPulp(parse, text);
    default:
      return preferCplex(parse);
  }
}

/** The writer's own dialect, unless someone has added CPLEX LP such as `x+y<=4` to the file. */
function unlessEdited(parse: Parse, dialect: Dialect): LpParser | InputError {
  const first = parse(dialect);
  if (!(first instanceof InputError) && first.doubts.mayBeArithmetic().length === 0) return first;
  const other = parse("cplex");
  return other instanceof InputError ? first : other;
}

/**
 * PuLP lets a name start with a digit, and sets every coefficient apart, so its `2x4` is a name.
 * A file typed by hand may start like PuLP's, so where `2 x4` makes sense too, the word must recur.
 */
function readPulp(parse: Parse, text: string): LpParser | InputError {
  const cplex = parse("cplex");
  if (cplex instanceof InputError) {
    const spaced = parse("spaced");
    return spaced instanceof InputError && !(spaced instanceof NumberAsName) ? cplex : spaced;
  }
  const word = cplex.doubts.firstGlued;
  if (!word || text.indexOf(word.text) === text.lastIndexOf(word.text)) return cplex;
  const spaced = parse("spaced");
  if (spaced instanceof InputError || spaced.doubts.mayBeArithmetic().length > 0) return cplex;
  const message = `${quote(word.text)} is read as one name, as PuLP writes it; put in a space if it starts with a coefficient`;
  spaced.builder.warnings.add("dialects", message, word.line);
  return spaced;
}

/** Someone may have added `x+y<=4` to what Gurobi wrote. */
function preferGurobi(parse: Parse): LpParser | InputError {
  const first = parse("gurobi");
  if (!(first instanceof InputError) || first instanceof NumberAsName) return first;
  const other = parse("cplex");
  if (other instanceof InputError || other.doubts.mayBeNames().length > 0) return first;
  const message =
    "the file has Gurobi's header but not its spacing, so it is read as CPLEX LP, where a sign ends a name";
  other.builder.warnings.add("dialects", message, first.place);
  return other;
}

function preferCplex(parse: Parse): LpParser | InputError {
  const first = parse("cplex");
  const place = first instanceof InputError ? first.place : first.doubts.surelyName;
  if (place === undefined) return first;
  const other = parse("spaced");
  if (other instanceof InputError || other.doubts.mayBeArithmetic().length > 0) return first;
  const message =
    "this makes no sense as CPLEX LP, so the file is read as Gurobi reads it: only white space ends a name";
  other.builder.warnings.add("dialects", message, place);
  return other;
}
