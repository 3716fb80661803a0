import { formatPatch } from "diff";
import type { Rewrite } from "../edit/render.js";
import { isWide } from "../files/encoding.js";
import { asGitConverts } from "../files/git-encoding.js";
import { type Hunk, hunksOf } from "./hunks.js";

const FILE_NAMES_ONLY = { includeIndex: false, includeUnderline: false, includeFileHeaders: true };

/** Patch tools split lines at the byte 0x0A, which in UTF-16 is half a character. */
export function canPatch({ file }: Rewrite): boolean {
  return !isWide(file.encoding);
}

/**
 * One file's patch, as bytes for `git apply` and `patch -p1`. The file must pass `canPatch`.
 * To show a change to people, use `readableHunks` instead.
 */
export function patchOf(rewrite: Rewrite, { gitHeader = true } = {}): Buffer {
  return rewrite.file.encode(patchText(rewrite, hunksOf(rewrite, { reader: "tool" }), gitHeader));
}

/** The patch of a file with a `working-tree-encoding`, which `git apply` converts before it patches it. Null if none applies. */
export function convertedPatchOf(rewrite: Rewrite, encoding: string, { gitHeader = true } = {}): Buffer | null {
  const hunks: Hunk[] = [];
  for (const hunk of hunksOf(rewrite, { reader: "tool" })) {
    const lines = hunk.lines.flatMap(({ sign, text }) => {
      const converted = asGitConverts(rewrite.file, text, encoding);
      return converted === null ? [] : { sign, text: converted };
    });
    if (lines.length < hunk.lines.length) return null;
    hunks.push({ ...hunk, lines });
  }
  return Buffer.from(patchText(rewrite, hunks, gitHeader));
}

function patchText(rewrite: Rewrite, changes: readonly Hunk[], gitHeader: boolean): string {
  const { path } = rewrite.file;
  const hunks = changes.map((hunk) => ({ ...hunk, lines: patchLines(hunk) }));
  if (hunks.length === 0) return "";
  const newFileName = rewrite.deleted ? "/dev/null" : `b/${path}`;
  const names = { oldFileName: `a/${path}`, newFileName, oldHeader: undefined, newHeader: undefined };
  const patch = formatPatch({ ...names, hunks, isGit: gitHeader, isDelete: rewrite.deleted }, FILE_NAMES_ONLY);
  // `patch` ends a name at the first space unless a tab follows the name.
  return path.includes(" ") ? patch.replace(/^(--- .*)\n(\+\+\+ .*)/m, "$1\t\n$2\t") : patch;
}

function patchLines(hunk: Hunk): string[] {
  return hunk.lines.flatMap(({ sign, text }) =>
    text.endsWith("\n") ? sign + text.slice(0, -1) : [sign + text, "\\ No newline at end of file"],
  );
}
