import type { BackendResult, Comparison } from "@lpsens/core";
import { digitsOf, ENOUGH_DIGITS, KINDS } from "@lpsens/report/internal";
import { defineComponent, ref, shallowReactive, watch, type VNode, type VNodeChild } from "vue";
import { hilbert } from "../examples/hilbert";
import { dataTable, dw, figure, groups, headings } from "../parts/table";
import { BLANK } from "../work/draft";
import { useRunner } from "../work/runner";
import { isComparing } from "./comparing";

const SIZES = [2, 4, 6, 8, 10, 11, 12, 16, 20];
const DOUBLES = ["highs", "glpk", "jslp"];

export default defineComponent(() => {
  const runner = useRunner();
  const solved = shallowReactive(new Map<number, Comparison | undefined>());
  const running = ref(false);
  const status = ref("");

  async function solveAll(): Promise<string> {
    solved.clear();
    for (const n of SIZES) {
      const ending = await runner.run("compareUntimed", {
        ...BLANK,
        text: hilbert(n),
        pattern: "relative",
        timeLimit: "10",
      });
      if (!ending) return "Cancelled.";
      if ("failure" in ending) return `Something went wrong: ${ending.failure.message}`;
      solved.set(n, ending.result.comparison);
    }
    return "Done.";
  }

  async function toggle(): Promise<void> {
    if (running.value) return runner.cancel();
    [running.value, status.value] = [true, "Working…"];
    [status.value, running.value] = [await solveAll(), false];
  }

  const startOnce = (): void => void (isComparing.value || status.value || toggle());
  watch(isComparing, startOnce, { immediate: true });

  return () => (
    <div class="hilbert">
      <div class="actions">
        <button type="button" class="button" onClick={() => void toggle()}>
          {running.value ? "Stop" : "Solve again"}
        </button>
        <span role="status" class="keys">
          {status.value}
        </span>
      </div>
      {dataTable(
        "The Hilbert family",
        [
          groups([
            ["", 1],
            ["In fractions", 1],
            ["In doubles: the digits that are right, and what the result calls itself", 3],
          ]),
          headings(["n", dw(), ...DOUBLES]),
        ],
        SIZES.map((n) => [n, ...cells(solved.get(n))]),
        { labels: ["n = ", "d_w in fractions: ", ...DOUBLES], across: DOUBLES.length },
      )}
    </div>
  );
});

function cells(comparison: Comparison | undefined): VNodeChild[] {
  const rowOf = (name: string): BackendResult | undefined =>
    comparison?.backends.find(({ backend }) => backend === name);
  const truth = rowOf("exact");
  // Without the true value there is nothing to count digits against.
  if (truth?.kind !== "exact") return [truth ? "not decided" : "", ...DOUBLES.map(() => "")];
  return [figure(truth.dw), ...DOUBLES.map(rowOf).map((row) => row && mark(row))];
}

function mark(row: BackendResult): VNode {
  const digits = digitsOf(row);
  const { status, verdict, kind } = row;
  const tone =
    digits === undefined ? "none" : digits >= ENOUGH_DIGITS ? "good" : digits > 0 ? "fair" : "bad";
  const text =
    digits === undefined
      ? "no answer"
      : digits === 0
        ? "wrong"
        : `${digits} digit${digits > 1 ? "s" : ""}`;
  return (
    <span class={["mark", tone]} title={row.message}>
      {text} <small>{verdict === "finite" && kind ? KINDS[kind] : (verdict ?? status)}</small>
    </span>
  );
}
