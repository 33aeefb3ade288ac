import { join } from "node:path";
import { expect, test } from "vitest";
import { example, folder, lpsens } from "./run";

test("a file that lists no name is refused for --keep", async () => {
  const file = join(folder({ "keep.txt": "# capacities\n\n" }), "keep.txt");
  const { stderr, code } = await lpsens(["protect", example("dairy.lp"), "--keep", `@${file}`]);
  expect(stderr).toContain("keep.txt: the file lists no name");
  expect(code).not.toBe(0);
});
