import { existsSync } from "node:fs";
import { join } from "node:path";
import { treePath, upwardsFrom } from "../files/paths.js";

/**
 * Code hosts know a file by its path from the top of the repository, and a `stdattr.json` can put the root below that.
 * This is what goes before a root-relative path: empty, or ending in a slash.
 */
export function repositoryPrefix(root: string): string {
  const top = upwardsFrom(root).find((folder) => existsSync(join(folder, ".git"))) ?? root;
  return top === root ? "" : `${treePath(top, root)}/`;
}
