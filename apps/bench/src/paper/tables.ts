import { analyze, type Analysis } from "@lpsens/core";
import { createExact } from "@lpsens/exact";
import { createHighs } from "@lpsens/highs";
import type { BasisLine, Family, Table1Row, Table2Row } from "../data";
import { foundIn } from "../found";
import { hypercube, perturbed } from "../generators";
import { named, netlib, note } from "../workspace";
import { TABLE_1, TABLE_2, type Line } from "./published";

const PERTURBATION = 0.005 / 100;
/** Perturbed data may have no optimum, so up to this many seeds are tried, in order. */
const SEEDS = 20;

export async function table1(): Promise<Table1Row[]> {
  const highs = await createHighs();
  const exact = await createExact();
  const rows: Table1Row[] = [];
  for (const family of Object.keys(TABLE_1) as Family[]) {
    for (const [k, [dw, dr]] of TABLE_1[family].entries()) {
      const n = k + 2;
      const model = hypercube(family, n);
      rows.push({
        family,
        n,
        paper: { dw, dr },
        highs: foundIn(await analyze(model, { solver: highs })),
        exact: foundIn(await analyze(model, { solver: exact })),
      });
    }
  }
  return rows;
}

export async function table2(): Promise<Table2Row[]> {
  const solver = await createHighs();
  const models = netlib();
  const rows: Table2Row[] = [];
  for (const [name, lines] of Object.entries(TABLE_2)) {
    note(name);
    const { model } = named(models, name);
    let moved: Analysis | undefined;
    for (let seed = 1; seed <= SEEDS && moved?.status !== "optimal"; seed++) {
      moved = await analyze(perturbed(model, PERTURBATION, seed), { solver, method: "basis" });
    }
    rows.push({
      name,
      rows: model.rowNames.length,
      columns: model.colNames.length,
      paper: { nominal: published(lines[0]), perturbed: published(lines[1]) },
      nominal: lineOf(await analyze(model, { solver, method: "basis" })),
      perturbed: lineOf(moved),
      auto: foundIn(await analyze(model, { solver, heldCertain: false })),
    });
  }
  return rows;
}

function published([dw, dr, objective]: Line): BasisLine {
  return { dw, dr, objective };
}

function lineOf(analysis: Analysis | undefined): BasisLine {
  const { dw = null, dr = null } = analysis?.derivative ?? {};
  return { dw, dr, objective: analysis?.objective ?? null };
}
