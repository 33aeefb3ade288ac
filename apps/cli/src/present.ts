import { printable, toJson, toText, type Report, type Result } from "@lpsens/report";
import { sectionsOf } from "@lpsens/report/internal";
import { ABOUT, takes } from "./args/commands";
import type { Settings } from "./args/settings";
import { CsvTable } from "./csv-table";
import { EXIT } from "./errors";
import type { Terminal } from "./io/terminal";
import { warningLines } from "./warnings";
import type { Failure, Outcome, Success } from "./work/job";

const WIDEST_TEXT = 100;

/** Prints outcomes as text, JSON or CSV, and keeps the exit code. */
export class Presenter {
  exitCode: number = EXIT.answer;
  private hasPrinted = false;
  private table: CsvTable | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly terminal: Terminal,
  ) {}

  show(file: string, outcome: Outcome): void {
    if ("failure" in outcome) this.showFailure(file, outcome.failure);
    else this.showSuccess(file, outcome);
    process.exitCode = this.exitCode;
  }

  finish(): void {
    const { command, style } = this.settings;
    const afterword = style === "text" && ABOUT[command].afterword?.(this.settings);
    if (afterword && this.hasPrinted) this.print(`\n${printable(afterword)}\n`);
  }

  private showFailure(file: string, { message, code, place }: Failure): void {
    const { style, backends, command } = this.settings;
    this.fail(`${titleOf(file)}: ${message}`, code);
    if (style === "csv") this.print(this.csv({ title: file }));
    if (style !== "json") return;
    const backend = ABOUT[command].hasSeveralBackends ? undefined : backends[0];
    const line = { schemaVersion: 1, file, backend, status: "error", message, place, warnings: [] };
    this.print(`${toJson(line)}\n`);
  }

  private showSuccess(file: string, outcome: Success): void {
    const { report, warnings, modelText, saved = [] } = outcome;
    const { style, output, command } = this.settings;
    const [title, result] = [titleOf(file), resultOf(report)];
    const printsModel = modelText !== undefined && output === undefined;
    const text = style === "text" && result && !printsModel ? this.text({ ...report, title }) : "";
    const room = text ? ABOUT[command].roomForWarnings?.(Buffer.byteLength(text)) : undefined;
    for (const line of warningLines(warnings, `lpsens: ${title}: warning: `, room ?? Infinity))
      this.tell(line);
    // The tables have no column for why there is no answer.
    const cause = outcome.whyNot ?? result?.message;
    const isBare = style === "csv" || style === "list-held";
    if (isBare && cause !== undefined) this.tell(`lpsens: ${title}: ${cause}`);
    if (
      isBare &&
      command !== "repair" &&
      result &&
      "status" in result &&
      result.status === "infeasible"
    )
      this.tell(`lpsens: ${title}: to mend it, see ${report.commands?.repair.join(" ")}`);
    if (text) this.print(text);
    else if (style === "json") this.print(`${toJson(this.record(file, outcome))}\n`);
    else if (style === "csv") this.print(this.csv({ ...report, title: file }));
    else if (style === "list-held") this.print(outcome.heldNames ?? "");
    else if (printsModel) {
      this.print(
        process.stdout.isTTY ? modelText.split("\n").map(printable).join("\n") : modelText,
      );
      if (result) this.terminal.tell(toText({ ...report, title }).trimEnd());
    }
    for (const { file, error } of saved)
      if (error === undefined) this.tell(`Wrote ${file}`);
      else this.fail(error, EXIT.badInput);
    if (!outcome.hasAnswer) this.exitCode = Math.max(this.exitCode, EXIT.noAnswer);
  }

  /** The library's result, with the file's name. */
  private record(file: string, { report, modelText, saved, warnings }: Success): object {
    const isInline = modelText !== undefined && this.settings.output === undefined;
    return {
      ...{ schemaVersion: 1, file, newFile: this.settings.inputs.newModel?.file },
      ...resultOf(report),
      warnings,
      ...(takes(this.settings.command, "output") && {
        output: saved?.find((each) => each.file === this.settings.output)?.file,
        model: isInline ? JSON.parse(modelText) : undefined,
      }),
    };
  }

  private text(report: Report): string {
    const { isTTY, columns } = process.stdout;
    const piped = ABOUT[this.settings.command].alwaysWraps ? WIDEST_TEXT : undefined;
    const text = toText(report, {
      by: this.settings.by,
      width: isTTY ? Math.min(columns || WIDEST_TEXT, WIDEST_TEXT) : piped,
      styled: isTTY && process.stdout.hasColors(),
    });
    return this.hasPrinted ? `\n${text}` : text;
  }

  private csv(report: Report): string {
    const { text, lost } = (this.table ??= new CsvTable(this.settings)).add(report);
    if (lost.length > 0) {
      const some = lost.length > 1 ? `${lost[0]} and ${lost.length - 1} more` : lost[0];
      this.tell(
        `lpsens: ${report.title}: warning: the table has no column for ${some}; run this model by itself`,
      );
    }
    return text;
  }

  private print(text: string): void {
    this.terminal.print(text);
    this.hasPrinted = true;
  }

  private tell(line: string): void {
    this.terminal.tell(printable(line));
  }

  private fail(message: string, code: number): void {
    this.tell(`lpsens: ${message}`);
    this.exitCode = Math.max(this.exitCode, code);
  }
}

function resultOf(report: Report): (Result & { readonly message?: string }) | undefined {
  return sectionsOf(report)[0]?.result;
}

function titleOf(file: string): string {
  return file === "-" ? "standard input" : file;
}
