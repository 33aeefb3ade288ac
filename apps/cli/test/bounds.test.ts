import { expect, test } from "vitest";
import { folder, jsonLines, lpsens } from "./run";

const FILES = {
  "full.lp": `Maximize
 profit: 2 x + 3 y + 4 z
Subject To
 need: x + y >= 4
 room: 2 z <= 10
Bounds
 x <= 1
 2 <= y <= 3
End
`,
};
const run = (...args) => lpsens(args, { cwd: folder(FILES) });

test("the advice names the bounds to blame, and gives the rate with them held", async () => {
  const args = ["full.lp", "--pattern", "measured"];
  const advice = /^ +(--certain .*)$/m.exec((await run(...args)).stdout)[1];
  expect(advice).toBe("--certain need,bound:x,bound:y");
  const [{ derivative }] = jsonLines((await run(...args, ...advice.split(" "), "--json")).stdout);
  expect(derivative).toMatchObject({ verdict: "finite", dw: 71 });
});

test("prices takes --bounds and --select", async () => {
  const { stdout } = await run("prices", "full.lp", "--bounds", "--select", "room,x", "--csv");
  expect(
    stdout
      .trim()
      .split("\n")
      .map((line) => line.replace(/^full.lp,optimal,/, "")),
  ).toEqual([
    "file,status,part,name,left,right,differs,from,to,kind,side,nominal,nominalUpper,fixedIntegers,keptDecisions,held",
    "b,room,2,2,false,-10,Infinity,exact,,10,,0,0,",
    "c,x,1,1,false,-Infinity,Infinity,exact,,2,,0,0,",
    "bounds,x,0,0,false,-Infinity,1,exact,lower,0,,0,0,",
    "bounds,x,Infinity,2,true,0,Infinity,exact,upper,1,,0,0,",
  ]);
  const { code, stderr } = await run("prices", "full.lp", "--select", "rom");
  expect(code).toBe(2);
  expect(stderr).toContain('--select: no row or column matches "rom"');
});

test("--select reads names from a file, as --certain does", async () => {
  const cwd = folder({ ...FILES, "wanted.txt": "room\r\nx\r\n" });
  const select = (file) => lpsens(["prices", "full.lp", "--select", file, "--json"], { cwd });
  const [{ rows, columns }] = jsonLines((await select("@wanted.txt")).stdout);
  expect([...rows, ...columns].map(({ name }) => name)).toEqual(["room", "x"]);
  expect((await select("@gone.txt")).stderr).toContain("--select @gone.txt: ");
});
