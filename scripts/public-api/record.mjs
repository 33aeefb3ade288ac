// `npm run api:record` adds what is new to the snapshot of the public API. It never drops a line.
import { writeFileSync } from "node:fs";
import { currentSurface, recordedSurface, SNAPSHOT } from "./surface.mjs";

const recorded = new Set(recordedSurface());
const added = currentSurface().lines.filter((line) => !recorded.has(line));
writeFileSync(SNAPSHOT, [...recorded, ...added].sort().join("\n") + "\n");
console.log([...added, `${added.length} added`].join("\n"));
