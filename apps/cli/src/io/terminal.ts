import { causeOf, EXIT } from "../errors";

const CLEAR_LINE = "\r\x1b[K";

/** Standard output and error, a status line that never mixes with them, and the way out. */
export class Terminal {
  /** Progress is shown to a person only. */
  readonly isInteractive = process.stderr.isTTY && process.env.TERM !== "dumb";
  private hasStatus = false;
  private isClosing = false;

  constructor() {
    process.stdout.on("error", (error: NodeJS.ErrnoException) => {
      this.status("");
      // A reader such as `head` has all it wants.
      if (error.code === "EPIPE") process.exit(process.exitCode ?? EXIT.answer);
      this.tell(`lpsens: cannot write the results: ${causeOf(error)}`);
      process.exit(EXIT.badInput);
    });
    // With nowhere to send warnings, the results still count.
    process.stderr.on("error", () => undefined);
  }

  print(text: string): void {
    this.status("");
    process.stdout.write(text);
  }

  /** One line on standard error. */
  tell(line: string): void {
    this.status("");
    process.stderr.write(`${line}\n`);
  }

  /** Replaces the status line; the empty text removes it. */
  status(text: string): void {
    const shown = this.isClosing ? "" : text.slice(0, (process.stderr.columns || 80) - 1);
    if (shown || this.hasStatus) process.stderr.write(CLEAR_LINE + shown);
    this.hasStatus = shown !== "";
  }

  /** Resolves once a slow reader has been handed everything. */
  async flush(): Promise<void> {
    this.isClosing = true;
    this.status("");
    for (const stream of [process.stdout, process.stderr]) {
      const failure = await new Promise((resolve) => stream.write("", resolve));
      // The stream's error event follows its callback, and has the last word.
      if (failure) await new Promise(setImmediate);
    }
  }

  /** Also ends the workers, even inside a solve. */
  async exit(code: number): Promise<never> {
    process.exitCode = code;
    await this.flush();
    process.exit(code);
  }
}
