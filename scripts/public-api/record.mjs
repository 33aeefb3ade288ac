// `npm run api:record` adds what is new to the records of the public API. It never drops a line.
import { writeFileSync } from "node:fs";
import { BEHAVIOUR, currentBehaviour } from "./behaviour.mjs";
import { currentSurface, recorded, SNAPSHOT } from "./surface.mjs";

function record(file, lines) {
  const old = new Set(recorded(file));
  const added = lines.filter((line) => !old.has(line));
  writeFileSync(file, [...old, ...added].sort().join("\n") + "\n");
  console.log([...added, `${added.length} added`].join("\n"));
}

record(SNAPSHOT, currentSurface().lines);
record(BEHAVIOUR, await currentBehaviour());
