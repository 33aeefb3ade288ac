// `npm start -- ARGS`. The CLI runs in this very process, so it gets the input and the signals.
import { pathToFileURL } from "node:url";
import { bootstrap, cli } from "./bootstrap.mjs";

await bootstrap();
// npm runs scripts in the package's root; paths are meant from where the user typed them.
const { npm_lifecycle_event: script, INIT_CWD: typedIn } = process.env;
if (script === "start" && typedIn) process.chdir(typedIn);
if (process.argv.length === 2) process.argv.push("--help");
await import(pathToFileURL(cli).href);
