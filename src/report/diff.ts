import { repositoryPrefix } from "../files/git-folders.js";
import { renderFixes, type Rewrite } from "../edit/render.js";
import { isWide } from "../files/encoding.js";
import { workingTreeEncodings } from "../files/git-attributes.js";
import type { FileError } from "../files/user-error.js";
import { fileAt } from "../model/migration.js";
import { canPatch, convertedPatchOf, patchOf } from "./patch.js";
import { changedPaths, type Report } from "./report.js";

/** One patch for all the fixes, to be applied in the project root. */
export function diff({ migration, fixes }: Report): Buffer {
  // `git apply` reads the names under a git header from the top of the repository, and skips in silence those that are
  // then outside the current folder. It reads other names from the current folder.
  const gitHeader = repositoryPrefix(migration.root) === "";
  const encodingAt = workingTreeEncodings(migration.root);
  const rewrites = renderFixes(migration.files, fixes);
  return Buffer.concat(rewrites.flatMap((one) => filePatch(one, encodingAt(one.file.path), gitHeader) ?? []));
}

/** The changed files that the patch cannot carry, and why. */
export function leftOutOfPatch({ migration, fixes, written }: Report): FileError[] {
  const encodingAt = workingTreeEncodings(migration.root);
  const remedy = written ? "" : "; --write migrates it";
  const isDoubtful = (path: string): boolean => encodingAt(path) !== null || isWide(fileAt(migration, path).encoding);
  if (!changedPaths(fixes).some(isDoubtful)) return [];
  return renderFixes(migration.files, fixes).flatMap((rewrite) => {
    const { path } = rewrite.file;
    const encoding = encodingAt(path);
    if (!isDoubtful(path) || filePatch(rewrite, encoding, true)) return [];
    const cause =
      encoding === null
        ? "which cannot carry UTF-16"
        : `since git converts it from ${encoding} (working-tree-encoding), and its changed lines cannot be converted with certainty`;
    return { path, message: `not in the patch, ${cause}${remedy}` };
  });
}

function filePatch(rewrite: Rewrite, workingTreeEncoding: string | null, gitHeader: boolean): Buffer | null {
  if (workingTreeEncoding !== null) return convertedPatchOf(rewrite, workingTreeEncoding, { gitHeader });
  return canPatch(rewrite) ? patchOf(rewrite, { gitHeader }) : null;
}
