import type { RunOptions } from "../../lp/backend/run";
import type { Model } from "../../model/model";
import { certainRowsOfIntegers } from "../../uncertainty/patterns/integer-logic";
import { ask, type Query } from "./ask";
import type { Errors } from "./errors";
import type { Nominal } from "./types";

/** `ask`, for a question about errors. The header has their warnings, and what they leave certain. */
export function askUnder<Result extends Nominal>(
  errors: Errors,
  model: Model,
  options: RunOptions<unknown>,
  query: Query<Result>,
  slack?: number,
): Promise<Nominal & Partial<Result>> {
  const under: Query<Result> = (solved) =>
    query({ ...solved, header: headerUnder(errors, model, solved.header) });
  return ask(model, options, under, slack);
}

function headerUnder<Header extends Nominal>(errors: Errors, model: Model, header: Header): Header {
  const { fixedIntegers } = header;
  const warnings = [...header.warnings, ...errors.warnings];
  if (!fixedIntegers) return { ...header, warnings };
  const certainRows = certainRowsOfIntegers(model, errors.pattern).map((i) => model.rowNames[i]);
  return { ...header, warnings, fixedIntegers: { ...fixedIntegers, certainRows } };
}
