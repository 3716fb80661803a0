import { writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { partsIn, renderFixes } from "../edit/render.js";
import { applicable, type Fix } from "../model/finding.js";
import type { Migration } from "../model/migration.js";
import { byPath, realPath } from "../files/paths.js";
import { causeOf, type FileError } from "../files/user-error.js";
import {
  checkReplaceable,
  removeLeftovers,
  replaceFile,
  stageDeletion,
  stageFile,
  type StagedFile,
} from "../files/write.js";
import { independentGroups, pathsOf, writeSteps } from "./write-order.js";

export interface WriteResult {
  /** The fixes that are now on the disk, in the order in which they were given. */
  readonly applied: Fix[];
  /** Sorted. The deleted files are among them. */
  readonly written: string[];
  /** The files that could not be written. */
  readonly errors: FileError[];
  /** What else the user should know of a file: a hard link was parted, or a fix was left for another file's sake. */
  readonly notes: FileError[];
}

interface Replacement {
  readonly path: string;
  readonly absolute: string;
  readonly before: Buffer;
  /** Null for a file to delete. */
  readonly after: Buffer | null;
}

/**
 * Applies fixes, each in all of its files or in none. A file that cannot be written costs only the fixes that need it.
 * It is synchronous, so that it can run in a signal handler.
 */
export function writeFixes(migration: Migration, fixes: readonly Fix[]): WriteResult {
  const folders = [...migration.files.keys()].map((path) => dirname(realPath(resolve(migration.root, path))));
  new Set(folders).forEach(removeLeftovers);

  const wanted = applicable(fixes);
  const results = independentGroups(wanted).map((group) => writeGroup(migration, group));
  const applied = new Set(results.flatMap((result) => result.applied));
  return {
    applied: wanted.filter((fix) => applied.has(fix)),
    written: results.flatMap((result) => result.written).sort(),
    errors: results.flatMap((result) => result.errors).sort(byPath),
    notes: results.flatMap((result) => result.notes).sort(byPath),
  };
}

function writeGroup(migration: Migration, group: readonly Fix[]): WriteResult {
  const errors: FileError[] = [];
  const failed = new Set<string>();
  for (;;) {
    const applied = applicable(group.filter((fix) => !pathsOf(fix).some((path) => failed.has(path))));
    const replacements = replacementsFor(migration, applied);
    const { failures, notes } = replaceAll(replacements);
    if (failures.length === 0) {
      const written = [...new Set(replacements.map(({ path }) => path))];
      return { applied, written, errors, notes: [...notes, ...notesOnFixesLeft(group, applied, failed)] };
    }
    for (const failure of failures) {
      if (!failed.has(failure.path)) errors.push(failure);
      failed.add(failure.path);
    }
  }
}

function replacementsFor({ root, files }: Migration, fixes: readonly Fix[]): Replacement[] {
  const complete = new Map(renderFixes(files, fixes).map((rewrite) => [rewrite.file.path, rewrite]));
  const latest = new Map<string, Buffer>();
  return writeSteps(fixes).flatMap(({ path, only }): Replacement | [] => {
    const rewrite = only ? renderFixes(files, partsIn(new Set([path]), only))[0] : complete.get(path);
    if (!rewrite) return [];
    const before = latest.get(path) ?? rewrite.file.bytes;
    const absolute = resolve(root, path);
    if (rewrite.deleted) return { path, absolute, before, after: null };
    const after = rewrite.bytes;
    latest.set(path, after);
    return after.equals(before) ? [] : { path, absolute, before, after };
  });
}

/** Makes all of the replacements, or none and says which files are at fault. */
function replaceAll(replacements: readonly Replacement[]): { failures: FileError[]; notes: FileError[] } {
  const failures: FileError[] = [];
  const staged = new Map<Replacement, StagedFile>();
  const seen = new Set<string>();
  const notes: FileError[] = [];
  for (const replacement of replacements) {
    const { path, absolute, before, after } = replacement;
    try {
      if (!seen.has(path)) checkReplaceable(absolute, before);
      const file = after ? stageFile(absolute, after) : stageDeletion(absolute);
      staged.set(replacement, file);
      if (!seen.has(path)) notes.push(...file.notes.map((message) => ({ path, message })));
    } catch (error) {
      failures.push(notWritten(path, error));
    }
    seen.add(path);
  }
  if (failures.length === 0) failures.push(...commitAll(staged));
  for (const file of staged.values()) file.discard();
  return { failures, notes };
}

function commitAll(staged: ReadonlyMap<Replacement, StagedFile>): FileError[] {
  const done: Replacement[] = [];
  for (const [replacement, file] of staged) {
    try {
      // Staging takes time, in which an editor may have saved the file.
      checkReplaceable(replacement.absolute, replacement.before);
      file.commit();
      done.push(replacement);
    } catch (error) {
      return [notWritten(replacement.path, error), ...done.reverse().flatMap(undo)];
    }
  }
  return [];
}

function undo({ path, absolute, before, after }: Replacement): FileError | [] {
  try {
    if (after === null) writeFileSync(absolute, before, { flag: "wx" });
    else {
      checkReplaceable(absolute, after);
      replaceFile(absolute, before);
    }
    return [];
  } catch (error) {
    return { path, message: `it holds a part of a fix, and could not be put back: ${causeOf(error)}` };
  }
}

function notWritten(path: string, error: unknown): FileError {
  return { path, message: `not written: ${causeOf(error)}` };
}

function notesOnFixesLeft(group: readonly Fix[], applied: readonly Fix[], failed: ReadonlySet<string>): FileError[] {
  const done = new Set(applied);
  const notes = new Map<string, FileError>();
  for (const paths of group.filter((fix) => !done.has(fix)).map(pathsOf)) {
    const unwritten = paths.find((path) => failed.has(path)) ?? "another file";
    const message = `an edit is left, since it depends on ${unwritten}, which could not be written`;
    for (const path of paths) if (!failed.has(path)) notes.set(path, { path, message });
  }
  return [...notes.values()];
}
