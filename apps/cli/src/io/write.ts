import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { causeOf, Refusal } from "../errors";
import { statOf } from "./read";

/** Refuses a file that cannot be written, or that is one of the inputs under any name or link. */
export function checkOutput(file: string, inputs: readonly string[]): void {
  explaining(file, () => {
    const existing = fs.statSync(file, { bigint: true, throwIfNoEntry: false });
    if (existing?.isDirectory() || /[\\/]$/.test(file))
      throw new Error("it is a folder, not a file");
    if (existing) fs.accessSync(file, fs.constants.W_OK);
    if (existing && !existing.isFile()) return;
    if (existing && inputs.some((input) => isSameFile(input, existing))) {
      throw new Error("it is an input, and would be overwritten");
    }
    fs.accessSync(dirname(targetOf(file)), fs.constants.W_OK);
  });
}

/**
 * Writes the whole file or nothing; a name that ends in `.gz` gets gzip. It is synchronous, so
 * Ctrl-C cannot fall between the temporary file and its renaming.
 */
export function writeOutput(file: string, text: string, inputs: readonly string[]): void {
  checkOutput(file, inputs);
  explaining(file, () => {
    const data = /\.gz$/i.test(file) ? gzipSync(text) : text;
    const existing = fs.statSync(file, { throwIfNoEntry: false });
    // A pipe or a device must not be replaced.
    if (existing && !existing.isFile()) fs.writeFileSync(file, data);
    else replace(targetOf(file), data, existing?.mode);
  });
}

function replace(target: string, data: string | Uint8Array, mode: number | undefined): void {
  const temporary = join(dirname(target), `.lpsens-${randomUUID()}.tmp`);
  try {
    fs.writeFileSync(temporary, data, { flag: "wx", mode, flush: true });
    if (mode !== undefined) fs.chmodSync(temporary, mode);
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/** Where a link leads, even when nothing is there yet. `stat` has refused circles by now. */
function targetOf(file: string): string {
  if (!fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;
  if (fs.existsSync(file)) return fs.realpathSync.native(file);
  return targetOf(resolve(fs.realpathSync.native(dirname(file)), fs.readlinkSync(file)));
}

function isSameFile(input: string, output: fs.BigIntStats): boolean {
  if (input !== "-" && !fs.existsSync(input)) return false;
  const { dev, ino } = statOf(input);
  return dev === output.dev && ino === output.ino;
}

function explaining(file: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    throw new Refusal(`cannot write ${file}: ${causeOf(error)}`);
  }
}
