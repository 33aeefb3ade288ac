import { readFileSync } from "node:fs";
import { readModel } from "@lpsens/formats";

function readCases(file) {
  const text = readFileSync(new URL(`../fixtures/${file}`, import.meta.url), "utf8");
  return text
    .trim()
    .split("\n")
    .map((line, k) => {
      const { name = `${file}:${k + 1}`, model, expected } = JSON.parse(line);
      return { name, model: readModel(model), expected };
    });
}

export const namedCases = readCases("named.jsonl");
export const degenerateCases = readCases("degenerate.jsonl");

export function namedModel(name) {
  return namedCases.find((one) => one.name === name).model;
}
