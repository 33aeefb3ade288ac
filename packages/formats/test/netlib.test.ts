import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readModel } from "../src";
import { highs } from "./support";

const folder = process.env.LPSENS_NETLIB ?? "";

test.skipIf(!folder)("every Netlib model is read as HiGHS reads it (set LPSENS_NETLIB)", () => {
  const files = readdirSync(folder).filter((file) => file.endsWith(".mps.gz"));
  expect(files.length).toBeGreaterThan(0);
  for (const file of files) {
    const packed = readFileSync(join(folder, file));
    const ours = readModel(packed);
    const native = highs.createModel({ format: "mps", data: gunzipSync(packed) });
    const theirs = native.getModel("csc");
    native.dispose();
    const pairs = [
      [ours.cost.values, theirs.colCost],
      [ours.colLower.values, theirs.colLower],
      [ours.colUpper.values, theirs.colUpper],
      [ours.rowLower.values, theirs.rowLower],
      [ours.rowUpper.values, theirs.rowUpper],
      [ours.matrix.index, theirs.matrix.indices],
      [ours.matrix.value.values, theirs.matrix.values],
      [[Number(ours.offset)], [theirs.offset]],
    ];
    // HiGHS adds a range in doubles, so a limit may differ in its last bit.
    const close = (a: number, b: number) => a === b || Math.abs(a / b - 1) < 1e-15;
    const agree = pairs.map(
      ([a, b]) => a.length === b.length && a.every((value, k) => close(value, b[k])),
    );
    expect(agree, file).toEqual(pairs.map(() => true));
    expect(ours.warnings, file).toEqual([]);
  }
});
