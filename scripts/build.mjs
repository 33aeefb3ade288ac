// Builds the CLI and, without --cli, the libraries. The docs site has a command of its own.
import { bootstrap, run } from "./bootstrap.mjs";

await bootstrap();
if (!process.argv.includes("--cli")) {
  run("turbo", ["run", "build", "--filter=./packages/*", "--output-logs=errors-only"]);
}
