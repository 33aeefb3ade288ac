import type { ModelBuilder } from "../build/model-builder";
import { unusedName } from "../build/names";
import { quote } from "../text/messages";
import type { JsonNode } from "./node";

/** In a map or a list of pairs, YALPS takes any value as a variable's key, and the same key twice. */
export class VariableKeys {
  private readonly columns = new Map<unknown, number[]>();

  constructor(private readonly builder: ModelBuilder) {}

  /** The name for the column that is added next. An object gives x1, x2, … by position. */
  nameNext(key: JsonNode): string {
    const { columns, warnings } = this.builder;
    const j = columns.list.length;
    const identity = identityOf(key);
    const same = this.columns.get(identity) ?? [];
    same.push(j);
    this.columns.set(identity, same);
    if (typeof identity !== "string") return unusedName(`x${j + 1}`, columns);
    if (!columns.has(identity)) return identity;
    const name = unusedName(`${identity}_${j + 1}`, columns);
    const message = `a second column is named ${quote(identity)}; it is called ${quote(name)}`;
    warnings.add("columns renamed", message, key);
    return name;
  }

  columnsOf(key: JsonNode): number[] {
    return this.columns.get(identityOf(key)) ?? [this.builder.columns.require(key.name(), key)];
  }
}

function identityOf(key: JsonNode): unknown {
  return typeof key.value === "object" && key.value !== null ? key.value : key.name();
}
