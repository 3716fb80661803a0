import { createHash } from "node:crypto";
import { chmodSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { JOURNAL } from "../files/names.js";
import { orNull } from "../files/or-null.js";
import { processExists } from "../files/processes.js";
import { isWithin, realPath, treePath } from "../files/paths.js";
import { retryWhileLocked } from "../files/retry.js";
import { causeOf, type FileError, UserError } from "../files/user-error.js";
import { removeLeftovers, replaceFile, stageDeletion } from "../files/write.js";

/** The originals of the files that `--verify-with` changes in place. It lies in the root while any is changed. */
export interface Journal {
  readonly pid: number;
  /** Tells that process from a later one with its id. Null where the system does not say. */
  readonly startTime: string | null;
  readonly files: readonly JournalEntry[];
}

export interface JournalEntry {
  /** From the journal's folder. */
  readonly path: string;
  /** In base64. */
  readonly original: string;
  /** The hashes of what the run may have put there. Any other content is the user's. */
  readonly trials: readonly string[];
  /** The permissions of a file that the run may have deleted. */
  readonly mode?: number;
}

const EDITED = "it was edited during --verify-with, and is left as it is, perhaps with unchecked fixes";

/** @param bytes Null for a deleted file. */
export function contentHash(bytes: Buffer | null): string {
  return bytes === null ? "deleted" : createHash("sha256").update(bytes).digest("hex");
}

/** The journal is whole and on the disk when this returns. */
export function writeJournal(root: string, files: readonly JournalEntry[]): void {
  const path = join(root, JOURNAL);
  const journal: Journal = { pid: process.pid, startTime: startTimeOf(process.pid), files };
  try {
    rmSync(`${path}.tmp`, { force: true });
    writeFileSync(`${path}.tmp`, JSON.stringify(journal), { flag: "wx", mode: 0o600, flush: true });
    retryWhileLocked(() => renameSync(`${path}.tmp`, path));
  } catch (error) {
    rmSync(`${path}.tmp`, { force: true });
    throw new UserError(`${path}: cannot save the originals for --verify-with: ${causeOf(error)}`);
  }
}

/**
 * Puts back the originals and removes the journal. A file that the user has edited meanwhile stays as it is, and its
 * original is saved beside it. Returns a note on each such file.
 */
export function restoreOriginals(root: string, files: readonly JournalEntry[]): FileError[] {
  const notes: FileError[] = [];
  const faults: string[] = [];
  for (const { path, original, trials, mode } of files) {
    const absolute = resolve(root, path);
    const bytes = Buffer.from(original, "base64");
    try {
      removeLeftovers(dirname(absolute));
      const now = existsSync(absolute) ? readFileSync(absolute) : null;
      if (now?.equals(bytes)) continue;
      if (trials.includes(contentHash(now))) setContent(absolute, bytes, mode);
      else notes.push({ path, message: `${EDITED}; its original is in ${basename(saveBeside(absolute, bytes))}` });
    } catch (error) {
      faults.push(`${path}: cannot put back its original, which ${JOURNAL} still holds: ${causeOf(error)}`);
    }
  }
  if (faults[0] !== undefined) throw new UserError(faults[0]);
  for (const name of [JOURNAL, `${JOURNAL}.tmp`]) rmSync(join(root, name), { force: true });
  return notes;
}

/** Replaces a file, deletes it when `bytes` is null, or makes it anew with `mode`. */
export function setContent(path: string, bytes: Buffer | null, mode = 0o644): void {
  if (bytes === null) stageDeletion(path).commit();
  else if (existsSync(path)) replaceFile(path, bytes);
  else {
    writeFileSync(path, bytes, { flag: "wx", flush: true });
    chmodSync(path, mode & 0o777);
  }
}

function saveBeside(path: string, bytes: Buffer): string {
  let copy = `${path}.orig`;
  for (let n = 1; existsSync(copy); n++) copy = `${path}.${n}.orig`;
  mkdirSync(dirname(copy), { recursive: true });
  writeFileSync(copy, bytes, { flag: "wx" });
  return copy;
}

/** Undoes the trial of a `--verify-with` that was killed in `folder`. The notes' paths start from `root`. */
export function recoverIn(folder: string, root: string): FileError[] {
  const journal = readJournal(join(folder, JOURNAL));
  if (isRunning(journal)) {
    throw new UserError(
      `${folder}: process ${journal.pid} is trying fixes here with --verify-with; wait for it, or stop it`,
    );
  }
  const restored = {
    path: JOURNAL,
    message: "a run with --verify-with was killed; the files that it changed are restored",
  };
  return [restored, ...restoreOriginals(folder, journal.files)].map((note) => ({
    ...note,
    path: treePath(root, join(folder, note.path)),
  }));
}

function readJournal(path: string): Journal {
  try {
    const journal: unknown = JSON.parse(readFileSync(path, "utf8"));
    if (isJournal(journal, dirname(path))) return journal;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw new UserError(`${path}: ${causeOf(error)}`);
  }
  throw new UserError(
    `${path}: it should hold the originals of a killed --verify-with, but is damaged. Check your files, then delete it`,
  );
}

/** A journal can come with a checkout, so it must not lead out of its folder or into `.git`. */
function isJournal(value: unknown, root: string): value is Journal {
  const { pid, files }: Partial<Record<keyof Journal, unknown>> = typeof value === "object" ? { ...value } : {};
  const isEntry = (entry: unknown): boolean => {
    const { path, original, trials }: Partial<Record<keyof JournalEntry, unknown>> =
      typeof entry === "object" ? { ...entry } : {};
    if (typeof path !== "string" || typeof original !== "string" || !Array.isArray(trials)) return false;
    const real = realPath(resolve(root, path));
    return isWithin(root, real) && real !== root && !/[\\/]\.git[\\/]/i.test(real.slice(root.length));
  };
  return Number.isInteger(pid) && Number(pid) > 0 && Array.isArray(files) && files.every(isEntry);
}

function isRunning({ pid, startTime }: Journal): boolean {
  if (startTime !== null) return startTimeOf(pid) === startTime;
  return pid !== process.pid && processExists(pid);
}

function startTimeOf(pid: number): string | null {
  // Linux gives the state and, 19 fields on, the start time, after the program's name in brackets.
  const stat = orNull(() => readFileSync(`/proc/${pid}/stat`, "utf8")) ?? "";
  const fields = stat.replace(/.*\) /s, "").split(" ");
  return fields[0] === "Z" ? null : (fields[19] ?? null);
}
