import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { treePath, upwardsFrom } from "./paths.js";
import { optionalText } from "./probe.js";

/** The top folder of the git repository that holds `folder`. */
export function repositoryOf(folder: string): string | null {
  return upwardsFrom(folder).find((above) => existsSync(join(above, ".git"))) ?? null;
}

/** Where git keeps the files of the work tree at `top`, and those that all work trees of its repository share. */
export function gitFoldersOf(top: string): { readonly own: string; readonly shared: string } {
  const link = /^gitdir: (.+)/.exec(optionalText(join(top, ".git")));
  const own = resolve(top, link?.[1] ?? ".git");
  return { own, shared: resolve(own, optionalText(join(own, "commondir")).trim()) };
}

/** The absolute folders that the .gitmodules in `folder` lists. A source archive keeps that file, and no .git. */
export function submodulesOf(folder: string): string[] {
  const lines = optionalText(join(folder, ".gitmodules")).matchAll(/^[ \t]*path[ \t]*=(.*)$/gm);
  return Array.from(lines, ([, value = ""]) => resolve(folder, value.trim().replace(/^"(.*)"$/, "$1")));
}

/**
 * Code hosts know a file by its path from the top of the repository, and a `stdattr.json` can put the root below that.
 * This is what goes before a root-relative path: empty, or ending in a slash.
 */
export function repositoryPrefix(root: string): string {
  const top = repositoryOf(root) ?? root;
  return top === root ? "" : `${treePath(top, root)}/`;
}
