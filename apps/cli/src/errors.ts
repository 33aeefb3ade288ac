/** The exit codes of the contract. A batch ends with the highest of its models' codes. */
export const EXIT = { answer: 0, noAnswer: 1, badInput: 2 } as const;

/** Bad usage or input. Its message is all that the user sees. */
export class Refusal extends Error {}

const CAUSES: Record<string, string> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "part of the path is not a folder",
  EISDIR: "it is a folder, not a file",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  ELOOP: "its links go round in a circle",
  ENAMETOOLONG: "the name is too long",
  ERR_WORKER_OUT_OF_MEMORY: "out of memory; NODE_OPTIONS=--max-old-space-size=8192 allows more",
};

/** Why something failed, in words and without a stack. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? error.message;
}
