import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Axis } from "../src/model/axis";
import { familiesOf } from "../src/uncertainty/families/families";

const upTo = (n: number, name: (k: number) => string): string[] =>
  Array.from({ length: n }, (_, k) => name(k + 1));

describe("families of names", () => {
  it.each([
    ["GLPK", ["ship(a,1)", "ship(b,2)", "shipped(a)", "shipped(b)", "z"], "ship(*) shipped(*) z"],
    ["Gurobi and JuMP", ["flow[a,b]", "flow[b,c]", "R0", "R1"], "flow[*] R*"],
    ["JuMP's LP files", ["flow_a,b_", "flow_b,c_", "x_1_", "x_2_"], "flow_* x_*"],
    [
      "Pyomo",
      ["c_e_bal(a_1)_", "c_e_bal(b_1)_", "c_u_x7_", "c_u_x8_", "c_u_budget_"],
      "c_e_bal(*)_ c_u_x* c_u_budget_",
    ],
    [
      "PuLP",
      ["Route_A_1", "Route_B_1", "_C1", "_C2", "y_('a',_1)", "y_('b',_1)"],
      "Route_* _C* y_(*)",
    ],
    ["linopy", ["x0", "x1", "Generator_p(0,gas)#2", "Generator_p(1,gas)#3"], "x* Generator_p(*)#*"],
    ["numbers within", ["gen1_bus4", "gen2_bus9", "h2o_c", "h2s_c"], "gen* h2o_c h2s_c"],
    [
      "stems of two words",
      [...upTo(24, (t) => `max_wind_${t}`), ...upTo(24, (t) => `max_solar_${t}`)],
      "max_wind_* max_solar_*",
    ],
    ["a stem that starts another name", [...upTo(30, (k) => `c${k}`), "capital"], "c? c?? capital"],
  ])("folds %s", (_, names, labels) => {
    expect(familiesOf(names).labels.join(" ")).toBe(labels);
  });

  it("sees no structure in one family, or in names that stand alone", () => {
    const [xs, ys] = [upTo(9, (k) => `x${k}`), upTo(9, (k) => `y${k}`)];
    const lists = [xs, ["flour", "oven", "labour"], [], [...xs, ...ys]];
    expect(lists.map((names) => familiesOf(names).structured)).toEqual([false, false, false, true]);
  });

  it("gives labels that select their members and no others", () => {
    const unit = fc.constantFrom(..."xxxy1120__(),*?#😀", "c_e_");
    const lists = fc.uniqueArray(fc.string({ unit, maxLength: 5 }), { maxLength: 60, size: "max" });
    const property = fc.property(lists, (names) => {
      const { labels, of } = familiesOf(names);
      const axis = new Axis(names, () => names);
      const selected = labels.map((label) =>
        names.includes(label) ? [axis.find(label)] : axis.matching(label),
      );
      expect(selected).toEqual(labels.map((_, f) => [...names.keys()].filter((k) => of[k] === f)));
    });
    fc.assert(property, { seed: 12, numRuns: 1000 });
  });
});
