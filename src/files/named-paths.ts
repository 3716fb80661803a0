import { lstatSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { isForeign } from "./names.js";
import { isWithin, realPath, treePath } from "./paths.js";
import { statsOf } from "./probe.js";
import { type FileError, orUserError, UserError } from "./user-error.js";
import { expandWildcards } from "./wildcards.js";

export interface NamedFile {
  /** Absolute, with no links. */
  readonly real: string;
  /** Where the tree shows it: `real`, unless it was named by a link that leaves the root. */
  readonly place: string;
}

export interface NamedPaths {
  /** Absolute, with no links. */
  readonly folders: readonly string[];
  readonly files: readonly NamedFile[];
  readonly errors: readonly FileError[];
}

/** Sorts the user's paths into folders and files. A link that the user names stands for what it leads to. */
export function resolveNamedPaths(cwd: string, root: string, paths: readonly string[]): NamedPaths {
  const folders: string[] = [];
  const files: NamedFile[] = [];
  const errors: FileError[] = [];
  for (const path of expandWildcards(cwd, paths)) {
    if (path === "") throw new UserError("a path is empty; write . for the current folder");
    const absolute = resolve(cwd, path);
    orUserError(path, () => lstatSync(absolute));
    const stats = statsOf(absolute);
    const real = realPath(absolute);
    const place = isWithin(root, real) ? real : join(realPath(dirname(absolute)), basename(absolute));
    if (stats?.isDirectory()) folders.push(real);
    else if (isForeign(basename(absolute))) continue;
    else if (stats?.isFile()) files.push({ real, place });
    else errors.push({ path: treePath(root, place), message: stats ? NOT_A_FILE : LEADS_NOWHERE });
  }
  return { folders, files, errors };
}

/** A file whose content comes from an editor, and that may not be on the disk yet. */
export function resolveUnsavedPath(cwd: string, root: string, path: string): NamedPaths {
  const absolute = resolve(cwd, path);
  const stats = statsOf(absolute);
  if (stats?.isDirectory()) throw new UserError(`${path}: it is a folder`);
  if (stats) return resolveNamedPaths(cwd, root, [path]);
  const real = join(realPath(dirname(absolute)), basename(absolute));
  return { folders: [], files: isForeign(basename(real)) ? [] : [{ real, place: real }], errors: [] };
}

const NOT_A_FILE = "it is a pipe, a socket or a device, not a file";
const LEADS_NOWHERE = "it is a symbolic link that leads nowhere";

/** The `-I` folders in their order, absolute and with no links. */
export function resolveIncludeFolders(cwd: string, include: readonly string[]): string[] {
  const folders = include.map((path) => {
    const absolute = resolve(cwd, path);
    const stats = orUserError(`-I ${path}`, () => statSync(absolute));
    if (!stats.isDirectory()) throw new UserError(`-I ${path}: it is not a folder`);
    return realPath(absolute);
  });
  return [...new Set(folders)];
}
