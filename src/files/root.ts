import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { isWithin, realPath, upwardsFrom } from "./paths.js";
import { statsOf } from "./probe.js";
import { expandWildcards } from "./wildcards.js";

const ROOT_MARKS = ["stdattr.json", ".git"];

/**
 * The nearest folder at or above the paths that holds stdattr.json or .git, else the paths' common folder.
 * It is absolute and has no links in it. The paths need not exist.
 */
export function findRoot(cwd: string, paths: readonly string[]): string {
  const folders = expandWildcards(cwd, paths).map((path) => folderOf(resolve(cwd, path)));
  const [first = realPath(resolve(cwd)), ...others] = new Set(folders);
  const common = upwardsFrom(first).filter((folder) => others.every((other) => isWithin(folder, other)));
  return common.find((folder) => ROOT_MARKS.some((mark) => existsSync(join(folder, mark)))) ?? common[0] ?? first;
}

/** A link to a file belongs to the project that the link is in. */
function folderOf(path: string): string {
  return realPath(statsOf(path)?.isDirectory() ? path : dirname(path));
}
