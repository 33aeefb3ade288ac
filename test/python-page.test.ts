import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { cli, folder, root } from "../apps/cli/test/run";

const PYTHONS = [process.env.LPSENS_PYTHON, "/usr/bin/python3"].filter(Boolean);

function pythonWith(...libraries) {
  const check = `import importlib.util as u; assert all(map(u.find_spec, ${JSON.stringify(libraries)}))`;
  return PYTHONS.find((python) => spawnSync(python, ["-c", check]).status === 0);
}

const page = readFileSync(join(root, "docs/python.md"), "utf8");

/** The page's program for a library, and what the page says it prints. */
function recipe(library) {
  const [, program, output] = [
    ...page.matchAll(/```python\n([^]*?)```\s+```text\n([^]*?)```/g),
  ].find(([, code]) => code.includes(`import ${library}`));
  return { program, output };
}

/** What a program prints, with lpsens on the path. */
function run(python, program) {
  const cwd = folder({ lpsens: `#!/bin/sh\nexec "${process.execPath}" "${cli}" "$@"\n` });
  chmodSync(join(cwd, "lpsens"), 0o755);
  const env = { ...process.env, PATH: cwd + delimiter + process.env.PATH };
  const ended = spawnSync(python, ["-c", program], { cwd, env, encoding: "utf8" });
  expect(ended.status, ended.stderr).toBe(0);
  return ended.stdout;
}

/** The last line has the mean that the library itself finds with the plan, and the promised one. */
function expectPromiseKept(printed) {
  const [found, promised] = printed.trim().split("\n").at(-1).split(" ").map(Number);
  expect(found / promised).toBeCloseTo(1, 8);
}

const pypsa = pythonWith("pypsa", "highspy");

const SOLVE_EACH_YEAR = `
for n in years.values():
    assert n.optimize(log_to_console=False) == ("ok", "optimal")
print(sum(n.objective for n in years.values()) / len(years), result["value"])`;

test.skipIf(!pypsa)("PyPSA finds the cost that hedge promised (needs LPSENS_PYTHON)", () => {
  const { program, output } = recipe("pypsa");
  const printed = run(pypsa, program + SOLVE_EACH_YEAR);
  expect(printed).toContain(output);
  expectPromiseKept(printed);
});

const LINE_AND_STORE = `
    n.add("Bus", "far end")
    n.add("Load", "farm", bus="far end", p_set=[5, 30, 9])
    n.add("Line", "line #1", bus0="island", bus1="far end", x=0.1, s_nom=3, s_nom_extendable=True, capital_cost=1e3)
    n.add("Store", "big tank", bus="far end", e_nom_extendable=True, e_cyclic=True, capital_cost=5)
    return n`;

test.skipIf(!pypsa)(
  "also with a store, and a line that is partly built (needs LPSENS_PYTHON)",
  () => {
    const program = recipe("pypsa").program.replace("\n    return n", LINE_AND_STORE);
    const printed = run(pypsa, program + SOLVE_EACH_YEAR);
    expect(printed).toMatch(/^line #1 .*\nbig tank /m);
    expectPromiseKept(printed);
  },
);

const pyomo = pythonWith("pyomo", "highspy");

const SOLVE_EACH_DAY = `
import csv
assert all(variable.fixed for variable in m.bake.values())
days = list(csv.DictReader(open("days.csv")))
total = 0
for day in days:
    for good in goods:
        m.orders[good] = float(day[f"demand[{good}]"])
    pyo.assert_optimal_termination(pyo.SolverFactory("highs").solve(m))
    total += float(day["weight"]) * pyo.value(m.profit)
print(total / sum(float(day["weight"]) for day in days), result["value"])`;

test.skipIf(!pyomo)("Pyomo finds the profit that hedge promised (needs LPSENS_PYTHON)", () => {
  const { program, output } = recipe("pyomo");
  const printed = run(pyomo, program + SOLVE_EACH_DAY);
  expect(printed).toContain(output);
  expectPromiseKept(printed);
});

const cvxpy = pythonWith("cvxpy", "highspy");

test.skipIf(!cvxpy)("CVXPY's export drops the sense and the constant (needs LPSENS_PYTHON)", () => {
  const [, write] = /\*\*CVXPY:\*\* `(.*?)`/.exec(page);
  const program = `
import json, subprocess, cvxpy
x = cvxpy.Variable(2, nonneg=True)
profit = cvxpy.Maximize(30 * x[0] + 20 * x[1] + 100)
problem = cvxpy.Problem(profit, [2 * x[0] + x[1] <= 100, x[0] + x[1] <= 80])
${write}
result = json.loads(subprocess.check_output(["lpsens", "model.lp", "--json"]))
print(round(problem.value), result["sense"], result["objective"])`;
  expect(run(cvxpy, program)).toContain("1900 min -1800\n");
});

const pulp = pythonWith("pulp");

test.skipIf(!pulp)("the PuLP program prints what its page says (needs python3-pulp)", () => {
  const { program, output } = recipe("pulp");
  expect(run(pulp, program)).toBe(output);
});

const cobra = pythonWith("cobra");

const THROUGH_SBML = `
cobra.io.write_sbml_model(model, "cell.xml")
print(round(json.loads(subprocess.check_output(["lpsens", "cell.xml", "--json"]))["objective"], 3))`;

test.skipIf(!cobra)(
  "so does the COBRApy program, and SBML loses its constraint (needs python3-cobra)",
  () => {
    const { program, output } = recipe("cobra");
    // GLPK prints some lines of its own first.
    // Without the enzyme's limit all ATP comes from respiration: 10 / (6 + 60 / 26).
    expect(run(cobra, program + THROUGH_SBML)).toContain(`${output}1.204\n`);
  },
);
