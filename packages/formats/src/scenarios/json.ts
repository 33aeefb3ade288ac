import { JsonNode } from "../json/node";
import { LIMITS, tooMany } from "../limits";
import { writtenAmount } from "../pattern/rules";
import type { WrittenScenario } from "./csv";

/** A list of scenarios, or that list as `scenarios` beside a `schemaVersion`. */
export function readJsonScenarios(value: unknown): WrittenScenario[] {
  const root = new JsonNode(value);
  if (root.isObject) {
    root.checkVersion();
    root.allowKeys(["$schema", "schemaVersion", "description", "scenarios"]);
  }
  const list = root.isObject ? root.get("scenarios") : root;
  if (list.length() > LIMITS.scenarios) throw list.fault(tooMany("scenarios", LIMITS.scenarios));
  return Array.from(list.items(), (item) => {
    item.allowKeys([...KEYS, "description"]);
    const [name, weight, values, model] = KEYS.map((key) => item.get(key));
    const given = [...values.pairs()].filter(([, node]) => node.given);
    return {
      ...(name.given && { name: name.name() }),
      ...(weight.given && { weight: writtenAmount(weight) }),
      values: Object.fromEntries(given.map(([heading, node]) => [heading, writtenAmount(node)])),
      ...(model.given && { model: model.text() }),
      place: { path: item.path },
    };
  });
}

const KEYS = ["name", "weight", "values", "model"];
