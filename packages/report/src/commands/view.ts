import type { Results } from "./index";
import type { Report, Split } from "../report";
import type { TextOptions } from "../text";
import type { Block, Layout } from "../words/blocks";

/** How the result of one command is shown. Text, HTML, charts and CSV all follow from it. */
export interface View<Result> {
  /** The key under which a report holds the result, which is also the name of its CSV table. */
  readonly part: keyof Results;
  /** Its result in a report, where that may be under another key as well. */
  resultIn?(report: Report): Result | undefined;
  /** The heading of its section. */
  readonly title: string;
  /** The same for a result over scenarios, where it differs. */
  readonly titleOverScenarios?: string;
  /** False where no data are taken as uncertain. Otherwise the report first says which are. */
  readonly hasErrors: boolean;
  /** Whether its findings say themselves what was held fixed. Otherwise a clause is added to each. */
  readonly namesHeld?: boolean;
  blocks(result: Result, report: Report, layout: Layout): Block[];
  /** For the end of a page: sentences on how the result was computed. */
  method?(result: Result): string[];
  /** Present where the blocks are a whole report, with its own premises and its own fit as text. */
  wholeText?(result: Result, report: Report, options: TextOptions): string;
  readonly table: CsvTable<Result>;
}

export interface CsvTable<Result> {
  /** With spaces between them. A new one goes at the end. */
  readonly columns: string | ((by: Split) => string);
  /** Trailing columns that depend on the result, such as one for each variable. A record lists its cells of them as `named`. */
  named?(result: Result): readonly string[];
  /** A line for each. `fixedIntegers` and `keptDecisions` are filled in from the result. */
  records(result: Result, by: Split): readonly object[];
}
