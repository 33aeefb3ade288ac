// Stands in for papaparse in the bundle. Importing that CommonJS package would cost each thread a
// scan of its source at every start, though most runs touch no CSV.
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

export default new Proxy({}, { get: (_, name) => require("papaparse")[name] });
