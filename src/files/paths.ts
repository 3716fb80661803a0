import { realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";

/** An absolute path as reports and trees write it: from the root, with forward slashes. The root itself is "". */
export function treePath(root: string, absolute: string): string {
  return relative(root, absolute).replaceAll(sep, "/");
}

/** Whether `path` is `folder` or lies below it. Both are absolute. */
export function isWithin(folder: string, path: string): boolean {
  const way = treePath(folder, path);
  return way !== ".." && !way.startsWith("../") && !isAbsolute(way);
}

/** The absolute `path` and each folder above it, nearest first. */
export function upwardsFrom(path: string): string[] {
  const parent = dirname(path);
  return parent === path ? [path] : [path, ...upwardsFrom(parent)];
}

/** An absolute path with its links resolved. It throws when the path leads nowhere. */
export function existingRealPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") throw error;
    // On Windows the native call fails on long paths, RAM disks and some mapped drives.
    return realpathSync(path);
  }
}

/** An absolute path with its links resolved, as far as it exists. */
export function realPath(path: string): string {
  try {
    return existingRealPath(path);
  } catch {
    const parent = dirname(path);
    return parent === path ? path : join(realPath(parent), basename(path));
  }
}

export function byPath(a: { readonly path: string }, b: { readonly path: string }): number {
  return Number(a.path > b.path) - Number(a.path < b.path);
}
