// Does what a report tells its reader to type, and checks the outcome against what it promised.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseHTML } from "linkedom";
import { inProcess } from "./in-process";

/** As a shell reads them. */
const wordsOf = (line) =>
  execFileSync("bash", ["-c", `printf '%s\\0' ${line}`], { encoding: "utf8" })
    .split("\0")
    .slice(0, -1);

/** Flags that a sentence spells out, ready to be added. */
const INLINE = /(?:add|try|or|:) (--(?:pattern|only|backend|top) [a-z]+|--keep '[^']+')/g;

function adviceIn(commands, prose) {
  const inline = Array.from(prose.replace(/\s+/g, " ").matchAll(INLINE), ([, flag]) => flag);
  const recipe = prose.includes("--list-held") ? ["--list-held"] : [];
  return [...commands.filter((line) => !line.includes("held.txt")), ...inline, ...recipe];
}

function adviceInText(text) {
  const joined = text.replace(/ \\\n +/g, " ");
  const commands = Array.from(joined.matchAll(/^ {2}((?:lpsens |--).*)/gm), ([, line]) => line);
  const lists = commands.filter((line) => line.includes("held.txt"));
  return [...adviceIn(commands, joined), ...(lists.length > 0 ? [lists.join("\n")] : [])];
}

function adviceInPage(html) {
  const { document } = parseHTML(html);
  const texts = (tag) => Array.from(document.querySelectorAll(tag), (each) => each.textContent);
  return adviceIn(texts("pre"), texts("p").join(" "));
}

/** The figure that is promised with rows held certain, and the same figure in a later result. */
const WITH_ROWS_HELD = {
  analyze: [(r) => r.derivative?.heldCertain?.derivative, (r) => r.derivative],
  range: [(r) => r.heldCertain?.worst, (r) => r.worst],
  protect: [(r) => r.inTheWay, (r) => r],
  explain: [(r) => worstAt(r.heldCertain?.range, r.alpha), (r) => worstAt(r.range, r.alpha)],
};

const worstAt = (range, level) => range?.curve?.find(({ alpha }) => alpha === level)?.worst;

/** What a figure says of the truth: that it lies between these two. */
function bracketOf({ lower, upper, value, guarantee, attained, kind }, sense) {
  const worst = sense === "min" ? Infinity : -Infinity;
  const near = lower ?? value ?? attained ?? (kind === "exact" ? guarantee : -worst);
  const far = upper ?? guarantee ?? (kind === "exact" ? near : worst);
  return [Number(near), Number(far)].sort((a, b) => a - b);
}

/** Both hold the truth, and a finite promise is kept by a finite figure. */
function agree(promised, found, sense) {
  if (!found) return false;
  const [[a, b], [c, d]] = [promised, found].map((figure) => bracketOf(figure, sense));
  const slack = 1e-6 * Math.max(...[a, b, 0].filter(Number.isFinite).map(Math.abs));
  return c <= b + slack && a <= d + slack && (!Number.isFinite(a + b) || Number.isFinite(c + d));
}

async function resultOf(args) {
  const { code, stdout, stderr } = await inProcess([
    ...args.filter((word) => word !== "--csv"),
    "--json",
  ]);
  if (code !== 0) throw new Error(`exit code ${code}: ${stderr}`);
  return JSON.parse(stdout);
}

/** The arguments that a piece of advice leads to, after any step that writes a list. */
async function argumentsFor(advice, args, list) {
  const [first, second] = advice.split("\n").map((line) => {
    const words = wordsOf(line.replace(" > held.txt", "").replace("@held.txt", `@${list}`));
    return words[0] === "lpsens" ? words.slice(1) : [...args, ...words];
  });
  if (!first.includes("--list-held")) return first;
  const { stdout } = await inProcess(first);
  if (stdout === "") throw new Error("it lists nothing");
  writeFileSync(list, stdout);
  return second ?? [...args, "--certain", `@${list}`];
}

/** Throws where the advice does not work, or does not give what was promised. */
async function follow(advice, args, first, { list, isWider }) {
  const next = await argumentsFor(advice, args, list);
  const result = await resultOf(next);
  if (advice.startsWith("lpsens") && first.objective !== undefined) {
    const isSame = Math.abs(result.objective - first.objective) <= 1e-6 * Math.abs(first.objective);
    if (!isSame || result.sense !== first.sense) throw new Error("it speaks of another model");
  }
  const isHolding =
    /--list-held/.test(advice) || count(next, "--certain") > count(args, "--certain");
  const [promise, outcome] = WITH_ROWS_HELD[first.command] ?? [];
  const pairs = [];
  if (isHolding && !(isWider && advice.startsWith("--certain")))
    pairs.push([promise(first), outcome(result)]);
  if (next[0] === "protect" && first.protection?.plan) pairs.push([first.protection, result]);
  if (next[0] === "protect" && first.otherIntegers)
    pairs.push([{ ...first.otherIntegers, kind: "exact" }, result]);
  if (next[0] === "hedge" && first.hedge && !next.includes("--risk"))
    pairs.push([
      { value: first.hedge.value, kind: "exact" },
      { value: result.value, kind: "exact" },
    ]);
  for (const [promised, found] of pairs)
    if (promised && !agree(promised, found, first.sense))
      throw new Error(
        `promised ${bracketOf(promised, first.sense)}, found ${found && bracketOf(found, first.sense)}`,
      );
  if (
    advice.startsWith("lpsens protect") &&
    (first.command === "protect" || first.protection?.plan) &&
    !result.plan
  )
    throw new Error("it gives no plan");
}

const count = (words, word) => words.filter((each) => each === word).length;

/** Gives all the advice of one command line, in text and on its page, and the faults in it. */
export async function followAdvice(args, folder) {
  const [page, list] = ["page.html", "held.txt"].map((name) => join(folder, name));
  const { code, stdout, stderr } = await inProcess([...args, "--html", page]);
  if (code !== 0) return { advice: [], faults: [`exit code ${code}: ${stderr}`] };
  const html = readFileSync(page, "utf8");
  const advice = [...new Set([...adviceInText(stdout), ...adviceInPage(html)])];
  const first = advice.length > 0 && (await resultOf(args));
  const context = { list, isWider: html.includes("These globs hold whole families") };
  const faults = [];
  for (const each of advice)
    await follow(each, args, first, context).catch(({ message }) =>
      faults.push(`${each}: ${message}`),
    );
  return { advice, faults };
}
