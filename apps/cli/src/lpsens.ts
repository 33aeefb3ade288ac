import { version } from "../package.json";
import { settingsFrom } from "./args/settings";
import { refuseMistypedCommand, tokenize } from "./args/tokens";
import { causeOf, EXIT, Refusal } from "./errors";
import { Terminal } from "./io/terminal";
import { startRunner } from "./work/runner";

async function main(args: readonly string[], terminal: Terminal): Promise<number> {
  const tokens = tokenize(args);
  // The help names the defaults of core, and so loads all of it.
  const help = async (): Promise<string> => (await import("./args/help")).help(tokens.command);
  if (args.length === 0) {
    process.stderr.write(await help());
    return EXIT.badInput;
  }
  if (tokens.values.has("help") || tokens.values.has("version")) {
    terminal.print(tokens.values.has("help") ? await help() : `${version}\n`);
    return EXIT.answer;
  }
  refuseMistypedCommand(tokens);
  const settings = settingsFrom(tokens);
  // The worker starts first, and loads its backend while this thread loads the rest.
  const runner = await startRunner(settings);
  const { runBatch } = await import("./batch");
  return runBatch(settings, runner, terminal);
}

const terminal = new Terminal();
const code = await main(process.argv.slice(2), terminal).catch(async (error: unknown) => {
  const { printable } = await import("@lpsens/report");
  terminal.tell(`lpsens: ${printable(causeOf(error))}`);
  return error instanceof Refusal ? EXIT.badInput : EXIT.noAnswer;
});
await terminal.exit(code);
