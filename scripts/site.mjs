// Builds the docs site. With --serve it then serves it; with --test it runs the browser tests.
import { bootstrap, run } from "./bootstrap.mjs";

const build = (...options) => run("tsx", ["apps/docs/src/build/main.ts", ...options]);

await bootstrap();
const options = process.argv.slice(2);
if (options[0] === "--test") {
  // What works under a sub-path works at the root too, so one build serves.
  build("--base", "/sub/path/");
  run("vitest", ["run", ...options.slice(1)], "apps/docs");
} else {
  build(...options);
}
