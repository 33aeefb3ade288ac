import { basename } from "node:path";
import { toHtml, type Report } from "@lpsens/report";
import { version } from "../package.json";
import { inputsOf, type Settings } from "./args/settings";
import { causeOf } from "./errors";
import { checkOutput, writeOutput } from "./io/write";
import type { Outcome, Saved } from "./work/job";

/** Writes the files of `--output` and `--html`. Made before the work, so that a bad path costs none. */
export class Saver {
  private readonly inputs: readonly string[];

  constructor(private readonly settings: Settings) {
    this.inputs = inputsOf(settings);
    for (const target of [settings.output, settings.html])
      if (target) checkOutput(target, this.inputs);
  }

  /** Notes in the outcome how it went: a file that cannot be written does not lose the result. */
  async save(file: string, outcome: Outcome): Promise<void> {
    if ("failure" in outcome) return;
    const { output, html } = this.settings;
    const { modelText, page } = outcome;
    outcome.saved = [];
    if (output && modelText !== undefined)
      outcome.saved.push(await this.write(output, () => modelText));
    if (html && page) outcome.saved.push(await this.write(html, () => this.page(file, page)));
  }

  private async write(file: string, text: () => string | Promise<string>): Promise<Saved> {
    try {
      writeOutput(file, await text(), this.inputs);
      return { file };
    } catch (error) {
      return { error: causeOf(error) };
    }
  }

  private async page(file: string, report: Report): Promise<string> {
    const { parseHTML } = await import("linkedom");
    const { document } = parseHTML("<!doctype html><html><body></body></html>");
    // The page is for others, who have no use for this machine's folders.
    const title = file === "-" ? "Model" : basename(file);
    const newTitle = report.newTitle && basename(report.newTitle);
    return toHtml({ ...report, title, newTitle }, { document, generator: `lpsens ${version}` });
  }
}
