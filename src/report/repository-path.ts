import { existsSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";

/**
 * Code hosts know a file by its path from the top of the repository, and a `stdattr.json` can put the root below that.
 * This is what goes before a root-relative path: empty, or ending in a slash.
 */
export function repositoryPrefix(root: string): string {
  let top = root;
  while (!existsSync(join(top, ".git"))) {
    if (dirname(top) === top) return "";
    top = dirname(top);
  }
  return top === root ? "" : `${relative(top, root).replaceAll(sep, "/")}/`;
}
