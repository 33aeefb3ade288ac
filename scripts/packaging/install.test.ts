import { cpSync, existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { emptyFolder, install, outputOf, pack, projectWith, readJson, root, run } from "./support";

/** The paper's Example 1, whose d_w is 77/3. */
const EXAMPLE = join(root, "docs/examples/example1.json");
const { devDependencies, peerDependencies } = readJson(root, "package.json");

let tarballs;
beforeAll(async () => {
  tarballs = await pack();
});

/** The work tree as a repository of its own, so that uncommitted changes are checked too. */
async function repository() {
  const folder = emptyFolder("repository");
  const filter = (path) => ![".git", "node_modules", "dist"].includes(basename(path));
  cpSync(root, folder, { recursive: true, filter });
  const settings = ["user.name=test", "user.email=", "commit.gpgsign=false"];
  const git = (...args) => outputOf(folder, "git", ...settings.flatMap((s) => ["-c", s]), ...args);
  await git("init");
  await git("add", "--all");
  await git("commit", "--message=Snapshot");
  return `git+${pathToFileURL(folder)}`;
}

describe.for([
  ["its tarball", () => tarballs.lpsens],
  ["git", repository],
])("the CLI installed from %s", ([name, source]) => {
  let project;
  beforeAll(async () => {
    project = await projectWith(name, await source());
    cpSync(EXAMPLE, join(project, "model.json"));
  });
  const lpsens = (...args) => run(project, "node_modules/.bin/lpsens", "model.json", ...args);

  async function expectAnswer(backend) {
    const { code, stdout, stderr } = await lpsens("--backend", backend, "--json");
    expect(code, stderr).toBe(0);
    const derivative = { verdict: "finite", dw: expect.closeTo(77 / 3, 6) };
    expect(JSON.parse(stdout)).toMatchObject({ file: "model.json", backend, derivative });
  }

  test.for(["highs", "jslp", "exact"])("gives d_w on %s", expectAnswer);

  test("writes text, CSV and a page with charts", async () => {
    expect((await lpsens("--html", "page.html")).stdout).toContain("25.6");
    expect(readFileSync(join(project, "page.html"), "utf8")).toContain("<svg");
    expect(await lpsens("--csv")).toMatchObject({ code: 0, stdout: expect.stringContaining(",") });
  });

  test("comes without glpk.js, says how to get it, and then uses it", async () => {
    expect(existsSync(join(project, "node_modules/glpk.js"))).toBe(false);
    const { code, stderr } = await lpsens("--backend", "glpk");
    expect(code).toBe(2);
    expect(stderr).toMatch(/^.*GPL.*npm install glpk\.js\n$/);
    await install(project, `glpk.js@${peerDependencies["glpk.js"]}`);
    await expectAnswer("glpk");
  });
});

describe("the libraries installed from their tarballs", () => {
  let project;
  beforeAll(async () => {
    const libraries = Object.keys(tarballs).filter((name) => name !== "lpsens");
    const types = `@types/node@${devDependencies["@types/node"]}`;
    project = await projectWith("library", types, ...libraries.map((name) => tarballs[name]));
    cpSync(new URL("consumer.ts", import.meta.url), join(project, "consumer.ts"));
  });

  test.for([
    ["NodeNext", "NodeNext"],
    ["Bundler", "ESNext"],
  ])("type-check under %s and give d_w on every backend", async ([resolution, module]) => {
    const tsc = join(root, "node_modules/typescript/bin/tsc");
    const options = `--module ${module} --moduleResolution ${resolution} --outDir ${resolution}
      --target ES2022 --lib ES2022 --types node --strict --skipLibCheck false`;
    await outputOf(project, "node", tsc, "consumer.ts", ...options.split(/\s+/));
    const output = await outputOf(project, "node", `${resolution}/consumer.js`, EXAMPLE);
    const dw = expect.closeTo(77 / 3, 6);
    expect(JSON.parse(output)).toEqual({
      dw: { highs: dw, glpk: dw, jslp: dw, exact: dw },
      rational: "77/3",
      text: expect.stringContaining("77/3"),
      third: "1/3",
      isInputError: true,
    });
  });
});
