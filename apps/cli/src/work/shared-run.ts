import { MessageChannel } from "node:worker_threads";
import { analysisOf } from "./analysis-of";
import type { Job, Outcome, Success } from "./job";
import { successOf } from "./success";

/** Has `count` workers each solve the model and do a share of the work, and pools their parts. */
export async function runInShares(
  runner: { run(job: Job): Promise<Outcome> },
  job: Job,
  count: number,
): Promise<Outcome> {
  const { shares } = analysisOf(job.settings.command) ?? {};
  if (!shares) return runner.run(job);
  const lines = Array.from({ length: count - 1 }, () => new MessageChannel());
  const portsOf = [lines.map(({ port1 }) => port1), ...lines.map(({ port2 }) => [port2])];
  const outcomes = await Promise.all(
    portsOf.map((ports, index) => runner.run({ ...job, share: { index, of: count }, ports })),
  );
  if (!shares.pool) return outcomes[0];
  const failure = outcomes.find((outcome) => "failure" in outcome);
  if (failure) return failure;
  const parts = outcomes as Success[];
  const [{ report, warnings }] = parts;
  return successOf(shares.pool(parts.flatMap(({ part }) => part ?? [])), report, job, warnings);
}
