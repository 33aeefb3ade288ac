import { computed, onBeforeUnmount, onMounted, shallowReactive, type ComputedRef } from "vue";
import type { Draft } from "../work/draft";
import type { Answer, Failure, Update } from "../work/messages";
import { useRunner } from "../work/runner";
import { loaded } from "./desk";
import { withContents } from "./held-files";
import { fromHash, holdsDraft } from "./link";
import { draft, update } from "./store";

export interface SessionState {
  stage: "idle" | "running" | "done" | "cancelled" | "failed";
  /** The draft that the rest is about. */
  ran?: Draft;
  progress?: Extract<Update, { progress: unknown }>["progress"];
  report?: Answer;
  failure?: Failure;
}

/** The runs of one job on the user's draft. */
export interface Session {
  readonly state: Readonly<SessionState>;
  /** Whether the draft has changed since the last run. */
  readonly stale: ComputedRef<boolean>;
  run(): void;
  cancel(): void;
}

const DAMAGED: Failure = {
  source: "page",
  message: "this link is damaged or cut short, so its model was not opened",
};

/** It runs as soon as the page opens. */
export function useSession(job: "report" | "compare"): Session {
  const runner = useRunner();
  const state = shallowReactive<SessionState>({ stage: "idle" });
  const begin = (next: SessionState): void =>
    void Object.assign(state, { progress: undefined, report: undefined, failure: undefined }, next);

  async function run(): Promise<void> {
    const ran = { ...draft };
    begin({ stage: "running", ran });
    const isCurrent = (): boolean => state.ran === ran && state.stage === "running";
    const handed = await withContents(ran);
    if (!isCurrent()) return;
    const ending = await runner.run(job, handed, (news) => {
      if (!isCurrent()) return;
      if ("progress" in news) state.progress = news.progress;
      else state.report = news.partial;
    });
    if (!ending || !isCurrent()) return;
    if ("result" in ending) Object.assign(state, { stage: "done", report: ending.result });
    else Object.assign(state, { stage: "failed", failure: ending.failure });
  }

  function cancel(): void {
    if (state.stage !== "running") return;
    runner.cancel();
    state.stage = "cancelled";
  }

  async function followLink(): Promise<void> {
    const linked = await fromHash(location.hash);
    // Otherwise a reload would bring the link's model back over the user's changes.
    history.replaceState(history.state, "", location.pathname + location.search);
    runner.cancel();
    if (!linked) return begin({ stage: "failed", failure: DAMAGED, ran: undefined });
    update((desk) => loaded(desk, linked));
    return run();
  }

  const onHash = (): void => void (holdsDraft(location.hash) && followLink());
  onMounted(() => {
    addEventListener("hashchange", onHash);
    if (holdsDraft(location.hash)) void followLink();
    else void run();
  });
  onBeforeUnmount(() => {
    removeEventListener("hashchange", onHash);
    cancel();
  });

  const stale = computed(() =>
    Object.entries(state.ran ?? {}).some(([key, value]) => draft[key as keyof Draft] !== value),
  );
  return { state, stale, run: () => void run(), cancel };
}
