import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { STAGED_FILE } from "./names.js";
import { orNull, succeeds } from "./or-null.js";
import { processExists } from "./processes.js";
import { existingRealPath } from "./paths.js";
import { retryWhileLocked } from "./retry.js";

/** New bytes for a file, complete on the disk beside it. */
export interface StagedFile {
  /** What the file will lose by being replaced, in words for the user. */
  readonly notes: readonly string[];
  /** Puts the new bytes in the file's place, in one step. */
  commit(): void;
  /** Removes the staged bytes, unless they have been committed. */
  discard(): void;
}

/** No run takes this long between staging and committing, so the process id in an older name is another's by now. */
const LONGEST_STAGING_MS = 60 * 60 * 1000;
let stagedCount = 0;

/** Replaces a file that exists, so that it is wholly old or wholly new whenever the process stops. Returns the notes. */
export function replaceFile(path: string, bytes: Uint8Array): readonly string[] {
  const staged = stageFile(path, bytes);
  try {
    staged.commit();
  } finally {
    staged.discard();
  }
  return staged.notes;
}

/** Does all of a replacement that can run out of space. A symbolic link stays, and the file behind it is replaced. */
export function stageFile(path: string, bytes: Uint8Array): StagedFile {
  const target = existingRealPath(path);
  const old = statSync(target);
  const temporary = join(dirname(target), `.stdattr-${process.pid}-${stagedCount++}.tmp`);
  const discard = (): void => rmSync(temporary, { force: true });
  const notes: string[] = [];
  const descriptor = openSync(temporary, "wx", 0o600);
  try {
    try {
      writeFileSync(descriptor, bytes);
      if (!copyOwner(descriptor, old)) notes.push("its owner or group could not be kept");
      // After the owner, since a change of owner clears the set-id bits.
      if (fstatSync(descriptor).mode !== old.mode) fchmodSync(descriptor, old.mode & 0o7777);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    discard();
    throw error;
  }
  if (old.nlink > 1) notes.push("it is now parted from its other hard links, which are not changed with it");
  return { notes, commit: () => retryWhileLocked(() => renameSync(temporary, target)), discard };
}

/** A deletion that happens only on `commit`, in one step like a replacement. */
export function stageDeletion(path: string): StagedFile {
  accessSync(dirname(path), constants.W_OK);
  return { notes: [], commit: () => retryWhileLocked(() => unlinkSync(path)), discard: () => {} };
}

/** Only root can give a file away. A member of its group can still keep the group. */
function copyOwner(descriptor: number, old: Stats): boolean {
  const now = fstatSync(descriptor);
  if (now.uid === old.uid && now.gid === old.gid) return true;
  if (succeeds(() => fchownSync(descriptor, old.uid, old.gid))) return true;
  succeeds(() => fchownSync(descriptor, now.uid, old.gid));
  return false;
}

/** Throws, with the cause in words, unless the file may be written and still holds the bytes that were read. */
export function checkReplaceable(path: string, bytes: Uint8Array): void {
  const stats = statSync(path);
  // A rename would replace a read-only file without complaint, and root may write to anything.
  if ((stats.mode & 0o222) === 0) throw new Error("it is read-only");
  accessSync(path, constants.W_OK);
  const isSame = stats.isFile() && stats.size === bytes.length && readFileSync(path).equals(bytes);
  if (!isSame) throw new Error("it has changed since it was read");
}

/** Removes the staged files that a killed run has left in a folder. */
export function removeLeftovers(folder: string): void {
  for (const name of orNull(() => readdirSync(folder)) ?? []) {
    const owner = STAGED_FILE.exec(name)?.[1];
    const path = join(folder, name);
    if (owner !== undefined) succeeds(() => isAbandoned(path, Number(owner)) && rmSync(path));
  }
}

function isAbandoned(path: string, owner: number): boolean {
  // In a container every run may get the same process id.
  if (owner === process.pid || Date.now() - lstatSync(path).mtimeMs > LONGEST_STAGING_MS) return true;
  return !processExists(owner);
}
