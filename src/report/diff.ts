import { renderFixes } from "../edit/render.js";
import { canPatch, patchOf } from "./patch.js";
import type { Report } from "./report.js";
import { repositoryPrefix } from "./repository-path.js";

/** One patch for all the fixes, to be applied in the project root. */
export function diff({ migration, fixes }: Report): Buffer {
  // `git apply` reads the names under a git header from the top of the repository, and skips in silence those that are
  // then outside the current folder. It reads other names from the current folder.
  const gitHeader = repositoryPrefix(migration.root) === "";
  const rewrites = renderFixes(migration.files, fixes).filter(canPatch);
  return Buffer.concat(rewrites.map((rewrite) => patchOf(rewrite, { gitHeader })));
}
